// A collection's schema as plain data. Checkpoints store it, so its shape is a stored format.

/** Text such as `[Person]`, or the nested structure that a wrap-only type may have. */
export type WrittenDefinition = string | Nested;

export interface Nested {
  isList: boolean;
  /** A closure among these is its own text, which starts with `|`. */
  fields: Field[];
}

export interface Field {
  name: string;
  definition: WrittenDefinition;
}

/** A method, procedure or member, with its closure or value as ThingsQL. */
export interface Coded {
  name: string;
  code: string;
}

/** A method or procedure. A schema that is compared or stored has only the code. */
export interface ClosureSchema extends Coded {
  params?: string[];
  doc?: string;
}

/** The code of every closure, for a user who may not change the collection. */
export const HIDDEN_CLOSURE = '|| nil /* hidden by the node */';

export const FLAGS = ['wpo', 'hid', 'idx'] as const;
export type Flag = (typeof FLAGS)[number];

export interface TypeSchema {
  name: string;
  /** Stays the same through a rename, but a later type may get it again. */
  serial: string;
  flags: Flag[];
  fields: Field[];
  methods: ClosureSchema[];
}

export interface EnumSchema {
  name: string;
  serial: string;
  holds: 'int' | 'float' | 'str' | 'bytes' | 'thing';
  /** The default member comes first. */
  members: Coded[];
  methods: ClosureSchema[];
}

export interface RelationEnd {
  type: string;
  field: string;
}

export type Relation = [RelationEnd, RelationEnd];

export interface Schema {
  types: TypeSchema[];
  enums: EnumSchema[];
  /** Each relation once. Both ends are the same for a field that relates to itself. */
  relations: Relation[];
  procedures: ClosureSchema[];
  rootType: string | null;
}

export const EMPTY_SCHEMA: Schema = {
  types: [],
  enums: [],
  relations: [],
  procedures: [],
  rootType: null,
};

export function named<T extends { name: string }>(items: T[], name: string): T | undefined {
  return items.find((item) => item.name === name);
}

export function isWrapOnly(type: TypeSchema): boolean {
  return type.flags.includes('wpo');
}

/** One line for people to read. */
export function describeDefinition(definition: WrittenDefinition): string {
  if (typeof definition === 'string') return definition;
  const names = `{${definition.fields.map(({ name }) => `${name}:…`).join(', ')}}`;
  return definition.isList ? `[${names}]` : names;
}

/** The other end of the relation that a field has, if it has one. */
export function partnerOf(schema: Schema, type: string, field: string): RelationEnd | undefined {
  for (const ends of schema.relations) {
    const at = ends.findIndex((end) => end.type === type && end.field === field);
    if (at >= 0) return ends[1 - at];
  }
  return undefined;
}

/** Equal for two schemas that differ at most in the order of their parts. */
export function fingerprint(schema: Schema): string {
  const sorted = (items: unknown[]): string[] => items.map((item) => JSON.stringify(item)).sort();
  return JSON.stringify([
    sorted(schema.types.map((t) => [t.name, t.flags, sorted(t.fields), sorted(t.methods)])),
    sorted(schema.enums.map((e) => [e.name, e.members[0], sorted(e.members), sorted(e.methods)])),
    sorted(schema.relations.map(sorted)),
    sorted(schema.procedures),
    schema.rootType,
  ]);
}
