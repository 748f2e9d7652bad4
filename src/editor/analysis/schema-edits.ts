// Follows the calls that change the schema, so that code further down knows what they define.
import type { Entry, Node } from '../../language/syntax/ast.ts';
import { closureDoc } from '../../language/syntax/closure-text.ts';
import { stringValue } from './builtin-shapes.ts';
import type { EnumInfo, Schema, TypeInfo } from './schema.ts';
import type { Callable, Shape } from './shape.ts';

function rename<T>(map: Map<string, T>, from: string, to: string | undefined): void {
  const value = map.get(from);
  if (value === undefined || to === undefined) return;
  map.delete(from);
  map.set(to, value);
}

function literalText(node: Node | null | undefined, source: string): string {
  return node && node.end - node.start <= 40 ? source.slice(node.start, node.end) : '';
}

function define(
  owner: TypeInfo | EnumInfo,
  name: string,
  value: Node | null,
  source: string,
): void {
  if (value?.kind === 'closure') {
    const params = value.params.map((param) => param.text);
    const definition = source.slice(value.start, value.end);
    owner.methods.set(name, { params, doc: closureDoc(value), definition });
  } else if ('fields' in owner) owner.fields.set(name, stringValue(value) ?? 'any');
  else owner.members.set(name, literalText(value, source));
}

function modify(owner: TypeInfo | EnumInfo | undefined, args: Node[], source: string): void {
  const [, action, name, to] = args.map(stringValue);
  if (!owner || name === undefined) return;
  if (action === 'add' || action === 'mod') define(owner, name, args[3] ?? null, source);
  const values = 'fields' in owner ? owner.fields : owner.members;
  for (const map of [values, owner.methods] as Map<string, string | Callable>[]) {
    if (action === 'del') map.delete(name);
    if (action === 'ren') rename(map, name, to);
  }
}

/** Applies a change to types or enums. It comes before the arguments, whose closures use the result. */
export function editTypes(schema: Schema, callee: string, args: Node[], source: string): void {
  const [name, second] = args.slice(0, 2).map(stringValue);
  if (name === undefined) return;
  const entries: Entry[] = args[1]?.kind === 'thing' ? args[1].entries : [];
  const filled = <T extends TypeInfo | EnumInfo>(owner: T): T => {
    for (const entry of entries) define(owner, entry.name.text, entry.value, source);
    return owner;
  };
  const { types, enums } = schema;
  if (callee === 'set_type' || (callee === 'new_type' && !types.has(name)))
    types.set(name, filled({ fields: new Map(), methods: new Map() }));
  else if (callee === 'set_enum')
    enums.set(name, filled({ members: new Map(), methods: new Map() }));
  else if (callee === 'mod_type') modify(types.get(name), args, source);
  else if (callee === 'mod_enum') modify(enums.get(name), args, source);
  else if (callee === 'del_type') types.delete(name);
  else if (callee === 'del_enum') enums.delete(name);
  else if (callee === 'rename_type') rename(types, name, second);
  else if (callee === 'rename_enum') rename(enums, name, second);
}

/** Applies a change to procedures or modules, once the shapes of the arguments are known. */
export function editCallables(schema: Schema, callee: string, args: Node[], shapes: Shape[]): void {
  const name = stringValue(args[0]);
  if (name === undefined) return;
  if (callee === 'new_procedure' || callee === 'mod_procedure')
    schema.procedures.set(name, shapes[1]?.callable ?? { params: [], doc: '' });
  else if (callee === 'del_procedure') schema.procedures.delete(name);
  else if (callee === 'rename_procedure') rename(schema.procedures, name, stringValue(args[1]));
  else if (callee === 'new_module' && !schema.modules.includes(name)) schema.modules.push(name);
}
