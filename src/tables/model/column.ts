// A field as a table sees it: its definition, with the names in it looked up in the schema.
import { encodeUtf8 } from '../../base/byte-string.ts';
import type { Condition } from '../../language/condition.ts';
import {
  ID_DEFINITION,
  isBuiltinName,
  parseDefinition,
  type BuiltinName,
} from '../../language/definition.ts';
import {
  isWrapOnly,
  named,
  partnerOf,
  type Coded,
  type RelationEnd,
  type Schema,
  type TypeSchema,
} from '../../language/schema.ts';

/** Stands for the id among keys and headers. No thing can have it as a key. */
export const ID_KEY = '#';

/** Columns of one kind are typed, filtered and sorted alike. An `other` is changed only by code. */
export type ColumnKind =
  | 'text'
  | 'int'
  | 'float'
  | 'number'
  | 'bool'
  | 'date'
  | 'member'
  | 'reference'
  | 'list'
  | 'set'
  | 'any'
  | 'other';

export interface Column {
  name: string;
  /** The definition as it is written. */
  written: string;
  /** What the definition names: `uint`, `[]`, a type or an enum. */
  base: string;
  kind: ColumnKind;
  nillable: boolean;
  condition: Condition | null;
  /** What a list, a set or a restricted thing holds. */
  items: Column | null;
  members: Coded[];
  /** The other end of its relation. */
  partner?: RelationEnd;
}

const KINDS: Partial<Record<BuiltinName, ColumnKind>> = {
  str: 'text',
  utf8: 'text',
  raw: 'text',
  email: 'text',
  url: 'text',
  tel: 'text',
  int: 'int',
  uint: 'int',
  pint: 'int',
  nint: 'int',
  float: 'float',
  number: 'number',
  bool: 'bool',
  datetime: 'date',
  timeval: 'date',
  thing: 'reference',
  any: 'any',
  '[]': 'list',
  '{}': 'set',
};

function kindOf(base: string, schema: Schema): ColumnKind {
  if (isBuiltinName(base)) return KINDS[base] ?? 'other';
  if (named(schema.enums, base)) return 'member';
  const type = named(schema.types, base);
  return type && !isWrapOnly(type) ? 'reference' : 'other';
}

/** Raises a QueryError for a definition that is not valid. */
export function columnOf(name: string, written: string, schema: Schema): Column {
  const { name: base, nillable, condition, items } = parseDefinition(encodeUtf8(written));
  const held = items
    ? items.name + (items.nillable ? '?' : '')
    : { '[]': 'any', '{}': 'thing' }[base];
  return {
    name,
    written,
    base,
    condition,
    kind: kindOf(base, schema),
    nillable: nillable || base === 'any' || base === 'enum',
    items: typeof held === 'string' ? columnOf(name, held, schema) : null,
    members: named(schema.enums, base)?.members ?? [],
  };
}

export function columnsOf(typeName: string, schema: Schema): Column[] {
  return (named(schema.types, typeName)?.fields ?? []).flatMap(({ name, definition }) =>
    typeof definition === 'string' && definition !== ID_DEFINITION
      ? [{ ...columnOf(name, definition, schema), partner: partnerOf(schema, typeName, name) }]
      : [],
  );
}

/** The types that can have instances. */
export function storableTypes(schema: Schema): TypeSchema[] {
  return schema.types.filter((type) => !isWrapOnly(type));
}

/** The type whose instances a column holds: one of them, or a list or set. */
export function referredType({ kind, base, items }: Column): string | undefined {
  if (kind === 'reference') return base === 'thing' ? undefined : base;
  return (kind === 'list' || kind === 'set') && items ? referredType(items) : undefined;
}

export function isNumeric({ kind }: Column): boolean {
  return kind === 'int' || kind === 'float' || kind === 'number';
}

export function holdsThings({ kind, items }: Column): boolean {
  return kind === 'set' || (kind === 'list' && items?.kind === 'reference');
}
