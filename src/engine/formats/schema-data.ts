// The whole schema as data, and back again with the same ids, times, order and relations.
// All text is byte strings. Restoring checks no rules, and touches no instance.
import { decodeUtf8 } from '../../base/byte-string.ts';
import { ID_DEFINITION } from '../../language/definition.ts';
import { ANONYMOUS, AnonymousType } from '../model/anonymous.ts';
import type { Closure } from '../model/closure.ts';
import { nestedSpec, resolveDefinition, unnamedType } from '../model/define.ts';
import { EnumDef } from '../model/enum.ts';
import type { LiveSchema } from '../model/live-schema.ts';
import { relate } from '../model/relation.ts';
import { Field, TypeDef, type FieldSpec } from '../model/type.ts';
import type { Value } from '../model/value.ts';
import type { Machine } from '../runtime/machine.ts';
import { closureFromText } from '../runtime/program.ts';

/** A definition, or a nested structure. */
export type DefinitionData = string | { isList: boolean; structure: StructureData };

/** An anonymous type or a nested structure, as it was written: its `#` is among the definitions. */
export type StructureData = [name: string, value: DefinitionData | { method: string }][];

export type MethodData = [name: string, closure: string];

export interface TypeData {
  id: number;
  name: string;
  /** The bits of `TypeFlag`. */
  flags: number;
  createdAt: number;
  modifiedAt: number | null;
  /** `#`, unless the type names it. */
  idKey: string;
  fields: [name: string, definition: DefinitionData][];
  methods: MethodData[];
}

export interface EnumData<V = Value> {
  id: number;
  name: string;
  createdAt: number;
  modifiedAt: number | null;
  members: [id: number, name: string, value: V][];
  methods: MethodData[];
}

/** Plain data, but for the values of the members. */
export interface SchemaData<V = Value> {
  types: TypeData[];
  enums: EnumData<V>[];
  /** Each relation once. */
  relations: [typeId: number, field: string, otherTypeId: number, otherField: string][];
  /** Wraps may still refer to these. */
  deletedTypes: [id: number, name: string][];
  nextTypeId: number;
}

function describeDefinition(field: Field): DefinitionData {
  const { nested } = field;
  if (nested === null) return field.definition;
  return { isList: field.rule.base === '[]', structure: describeStructure(nested) };
}

/** For the `type` of an anonymous type, or of a wrap whose type has the id -1. */
export function describeStructure(type: TypeDef): StructureData {
  return type.writtenOrder.map((name) => {
    const [field, method] = [type.findField(name), type.writtenMethod(name)];
    if (field) return [name, describeDefinition(field)];
    return [name, method ? { method } : ID_DEFINITION];
  });
}

function describeMethods({ methods }: TypeDef | EnumDef): MethodData[] {
  return [...methods].map(([name, closure]) => [name, closure.text]);
}

export function describeSchema(schema: LiveSchema): SchemaData {
  const types = [...schema.types.values()].sort((a, b) => a.id - b.id);
  const relations: SchemaData['relations'] = [];
  for (const field of types.flatMap((type) => type.fields)) {
    const other = field.relation?.other;
    if (other && (field.owner.id - other.owner.id || field.index - other.index) <= 0) {
      relations.push([field.owner.id, field.name, other.owner.id, other.name]);
    }
  }
  return {
    types: types.map((type) => {
      const { id, name, flags, createdAt, modifiedAt, idKey } = type;
      const fields = type.fields.map((field): TypeData['fields'][0] => [
        field.name,
        describeDefinition(field),
      ]);
      return {
        id,
        name,
        flags,
        createdAt,
        modifiedAt,
        idKey,
        fields,
        methods: describeMethods(type),
      };
    }),
    enums: [...schema.enums.values()].map((entry) => {
      const { id, name, createdAt, modifiedAt } = entry;
      const members = entry.members.map((member): EnumData['members'][0] => [
        member.id,
        member.name,
        member.value,
      ]);
      return { id, name, createdAt, modifiedAt, members, methods: describeMethods(entry) };
    }),
    relations,
    deletedTypes: [...schema.deletedTypes].map(([name, type]) => [type.id, name]),
    nextTypeId: schema.nextTypeId,
  };
}

function restoreClosure(machine: Machine, text: string): Closure {
  return closureFromText(machine, decodeUtf8(text), 'collection');
}

function restoreMethods(machine: Machine, methods: MethodData[]): Map<string, Closure> {
  return new Map(methods.map(([name, text]) => [name, restoreClosure(machine, text)]));
}

function restoreSpec(
  machine: Machine,
  schema: LiveSchema | null,
  path: string,
  data: DefinitionData,
): FieldSpec {
  if (typeof data === 'string') return resolveDefinition({ schema }, data);
  return nestedSpec(restoreStructure(machine, schema, path, data.structure), data.isList);
}

