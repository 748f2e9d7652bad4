// Advice for the definition of a field.
import { ID_DEFINITION, isBuiltinName } from '../../language/definition.ts';
import { QueryError } from '../../language/query-error.ts';
import { quote } from '../../language/quote.ts';
import type { NodeOf } from '../../language/syntax/ast.ts';
import { BASE_DEFINITIONS, readDefinition } from '../inference/definition-sketch.ts';
import { definedNames, type Environment } from '../inference/environment.ts';
import { note, type Note, rewrite } from './note.ts';
import { closest } from './spelling.ts';

const OURS = Object.entries({
  str: 'string text varchar char character nvarchar uuid &str',
  bool: 'boolean',
  int: 'integer long short bigint smallint tinyint serial i8 i16 i32 i64 isize int32 int64',
  uint: 'unsigned u8 u16 u32 u64 usize uint32 uint64',
  float: 'double decimal real numeric money f32 f64 float32 float64',
  number: 'num',
  datetime: 'date time timestamp time.time',
  thing: 'object dict map json jsonb record hashmap',
  bytes: 'blob binary',
  closure: 'function func fn callable',
  any: 'unknown mixed',
  tel: 'phone',
  '[]': 'list array vec tuple',
  '{}': 'set',
});
const FOREIGN = new Map(
  OURS.flatMap(([ours, names]) => names.split(' ').map((name) => [name, ours])),
);

/** Our word for a type that another language, or a capital, spells differently. */
export function ourTypeName(word: string): string | undefined {
  const lower = word.toLowerCase();
  return FOREIGN.get(lower) ?? (BASE_DEFINITIONS.has(lower) ? lower : undefined);
}

const NOTATIONS: [RegExp, (...inner: string[]) => string][] = [
  [/^(?:optional|option|maybe|nullable)[<[(](.+)[>\])]$/i, (inner) => `${inner}?`],
  [/^(.+?) ?\| ?(?:nil|null|none|undefined)$/i, (inner) => `${inner}?`],
  [/^(\w+)\?(<.*>)$/, (inner, condition) => `${inner}${condition}?`],
  [/^(?:[?*]|optional |nullable )(.+)$/, (inner) => `${inner}?`],
  [/^(.+)\?$/, (inner) => `${inner}?`],
  [/^(.+?)(?:!| not null)$/i, (inner) => inner],
  [/^(?:list|array|vec|sequence)[<[(](.+)[>\])]$/i, (inner) => `[${inner}]`],
  [/^(.+)\[\d*\]$/, (inner) => `[${inner}]`],
  [/^(?:\[\d*\]|(?:list|array) of )(.+)$/, (inner) => `[${inner}]`],
  [/^\[(.+)\]$/, (inner) => (/^[[{]/.test(inner) ? '[]' : `[${inner.replace(/<.*>/, '')}]`)],
  [
    /^(?:(?:hash)?set[<[(]|\{)(.+)[>\])}]$/i,
    (inner) =>
      /^[a-z]/.test(inner) && inner !== 'thing' ? `[${inner}]` : `{${inner.replace('?', '')}}`,
  ],
  [/^(?:dict|map|record|hashmap)[<[(]\w+, ?(.+)[>\])]$/i, (inner) => `thing<${inner}>`],
  [/^map\[string\](.+)$/, (inner) => `thing<${inner}>`],
];

/** A type as another language writes it, such as `List[string]`, as a definition. */
export function translateDefinition(written: string, names: string[] = []): string {
  const text = written.trim();
  if (names.includes(text)) return text;
  for (const [pattern, build] of NOTATIONS) {
    const [, inner, more] = pattern.exec(text) ?? [];
    if (inner) return build(translateDefinition(inner, names), more);
  }
  const [, word, low, high] =
    /^(\w+) ?[(<[](-?[\d.]*?)(?: ?(?:,|\.\.|-|:) ?(-?[\d.]*))?[)>\]]$/.exec(text) ?? [];
  if (word) {
    const ours = ourTypeName(word) ?? word;
    if (/^(decimal|numeric)$/i.test(word)) return ours;
    const base = /^[upn]int$/.test(ours) ? 'int' : ours === 'number' ? 'float' : ours;
    return high === undefined ? `${base}<0:${low}>` : `${base}<${low}:${high}>`;
  }
  if (/^(int|float) ?\| ?(int|float)$/.test(text)) return 'number';
  return ourTypeName(text) ?? closest(text, [...names, ...BASE_DEFINITIONS.keys()]) ?? text;
}

/** The type or enum that a definition names, if it is readable and names one. */
export function nameInDefinition(text: string): string | null {
  const definition = text === ID_DEFINITION ? null : readDefinition(text);
  if (!definition || definition instanceof QueryError) return null;
  const { name } = definition.items ?? definition;
  return isBuiltinName(name) ? null : name;
}

export const ENUM_VALUES_ABOUT = 'Each member of an enum has a name and a value.';

/** The members of an enum with these texts as their values. */
export function membersCode(values: string[]): string {
  const members = values.map(
    (value) => `${value.toUpperCase().replace(/\W/g, '_')}: ${quote(value)}`,
  );
  return `{${members.join(', ')}}`;
}

export const DEFAULT_FORMS =
  "A default goes in the condition of a definition: `'int<0:99:18>'`, `'str<0:20:Ada>'`, `'bool<true>'`.";
export const DEFINITION_FORMS =
  "A definition is a type such as `'str'`, `'int'`, `'float'`, `'bool'` or one of your own. `'str?'` allows nil, `'[str]'` is a list, and `'{User}'` a set of things.";

/** For a definition that the engine refuses. */
export function definitionNote(
  node: NodeOf<'string'>,
  environment: Environment,
  more: string[] = [],
): Note {
  const names = [...definedNames(environment), ...more];
  const { value } = node;
  const ours = translateDefinition(value, names);
  const name = nameInDefinition(ours);
  const isSound = !(readDefinition(ours) instanceof QueryError) && (!name || names.includes(name));
  if (ours !== value && isSound) {
    const about =
      value[0] === '{' && ours[0] === '['
        ? 'A set holds only things. A list holds any value.'
        : `The definition for this is \`${ours}\`.`;
    return rewrite(about, { start: node.start + 1, end: node.end - 1 }, ours);
  }
  if (/^\w+\s*(=|default\b)/i.test(value)) return note(DEFAULT_FORMS);
  if (/^enum\W/i.test(value))
    return note(
      "Make the enum first, with `set_enum('Kind', {A: 'a', B: 'b'})`, and give its name as the definition.",
    );
  if (value.includes('|'))
    return note(
      "A field has one type. `'any'` takes every value, `'number'` an int or a float, and an enum one of a few choices.",
    );
  if (/^\/.*\/i?$/.test(value))
    return rewrite(
      'A new instance needs a value that matches. Allow nil with `?`, or give a default: `/pattern/<default>`.',
      node,
      quote(`${value}?`),
    );
  if (value.includes('<'))
    return note(
      "A condition is `<min:max>` or `<min:max:default>`, on an `int`, `float`, `str` or `utf8`: `'int<0:10>'`, `'str<1:20>'`.",
    );
  if (name && /^[A-Z]\w*$/.test(name))
    return note(
      `Make \`${name}\` first, with \`set_type('${name}', {...})\` or \`set_enum('${name}', {...})\`. A definition can name only what exists.`,
    );
  return note(DEFINITION_FORMS);
}
