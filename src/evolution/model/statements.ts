// Writes ThingsQL. Names and definitions are always quoted; only code is taken as it is.
import { quote } from '../../language/quote.ts';
import type { Coded, WrittenDefinition, Field, Flag } from '../../language/schema.ts';
import { formatClosure } from '../../language/syntax/closure-format.ts';
import { parse } from '../../language/syntax/parser.ts';
import { isClosureText } from './definition-facts.ts';

export function call(name: string, ...args: string[]): string {
  return `${name}(${args.join(', ')});`;
}

/** Such as `mod_type('Person', 'add', 'age', 'int');`. The last arguments are code. */
export function modify(
  kind: 'type' | 'enum',
  owner: string,
  action: string,
  name: string,
  ...code: string[]
): string {
  return call(`mod_${kind}`, quote(owner), quote(action), quote(name), ...code);
}

/** The name for an instance in a callback. It starts with `_` where it would read as a value. */
export function paramFor(type: string): string {
  const name = type[0].toLowerCase() + type.slice(1);
  return /^(nil|true|false|inf|nan|if|for|return|break|continue)$/.test(name) ? `_${name}` : name;
}

export function setFlag(type: string, flag: Flag, isOn: boolean): string {
  return call('mod_type', quote(type), quote(flag), String(isOn));
}

export function definitionCode(definition: WrittenDefinition, level = 0): string {
  if (typeof definition === 'string') {
    return level && isClosureText(definition) ? indented(definition, level) : quote(definition);
  }
  const thing = thingCode(fieldEntries(definition.fields, level + 1), level);
  return definition.isList ? `[${thing}]` : thing;
}

export function newType(name: string, flags: Flag[]): string {
  return call('new_type', quote(name), ...flagArguments(flags));
}

export function setType(name: string, fields: Field[], methods: Coded[], flags: Flag[]): string {
  const entries = [...fieldEntries(fields, 1), ...methodEntries(methods)];
  return call('set_type', quote(name), thingCode(entries, 0), ...flagArguments(flags));
}

export function setEnum(name: string, members: Coded[], methods: Coded[]): string {
  return call('set_enum', quote(name), thingCode([...members, ...methodEntries(methods)], 0));
}

export function flagArguments(flags: Flag[]): string[] {
  return flags.length ? [flags.join(' | ').toUpperCase()] : [];
}

function fieldEntries(fields: Field[], level: number): Coded[] {
  return fields.map(({ name, definition }) => ({ name, code: definitionCode(definition, level) }));
}

function methodEntries(methods: Coded[]): Coded[] {
  return methods.map(({ name, code }) => ({ name, code: indented(code, 1) }));
}

function thingCode(entries: Coded[], level: number): string {
  if (!entries.length) return '{}';
  const margin = '\t'.repeat(level);
  const lines = entries.map(({ name, code }) => `${margin}\t${name}: ${code},\n`);
  return `{\n${lines.join('')}${margin}}`;
}

/** Through the formatter, since adding tabs to each line would change a string that spans lines. */
function indented(closure: string, level: number): string {
  if (!closure.includes('\n')) return closure;
  const [node] = parse(closure).statements;
  return node.kind === 'closure' ? formatClosure(closure, node, level) : closure;
}
