// TypeScript declarations for what a client receives from a collection with this schema.

import type { Environment } from '../../analysis/inference/environment.ts';
import { type Parameter, procedureParameters } from '../../analysis/inference/parameters.ts';
import { type Definition, ID_DEFINITION } from '../../language/definition.ts';
import { unquote } from '../../language/quote.ts';
import {
  isWrapOnly,
  named,
  type WrittenDefinition,
  type EnumSchema,
  type Field,
  type Schema,
  type TypeSchema,
} from '../../language/schema.ts';
import { baseOf, containerOf, parsed } from './definition-facts.ts';

const HEADER = `// What a ThingsDB client receives. A thing that lies deeper than the query's depth
// arrives with its id alone.`;

const PLAIN_THING = '{ [key: string]: unknown }';
const BUILT_INS = new Map(
  Object.entries({
    string: 'str utf8 email url tel datetime regex closure error room task',
    number: 'int uint pint nint float number timeval',
    boolean: 'bool',
    Uint8Array: 'bytes',
    'string | Uint8Array': 'raw',
    [PLAIN_THING]: 'thing',
  }).flatMap(([declared, bases]) => bases.split(' ').map((base) => [base, declared] as const)),
);

/** Valid names of ThingsQL types that TypeScript refuses, or that the declarations use. */
const RESERVED = new Set(
  `abstract any as asserts async await bigint boolean break case catch class const continue debugger
  declare default delete do else enum export extends false finally for function if implements import
  in infer instanceof interface intrinsic keyof let never new null number object package private
  protected public readonly return static string super switch symbol this throw true try type typeof
  undefined unique unknown var void while with yield Procedures Uint8Array`.split(/\s+/),
);

/** The stored data, and the calls in `files`, show more of what procedures take. */
export function toTypeScript(environment: Environment, files: string[] = []): string {
  const { schema } = environment;
  const procedures = Array.from(procedureParameters(environment, files), ([name, params]) =>
    declareProcedure(name, params, schema),
  );
  const parts = [
    HEADER,
    ...schema.enums.map((item) => declareEnum(item, schema)),
    ...schema.types.map((item) => declareType(item, schema)),
    `/** The arguments of each procedure, by name. */\nexport interface Procedures ${block(procedures, '')}`,
  ];
  return `${parts.join('\n\n')}\n`;
}

function identifier(name: string, schema: Schema): string {
  if (!RESERVED.has(name)) return name;
  let free = `${name}_`;
  while (named(schema.types, free) ?? named(schema.enums, free)) free += '_';
  return free;
}

function block(lines: string[], margin: string): string {
  if (!lines.length) return '{}';
  return `{\n${lines.map((line) => `${margin}  ${line}\n`).join('')}${margin}}`;
}

function declareEnum(item: EnumSchema, schema: Schema): string {
  const values = new Set(item.members.map(({ code }) => memberType(item, code)));
  const names = item.members.map(({ name }) => name).join(', ');
  return `/** ${names} */\nexport type ${identifier(item.name, schema)} = ${[...values].join(' | ')};`;
}

function memberType({ holds }: EnumSchema, code: string): string {
  if (holds === 'str') return JSON.stringify(unquote(code));
  if (holds === 'int' && !Number.isSafeInteger(Number(code))) return 'number';
  if (holds === 'int' || holds === 'float') return /\d/.test(code) ? code : 'number';
  return BUILT_INS.get(holds)!;
}

function declareType(type: TypeSchema, schema: Schema): string {
  const isWrap = isWrapOnly(type);
  const hidesId = type.flags.includes('hid');
  const lines = declareFields(type.fields, { schema, isWrap, hidesId, margin: '' });
  // A wrap runs the methods and sends what they return.
  if (isWrap) lines.push(...type.methods.map(({ name }) => `${name}: unknown;`));
  return `export interface ${identifier(type.name, schema)} ${block(lines, '')}`;
}

interface Surroundings {
  schema: Schema;
  isWrap: boolean;
  hidesId: boolean;
  margin: string;
}

function declareFields(fields: Field[], around: Surroundings): string[] {
  const id = fields.find(({ definition }) => definition === ID_DEFINITION);
  const lines = fields
    .filter((field) => field !== id)
    .map(({ name, definition }) => {
      const mayBeLeftOut = around.isWrap && /[?!]/.test(prefixOf(definition));
      return `${name}${mayBeLeftOut ? '?' : ''}: ${declareDefinition(definition, around)};`;
    });
  // A thing that is not stored has no id.
  return around.hidesId ? lines : [`${id?.name ?? '"#"'}?: number;`, ...lines];
}

function prefixOf(definition: WrittenDefinition): string {
  return parsed(definition)?.prefix ?? '';
}

function declareDefinition(definition: WrittenDefinition, around: Surroundings): string {
  if (typeof definition !== 'string') {
    const inner = { ...around, margin: `${around.margin}  ` };
    const thing = block(declareFields(definition.fields, inner), inner.margin);
    return definition.isList ? `${thing}[]` : thing;
  }
  const read = parsed(definition);
  if (!read) return 'unknown';
  const container = containerOf(read);
  const item = orNull(declareBase(read, around), !!read.items?.nillable);
  if (container === 'one') return orNull(item, read.nillable);
  const list = item.includes(' | ') ? `(${item})[]` : `${item}[]`;
  const map = `{ "#"?: number } & { [key: string]: ${item} }`;
  return orNull(container === 'map' ? map : list, read.nillable);
}

function declareBase(definition: Definition, { schema, isWrap }: Surroundings): string {
  const base = baseOf(definition);
  const enumeration = named(schema.enums, base);
  if (isWrap && definition.prefix.includes('*')) {
    if (base === 'enum') return 'string | null';
    if (enumeration) return enumeration.members.map(({ name }) => `"${name}"`).join(' | ');
  }
  if (enumeration ?? named(schema.types, base)) return identifier(base, schema);
  return BUILT_INS.get(base) ?? 'unknown';
}

function orNull(declared: string, nillable: boolean): string {
  return nillable && !/^unknown$| null$/.test(declared) ? `${declared} | null` : declared;
}

function declareProcedure(name: string, params: Parameter[], schema: Schema): string {
  const around = { schema, isWrap: false, hidesId: false, margin: '' };
  const definitions = new Map(params.map((param) => [param.name, param.definition ?? 'any']));
  const args = Array.from(
    definitions,
    ([param, definition]) => `${param}?: ${declareDefinition(definition, around)}`,
  ).join('; ');
  return `${name}: ${args ? `{ ${args} }` : '{ [key: string]: never }'};`;
}
