// What built-ins hand to their callbacks and give back. Most results follow from the declared type;
// the ones here depend on the arguments or on the receiver.
import type { CatalogEntry } from '../../engine/builtins.ts';
import type { Node } from '../../language/syntax/ast.ts';
import { hasMethods } from './builtins.ts';
import { namedShape } from './definition.ts';
import { itemShape, propertyShape } from './members.ts';
import type { Schema } from './schema.ts';
import { isKnown, merge, type Shape, unknown } from './shape.ts';

export interface BuiltinCall {
  builtin: CatalogEntry;
  /** Null for a function. */
  receiver: Shape | null;
  args: Node[];
  /** The shapes of the arguments that have been read. */
  shapes: Shape[];
  schema: Schema;
}

const KEEP_ITEMS = new Set(['filter', 'sort', 'reverse', 'unique', 'copy', 'dup', 'splice']);

export function stringValue(node: Node | null | undefined): string | undefined {
  return node?.kind === 'string' ? node.value : undefined;
}

function isThing({ kind }: Shape): boolean {
  return kind === 'thing' || kind === 'typed';
}

/** What a loop or a callback gets for each turn. */
export function turnShapes(iterable: Shape): Shape[] {
  const item = itemShape(iterable);
  return isThing(iterable) ? [{ kind: 'str' }, item] : [item, { kind: 'int' }];
}

/** The shapes of the parameters of a closure that is written as an argument. */
export function callbackShapes({ builtin, receiver, args, schema }: BuiltinCall): Shape[] {
  const { name } = builtin;
  if (!receiver) {
    if (name === 'task') return [{ kind: 'task' }];
    const isMigration = name === 'mod_type' || name === 'mod_enum';
    return isMigration ? [namedShape(stringValue(args[0]) ?? '', schema)] : [];
  }
  if (receiver.kind === 'future') return name === 'else' ? [{ kind: 'error' }] : [];
  if (receiver.kind === 'task') return [{ kind: 'task' }];
  if (name === 'reduce') return [unknown(), ...turnShapes(receiver)];
  if (name === 'sort' || name === 'vmap') return [itemShape(receiver), itemShape(receiver)];
  return turnShapes(receiver);
}

function declaredShape(type: string, receiver: Shape | null): Shape {
  if (type.startsWith('[') && type.endsWith(']'))
    return { kind: 'list', item: declaredShape(type.slice(1, -1), receiver) };
  if (type.includes(' | ')) return merge(type.split(' | ').map((t) => declaredShape(t, receiver)));
  if (receiver && type === 'self') return receiver;
  if (receiver && type === 'item') return itemShape(receiver);
  if (type === 'bool' || type === 'float') return { kind: type };
  return hasMethods(type) ? { kind: type } : unknown();
}

function functionResult({ builtin, args, shapes, schema }: BuiltinCall): Shape | undefined {
  const [first = unknown()] = shapes;
  const named = namedShape(stringValue(args[0]) ?? '', schema);
  switch (builtin.name) {
    case 'root':
      return schema.root;
    case 'wse':
    case 'nse':
    case 'try':
    case 'alt_raise':
      return first;
    case 'new':
    case 'enum':
      return named;
    case 'type_all':
      return { kind: 'set', item: named };
    case 'range':
      return { kind: 'list', item: { kind: 'int' } };
    case 'list':
      return { kind: 'list', item: first.item };
    case 'set':
      return { kind: 'set', item: isThing(first) ? merge(shapes) : first.item };
  }
}

function methodResult(call: BuiltinCall, receiver: Shape): Shape | undefined {
  const { builtin, args, shapes, schema } = call;
  const { name } = builtin;
  const answer = shapes[0]?.callable?.returns;
  if (name === 'map') return { kind: 'list', item: answer };
  if (name === 'vmap') return { kind: 'thing', item: answer };
  if (name === 'reduce') return merge([shapes[1] ?? answer]);
  if (name === 'wrap') return { kind: 'wrap', name: stringValue(args[0]) ?? receiver.name };
  if (name === 'unwrap') return namedShape(receiver.name ?? '', schema);
  if (isThing(receiver)) {
    if (name === 'values') return { kind: 'list', item: itemShape(receiver) };
    if (name === 'dup' || name === 'assign') return receiver;
    if (name === 'copy' || name === 'filter') return { kind: 'thing', props: receiver.props };
    if (name !== 'get') return undefined;
    const key = stringValue(args[0]);
    return key === undefined ? itemShape(receiver) : propertyShape(receiver, key, schema);
  }
  if (receiver.item && KEEP_ITEMS.has(name))
    return { kind: receiver.kind === 'set' ? 'set' : 'list', item: receiver.item };
}

export function resultShape(call: BuiltinCall): Shape {
  const { builtin, receiver } = call;
  const special = receiver ? methodResult(call, receiver) : functionResult(call);
  return isKnown(special) ? special : declaredShape(builtin.returns, receiver);
}
