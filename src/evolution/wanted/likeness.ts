// How much a part that went looks like one that came. Zero says that it is no rename.
import {
  type Coded,
  type EnumSchema,
  type Field,
  type Schema,
  type TypeSchema,
  named,
} from '../../language/schema.ts';
import { baseOf, parsed, sameDefinition } from '../model/definition-facts.ts';

type Owner = TypeSchema | EnumSchema;

/** The share of the two lists that they have in common. */
function overlap(a: string[], b: string[]): number {
  const shared = a.filter((item) => b.includes(item)).length;
  return shared && Math.min(1, (2 * shared) / (a.length + b.length));
}

function nameLikeness(a: string, b: string): number {
  const [one, other] = [a, b].map((name) => name.toLowerCase().replaceAll('_', ''));
  const pairs = (name: string): string[] =>
    Array.from({ length: name.length + 1 }, (_, at) => ` ${name} `.slice(at, at + 2));
  const contains =
    Math.min(one.length, other.length) > 2 && (one.includes(other) || other.includes(one));
  return Math.max(overlap(pairs(one), pairs(other)), contains ? 0.6 : 0);
}

function partNames(owner: Owner): string[] {
  return [...('fields' in owner ? owner.fields : owner.members), ...owner.methods].map(
    ({ name }) => name,
  );
}

/** Whether a field that named the one now names the other. */
function tookItsPlace(old: Owner, owner: Owner, stored: Schema, wanted: Schema): boolean {
  const names = (field: Field | undefined, { name }: Owner): boolean => {
    const definition = field && parsed(field.definition);
    return !!definition && baseOf(definition) === name;
  };
  return stored.types.some((type) => {
    const fields = named(wanted.types, type.name)?.fields ?? [];
    return type.fields.some(
      (field) => names(field, old) && names(named(fields, field.name), owner),
    );
  });
}

export function ownerLikeness(old: Owner, owner: Owner, stored: Schema, wanted: Schema): number {
  const parts = overlap(partNames(old), partNames(owner));
  const name = nameLikeness(old.name, owner.name);
  const isReplaced = tookItsPlace(old, owner, stored, wanted);
  // One name of two in common, such as `name`, says little.
  const sharesEnough = parts > 0.5 || (parts === 0.5 && partNames(old).length > 2);
  const looksRenamed =
    sharesEnough || isReplaced || (name >= 0.5 && (parts > 0 || !partNames(old).length));
  return looksRenamed ? 2 * parts + name + Number(isReplaced) : 0;
}

/** `distance` is how many places apart the two stand in their owners. */
export function fieldLikeness(old: Field, field: Field, distance: number): number {
  const [before, after] = [parsed(old.definition), parsed(field.definition)];
  if (!before !== !after) return 0;
  const isSame = sameDefinition(old.definition, field.definition);
  const isAlike = !distance && !!before && !!after && baseOf(before) === baseOf(after);
  const name = nameLikeness(old.name, field.name);
  if (!isSame && !isAlike && name < 0.5) return 0;
  return Number(isSame) + 2 * name + 0.5 / (1 + distance);
}

export function memberLikeness(old: Coded, member: Coded, distance: number): number {
  const name = nameLikeness(old.name, member.name);
  const isSame = old.code === member.code;
  return isSame || !distance || name >= 0.5 ? Number(isSame) + 2 * name + 0.5 / (1 + distance) : 0;
}

export function closureLikeness(old: Coded, closure: Coded): number {
  return old.code === closure.code ? 1 + nameLikeness(old.name, closure.name) : 0;
}