function restoreStructure(
  machine: Machine,
  schema: LiveSchema | null,
  path: string,
  data: StructureData,
): TypeDef {
  const type = unnamedType(path);
  const fields: Field[] = [];
  for (const [name, value] of data) {
    type.writtenOrder.push(name);
    if (value === ID_DEFINITION) [type.idKey, type.hideId] = [name, false];
    else if (typeof value === 'object' && 'method' in value) {
      const method = restoreClosure(machine, value.method);
      type.methods.set(name, method);
      type.isRewritten ||= method.text !== value.method;
    } else
      fields.push(new Field(type, name, restoreSpec(machine, schema, `${path}.${name}`, value)));
  }
  type.setFields(fields);
  return type;
}

export function restoreAnonymous(machine: Machine, data: StructureData): AnonymousType {
  return new AnonymousType(restoreStructure(machine, null, ANONYMOUS, data));
}

function restoreEnums(machine: Machine, schema: LiveSchema, enums: EnumData[]): void {
  const before = new Map(schema.enumsById);
  const oldMembers = [...before.values()].flatMap((entry) => entry.members);
  schema.enums.clear();
  schema.enumsById.clear();
  for (const { id, name, createdAt, modifiedAt, members, methods } of enums) {
    const entry = before.get(id) ?? new EnumDef(schema.store, id, name, createdAt);
    Object.assign(entry, {
      name,
      createdAt,
      modifiedAt,
      methods: restoreMethods(machine, methods),
    });
    entry.members = members.map(([memberId, memberName, value]) => {
      const member = entry.memberWithId(memberId) ?? entry.addMember(memberName, memberId);
      member.name = memberName;
      entry.setValue(member, value);
      return member;
    });
    entry.reindex();
    schema.enums.set(name, entry);
    schema.enumsById.set(id, entry);
  }
  for (const member of oldMembers) {
    const { owner } = member;
    const isKept = schema.enumsById.has(owner.id) && owner.memberWithId(member.id) === member;
    if (!isKept) owner.setValue(member, null);
  }
}

function restoreFields(
  machine: Machine,
  schema: LiveSchema,
  type: TypeDef,
  data: TypeData['fields'],
): void {
  const fields = data.map(([name, definition]) => {
    const spec = restoreSpec(machine, schema, `${type.name}.${name}`, definition);
    const field = type.findField(name) ?? new Field(type, name, spec);
    field.define(spec);
    field.relation = null;
    return field;
  });
  const isSame =
    fields.length === type.fields.length && fields.every((field, i) => field === type.fields[i]);
  if (!isSame) type.setFields(fields);
}

/**
 * Makes the schema, empty or not, equal to the data. A type, field, enum or member that stays keeps
 * its object. A type whose keys change gets a new `shape`, to which the caller moves its instances.
 * A member whose thing is not loaded yet can be given nil, and later `EnumDef.setValue`.
 */
export function restoreSchema(machine: Machine, schema: LiveSchema, data: SchemaData): void {
  restoreEnums(machine, schema, data.enums);
  const { types, typesById, deletedTypes } = schema;
  const before = new Map(typesById);
  const keptIds = new Set(data.types.map(({ id }) => id));
  for (const type of [...types.values()]) if (!keptIds.has(type.id)) schema.removeType(type);
  for (const map of [types, typesById, deletedTypes]) map.clear();
  const enter = (names: Map<string, TypeDef>, id: number, name: string): TypeDef => {
    const type = before.get(id) ?? new TypeDef(id, name);
    type.name = name;
    type.deleted = names === deletedTypes;
    names.set(name, type);
    typesById.set(id, type);
    return type;
  };
  for (const [id, name] of data.deletedTypes) enter(deletedTypes, id, name);
  for (const { id, name, flags, createdAt, modifiedAt, idKey, methods } of data.types) {
    const type = enter(types, id, name);
    Object.assign(type, {
      flags,
      createdAt,
      modifiedAt,
      idKey,
      methods: restoreMethods(machine, methods),
    });
  }
  for (const { name, fields } of data.types)
    restoreFields(machine, schema, schema.typeNamed(name), fields);
  const fieldOf = (id: number, name: string): Field =>
    schema.typeNamed(typesById.get(id)?.name ?? `#${id}`).fieldNamed(name);
  for (const [id, name, otherId, otherName] of data.relations) {
    relate(fieldOf(id, name), fieldOf(otherId, otherName));
  }
  schema.nextTypeId = Math.max(data.nextTypeId, ...[...typesById.keys()].map((id) => id + 1));
  schema.version++;
}
