// Follows the calls that change the schema, so that code further down knows what they define.
import {
  type EnumSchema,
  named,
  type Schema,
  type TypeSchema,
  type WrittenDefinition,
} from '../../language/schema.ts';
import type { Entry, Node } from '../../language/syntax/ast.ts';
import { closureDoc } from '../../language/syntax/closure-text.ts';
import { stringValue } from './builtin-sketches.ts';
import type { Environment } from './environment.ts';
import type { Sketch } from './sketch.ts';

type Named = { name: string };

const HOLDS: Record<string, EnumSchema['holds'] | undefined> = {
  int: 'int',
  float: 'float',
  string: 'str',
  thing: 'thing',
  instance: 'thing',
};

function put<T extends Named>(items: T[], item: T): void {
  const index = items.findIndex(({ name }) => name === item.name);
  items[index < 0 ? items.length : index] = item;
}

function remove(items: Named[], name: string): void {
  const index = items.findIndex((item) => item.name === name);
  if (index >= 0) items.splice(index, 1);
}

function rename(items: Named[], from: string, to: string | undefined): void {
  const item = named(items, from);
  if (item && to !== undefined) item.name = to;
}

function writtenDefinition(value: Node | null): WrittenDefinition {
  const isNested = value?.kind === 'thing' || value?.kind === 'list';
  return isNested ? { isList: value.kind === 'list', fields: [] } : (stringValue(value) ?? 'any');
}

function isWrapOnlyFlag(flags: Node | undefined, source: string): boolean {
  return !!flags && /\b(WPO|true|[26])\b/.test(source.slice(flags.start, flags.end));
}

function define(
  owner: TypeSchema | EnumSchema,
  name: string,
  value: Node | null,
  source: string,
): void {
  const code = value ? source.slice(value.start, value.end) : '';
  if (value?.kind === 'closure') {
    const params = value.params.map((param) => param.text);
    put(owner.methods, { name, code, params, doc: closureDoc(value) });
  } else if ('fields' in owner) put(owner.fields, { name, definition: writtenDefinition(value) });
  else {
    put(owner.members, { name, code });
    owner.holds = HOLDS[value?.kind ?? ''] ?? owner.holds;
  }
}

function modify(owner: TypeSchema | EnumSchema | undefined, args: Node[], source: string): void {
  const [, action, name, to] = args.map(stringValue);
  if (!owner || name === undefined) return;
  if (action === 'add' || action === 'mod') define(owner, name, args[3] ?? null, source);
  for (const items of ['fields' in owner ? owner.fields : owner.members, owner.methods]) {
    if (action === 'del') remove(items, name);
    if (action === 'ren') rename(items, name, to);
  }
}

/** Applies a change to types or enums. It comes before the arguments, whose closures use the result. */
export function editTypes(
  { types, enums }: Schema,
  callee: string,
  args: Node[],
  source: string,
): void {
  const [name, second] = args.slice(0, 2).map(stringValue);
  if (name === undefined) return;
  const entries: Entry[] = args[1]?.kind === 'thing' ? args[1].entries : [];
  const filled = <T extends TypeSchema | EnumSchema>(owner: T): T => {
    for (const entry of entries) define(owner, entry.name.text, entry.value, source);
    return owner;
  };
  if (callee === 'set_type' || callee === 'new_type') {
    const old = named(types, name);
    // After `new_type`, the type keeps its flags and methods.
    const kept = old && (callee === 'new_type' || !old.fields.length) ? old : null;
    const type = kept ?? { name, serial: '', flags: [], fields: [], methods: [] };
    if (isWrapOnlyFlag(args[callee === 'set_type' ? 2 : 1], source)) type.flags = ['wpo'];
    put(types, filled(type));
  } else if (callee === 'mod_type' && second === 'wpo') {
    const type = named(types, name);
    if (type) type.flags = isWrapOnlyFlag(args[2], source) ? ['wpo'] : [];
  } else if (callee === 'set_enum')
    put(enums, filled<EnumSchema>({ name, serial: '', holds: 'int', members: [], methods: [] }));
  else if (callee === 'mod_type') modify(named(types, name), args, source);
  else if (callee === 'mod_enum') modify(named(enums, name), args, source);
  else if (callee === 'del_type') remove(types, name);
  else if (callee === 'del_enum') remove(enums, name);
  else if (callee === 'rename_type') rename(types, name, second);
  else if (callee === 'rename_enum') rename(enums, name, second);
}

/** Applies a change to procedures or modules, once the sketches of the arguments are known. */
export function editCallables(
  { schema: { procedures }, modules }: Environment,
  callee: string,
  args: Node[],
  sketches: Sketch[],
): void {
  const name = stringValue(args[0]);
  if (name === undefined) return;
  if (callee === 'new_procedure' || callee === 'mod_procedure')
    put(procedures, { code: '', ...sketches[1]?.callable, name });
  else if (callee === 'del_procedure') remove(procedures, name);
  else if (callee === 'rename_procedure') rename(procedures, name, stringValue(args[1]));
  else if (callee === 'new_module' && !named(modules, name))
    modules.push({ name, functions: null });
}
