// A relation keeps two fields pointing at each other. Each is a `Type?` or a `{Type}`.
import { typeError } from '../../language/query-error.ts';
import { ThingSet } from './containers.ts';
import { Thing } from './thing.ts';
import type { Field } from './type.ts';
import type { Value } from './value.ts';
import { rawAddMember, rawRemoveMember, rawReplaceProperty } from './write.ts';

function linked(value: Value): readonly Thing[] {
  return value instanceof ThingSet ? value.things : value instanceof Thing ? [value] : [];
}

/** Takes the thing out of one side only. */
function detach(field: Field, owner: Thing, thing: Thing): boolean {
  if (owner.shape.type !== field.owner) return false;
  const held = owner.values[field.index];
  if (held instanceof ThingSet) return rawRemoveMember(held, thing);
  if (held === thing) rawReplaceProperty(owner, field.index, null);
  return held === thing;
}

/** One side of a relation. It changes both sides, through the raw write functions. */
export class Relation {
  readonly field: Field;
  /** The same field, for one that is related to itself. */
  readonly other: Field;

  constructor(field: Field, other: Field) {
    this.field = field;
    this.other = other;
  }

  /** Raises unless the owner may be linked to something. It is null for a new instance. */
  checkLink(owner: Thing | null): void {
    if (owner?.id) return;
    throw typeError(
      `${this.field.label} is part of a relation, so it can be filled only on a stored thing; store this one first, or link it from the stored side`,
    );
  }

  /** `held` is the field's own copy of what was `given`. */
  checkValue(owner: Thing | null, held: Value, given: Value): void {
    if (owner?.id || (held instanceof ThingSet ? held.size === 0 : held === null)) return;
    // The server does not check a set that comes from a field for the same type.
    if (given instanceof ThingSet && given.field?.innerRule.base === this.other.owner) {
      given.owner?.store?.query?.warn(
        'ThingsDB 1.9.2 links an unstored thing to the set of another field unchecked, and can hang',
      );
    }
    this.checkLink(owner);
  }

  /** Stores a value that the field admitted. */
  assign(owner: Thing, value: Value): void {
    const { field, other } = this;
    const before = owner.values[field.index];
    if (value instanceof ThingSet) {
      rawReplaceProperty(owner, field.index, value);
      for (const thing of linked(before)) if (!value.has(thing)) detach(other, thing, owner);
      for (const thing of value.things) attach(other, field, thing, owner);
    } else if (value instanceof Thing) {
      attach(field, other, owner, value);
      attach(other, field, value, owner);
    } else if (before instanceof Thing) {
      rawReplaceProperty(owner, field.index, null);
      detach(other, before, owner);
    }
  }

  add(set: ThingSet, thing: Thing): boolean {
    // With a single field on the other side, the server counts every thing as new.
    if (!rawAddMember(set, thing)) return this.other.rule.base !== '{}';
    if (set.owner?.shape.type) attach(this.other, this.field, thing, set.owner);
    return true;
  }

  remove(set: ThingSet, thing: Thing): boolean {
    if (!rawRemoveMember(set, thing)) return false;
    if (set.owner) detach(this.other, thing, set.owner);
    return true;
  }
}

/** Puts the thing in one side. What it pushes out of a single field is unlinked on both sides. */
function attach(field: Field, other: Field, owner: Thing, thing: Thing): void {
  if (owner.shape.type !== field.owner) return;
  const held = owner.values[field.index];
  if (held instanceof ThingSet) rawAddMember(held, thing);
  else if (held !== thing) {
    rawReplaceProperty(owner, field.index, thing);
    if (held instanceof Thing) detach(other, held, owner);
  }
}

export function relate(field: Field, other: Field): void {
  field.relation = new Relation(field, other);
  other.relation = new Relation(other, field);
}

/** The type on the other side, for a field that can be part of a relation. */
export function relatedType(field: Field): Field['owner'] {
  const { rule } = field;
  const type = rule.base === '{}' ? !rule.nillable && rule.items?.type : rule.nillable && rule.type;
  if (type && !field.nested) return type;
  throw typeError(
    `a relation needs fields like \`Type?\` or \`{Type}\`, and ${field.label} is neither`,
  );
}

/** Relates two fields over existing instances, and fills in the links that one side lacks. */
export function relateExisting(
  field: Field,
  other: Field,
  instancesOf: (field: Field) => readonly Thing[],
): void {
  const sides = [
    { from: field, to: other, owners: instancesOf(field) },
    { from: other, to: field, owners: instancesOf(other) },
  ].slice(0, field === other ? 1 : 2);
  for (const { from, to, owners } of sides) {
    const claimedBy = new Map<Thing, Thing>();
    for (const owner of owners) {
      if (!owner.id)
        throw typeError(`a relation cannot be made while a \`${from.owner.name}\` is not stored`);
      if (to.rule.base === '{}') continue;
      for (const thing of linked(owner.values[from.index])) {
        if ((claimedBy.get(thing) ?? thing.values[to.index] ?? owner) !== owner) {
          throw typeError(
            `${from.label} of #${owner.id} holds #${thing.id}, whose ${to.label} belongs to another thing`,
          );
        }
        claimedBy.set(thing, owner);
      }
    }
  }
  relate(field, other);
  for (const { from, to, owners } of sides) {
    for (const owner of owners) {
      for (const thing of linked(owner.values[from.index])) attach(to, from, thing, owner);
    }
  }
}
