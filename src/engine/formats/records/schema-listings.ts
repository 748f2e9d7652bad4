// Types and enums refer to each other in circles, so a collection's schema is one entry.
import { Thing } from '../../model/thing.ts';
import type { Value } from '../../model/value.ts';
import {
  describeSchema,
  restoreSchema,
  type DefinitionData,
  type MethodData,
  type SchemaData,
  type StructureData,
} from '../schema-data.ts';
import { uncount } from './counting.ts';
import { either, flag, int, listOf, orNil, row, text, value, type Form } from './forms.ts';
import type { Listing } from './listing.ts';

/** A definition as text, or a nested structure. */
export type FieldDatum = string | [isList: boolean, structure: StructureDatum];
export type StructureDatum = [name: string, value: FieldDatum | [method: string]][];

export type TypeDatum = [
  id: number,
  name: string,
  flags: number,
  createdAt: number,
  modifiedAt: number | null,
  idKey: string,
  fields: [name: string, definition: FieldDatum][],
  methods: MethodData[],
];

export type EnumDatum = [
  id: number,
  name: string,
  createdAt: number,
  modifiedAt: number | null,
  members: [id: number, name: string, value: Value][],
  methods: MethodData[],
];

export type SchemaDatum = [
  types: TypeDatum[],
  enums: EnumDatum[],
  relations: SchemaData['relations'],
  deletedTypes: SchemaData['deletedTypes'],
  nextTypeId: number,
];

export const STRUCTURE: Form = (datum) => listOf(row(text, either(FIELD, row(text))))(datum);
const FIELD = either(text, row(flag, STRUCTURE));
const METHODS = listOf(row(text, text));
const TYPE = row(int, text, int, int, orNil(int), text, listOf(row(text, FIELD)), METHODS);
const ENUM = row(int, text, int, orNil(int), listOf(row(int, text, value)), METHODS);

function packField(data: DefinitionData): FieldDatum {
  return typeof data === 'string' ? data : [data.isList, packStructure(data.structure)];
}

function unpackField(datum: FieldDatum): DefinitionData {
  return typeof datum === 'string'
    ? datum
    : { isList: datum[0], structure: unpackStructure(datum[1]) };
}

export function packStructure(structure: StructureData): StructureDatum {
  return structure.map(([name, value]) => [
    name,
    typeof value === 'object' && 'method' in value ? [value.method] : packField(value),
  ]);
}

export function unpackStructure(structure: StructureDatum): StructureData {
  return structure.map(([name, value]) => [
    name,
    Array.isArray(value) && value.length === 1 ? { method: value[0] } : unpackField(value),
  ]);
}

function packSchema({
  types,
  enums,
  relations,
  deletedTypes,
  nextTypeId,
}: SchemaData): SchemaDatum {
  return [
    types.map(({ id, name, flags, createdAt, modifiedAt, idKey, fields, methods }) => {
      const packed: TypeDatum[6] = fields.map(([key, definition]) => [key, packField(definition)]);
      return [id, name, flags, createdAt, modifiedAt, idKey, packed, methods];
    }),
    enums.map((it) => [it.id, it.name, it.createdAt, it.modifiedAt, it.members, it.methods]),
    relations,
    deletedTypes,
    nextTypeId,
  ];
}

function unpackSchema([
  types,
  enums,
  relations,
  deletedTypes,
  nextTypeId,
]: SchemaDatum): SchemaData {
  return {
    types: types.map(([id, name, flags, createdAt, modifiedAt, idKey, packed, methods]) => {
      const fields = packed.map(([key, datum]): [string, DefinitionData] => [
        key,
        unpackField(datum),
      ]);
      return { id, name, flags, createdAt, modifiedAt, idKey, fields, methods };
    }),
    enums: enums.map(([id, name, createdAt, modifiedAt, members, methods]) => {
      return { id, name, createdAt, modifiedAt, members, methods };
    }),
    relations,
    deletedTypes,
    nextTypeId,
  };
}

export const schema: Listing<0, SchemaDatum> = {
  kind: 10,
  owner: 'collection',
  form: row(
    int,
    row(listOf(TYPE), listOf(ENUM), listOf(row(int, text, int, text)), listOf(row(int, text)), int),
  ),
  version: ({ collection }) => collection.schema.version,
  list: ({ collection }) => [[0, packSchema(describeSchema(collection.schema))]],
  put({ engine, collection: { schema, store } }, _, data) {
    // An enum releases its old values through the store, which must not take them for garbage.
    const held = [...schema.enums.values()]
      .flatMap(({ members }) => members.map(({ value }) => value))
      .filter((value) => value instanceof Thing && value.store !== null);
    for (const thing of held) store.retain(thing);
    restoreSchema(engine.machine, schema, unpackSchema(data));
    held.forEach(uncount);
  },
};
