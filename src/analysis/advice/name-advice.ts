// Advice for a name that does not exist where it is used. Diagnostics and failed runs share it.
import { SCOPE_NAMES, type ScopeKind } from '../../language/scope-name.ts';
import type { Link, LinkOf, Name, Node, NodeOf } from '../../language/syntax/ast.ts';
import { FUNCTIONS, methodsNamed } from '../inference/builtins.ts';
import { definedNames, type Environment } from '../inference/environment.ts';
import { propertiesOf } from '../inference/members.ts';
import { insertAt, note, type Note, replace } from './note.ts';
import { spellingNote } from './spelling.ts';

function table(text: string): Map<string, string[]> {
  const rows = text.trim().split(/\s+/);
  return new Map(rows.map((row) => [row.split(':')[0], row.split(':')[1].split(',')]));
}

// What other languages call it, and our names for it.
const FOREIGN_VALUES = table(`
  null:nil undefined:nil None:nil NULL:nil True:true False:false NaN:nan Infinity:inf`);
const FOREIGN_FUNCTIONS = table(`
  print:log parseInt:int parseFloat:float Number:float String:str Boolean:bool typeof:type
  Error:err throw:raise random:rand Date:datetime`);
const FOREIGN_METHODS = table(`
  length:len size:len append:push,add push:add forEach:each includes:has,contains contains:has
  toUpperCase:upper toLowerCase:lower strip:trim trimStart:trim_left trimEnd:trim_right
  replaceAll:replace delete:del,remove hasOwnProperty:has concat:extend any:some all:every`);

function foreignNote(name: Name, ours: string | undefined): Note | null {
  if (!ours) return null;
  return note(`ThingsQL calls this \`${ours}\`.`, `Change to ${ours}`, replace(name, ours));
}

function storedNote(name: Name, environment: Environment): Note | null {
  const { text, start } = name;
  if (environment.scope !== 'collection' || !propertiesOf(environment.root, environment).has(text))
    return null;
  const about = `\`.${text}\` is stored in the collection. Without the dot, \`${text}\` is a variable.`;
  return note(about, `Change to .${text}`, insertAt(start, '.'));
}

/** Advice that needs no more than the name itself. */
export function variableNote(name: Name, environment: Environment): Note | null {
  if (name.text === 'break' || name.text === 'continue') {
    const about = `ThingsDB reads \`${name.text}\` as a variable when a space or a new line follows it.`;
    return note(about, `Change to ${name.text};`, insertAt(name.end, ';'));
  }
  return storedNote(name, environment) ?? foreignNote(name, FOREIGN_VALUES.get(name.text)?.[0]);
}

/** For `console.log(x)`, `Math.floor(x)` and the like, which are plain functions here. */
export function namespaceNote({ head, links: [link] }: NodeOf<'chain'>): Note | null {
  if (head?.kind !== 'variable' || link.kind !== 'method') return null;
  const json = { stringify: 'json_dump', parse: 'json_load' }[link.name.text];
  const ours = head.name.text === 'JSON' ? json : link.name.text;
  if (!/^(console|Math|JSON)$/.test(head.name.text) || !ours || !FUNCTIONS.has(ours)) return null;
  return foreignNote({ ...head.name, end: link.name.end }, ours);
}

export function functionNote(
  { name, args, end }: NodeOf<'call'>,
  source: string,
  environment: Environment,
  variables: Iterable<string>,
): Note | null {
  const [only] = args;
  if (args.length === 1 && methodsNamed(name.text).length) {
    const value = source.slice(only.start, only.end);
    const isSimple = /^(variable|chain|call|string|template|list|thing|group)$/.test(only.kind);
    const edit = replace(
      { start: name.start, end },
      `${isSimple ? value : `(${value})`}.${name.text}()`,
    );
    return note(
      `\`${name.text}\` is a method: it goes after its value.`,
      `Change to .${name.text}()`,
      edit,
    );
  }
  const { scope } = environment;
  const builtIn = [...FUNCTIONS.values()].filter(({ scopes }) => scopes.includes(scope));
  return (
    storedNote(name, environment) ??
    foreignNote(name, FOREIGN_FUNCTIONS.get(name.text)?.[0]) ??
    spellingNote(name, [
      ...definedNames(environment),
      ...variables,
      ...builtIn.map((builtin) => builtin.name),
    ])
  );
}

/** `methods` and `properties` are those that the value before the dot has. */
export function memberNote(
  link: LinkOf<'property' | 'method'>,
  methods: string[],
  properties: string[],
): Note | null {
  const { name } = link;
  const ours = FOREIGN_METHODS.get(name.text)?.find((method) => methods.includes(method));
  if (link.kind === 'method') {
    if (name.text === 'toString') return note('Use `str(value)` to turn a value into text.');
    if (name.text === 'slice' || name.text === 'substring')
      return note('A part of a list or string is taken with a slice: `value[1:3]`.');
    return foreignNote(name, ours) ?? spellingNote(name, [...methods, ...properties]);
  }
  const method = ours ?? (methods.includes(name.text) ? name.text : null);
  if (!method || link.assignment) return spellingNote(name, properties);
  const about = `\`${method}\` is a method, so it needs parentheses.`;
  return note(about, `Change to .${method}()`, replace(name, `${method}()`));
}

export function scopeNote(
  subject: string,
  scopes: readonly ScopeKind[],
  environment: Environment,
): Note {
  const targets = scopes.flatMap((scope) =>
    scope === 'collection'
      ? environment.collections.slice(0, 3).map((name) => `//${name}`)
      : `@${scope}`,
  );
  return {
    text: `Run ${subject} in ${scopes.map((scope) => SCOPE_NAMES[scope]).join(' or ')}.`,
    fixes: targets.map((scope) => ({ label: `Switch to ${scope}`, edits: [], scope })),
  };
}

/** Whether a link begins a line with no more indentation than its chain: a `;` may be missing. */
export function startsStatement(
  chain: Node | Link | undefined,
  link: Link,
  source: string,
): boolean {
  if (chain?.kind !== 'chain' || chain.start === link.start) return false;
  const lineBefore = (offset: number): string =>
    source.slice(source.lastIndexOf('\n', offset - 1) + 1, offset);
  const indent = lineBefore(link.start);
  return !indent.trim() && indent.length <= lineBefore(chain.start).search(/\S|$/);
}
