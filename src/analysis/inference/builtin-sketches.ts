// What built-ins hand to their callbacks and give back. Most results follow from the declared type;
// the ones here depend on the arguments or on the receiver.
import type { CatalogEntry } from '../../engine/builtins.ts';
import type { Node } from '../../language/syntax/ast.ts';
import { hasMethods } from './builtins.ts';
import { namedSketch } from './definition-sketch.ts';
import type { Environment } from './environment.ts';
import { itemSketch, propertySketch } from './members.ts';
import { isKnown, merge, type Sketch, unknown } from './sketch.ts';

export interface BuiltinCall {
  builtin: CatalogEntry;
  /** Null for a function. */
  receiver: Sketch | null;
  args: Node[];
  /** The sketches of the arguments that have been read. */
  sketches: Sketch[];
  environment: Environment;
}

const KEEP_ITEMS = new Set(['filter', 'sort', 'reverse', 'unique', 'copy', 'dup', 'splice']);

export function stringValue(node: Node | null | undefined): string | undefined {
  return node?.kind === 'string' ? node.value : undefined;
}

function isThing({ kind }: Sketch): boolean {
  return kind === 'thing' || kind === 'typed';
}

/** What a loop or a callback gets for each turn. */
export function turnSketches(iterable: Sketch): Sketch[] {
  const item = itemSketch(iterable);
  return isThing(iterable) ? [{ kind: 'str' }, item] : [item, { kind: 'int' }];
}

/** The sketches of the parameters of a closure that is written as an argument. */
export function callbackSketches({ builtin, receiver, args, environment }: BuiltinCall): Sketch[] {
  const { name } = builtin;
  if (!receiver) {
    if (name === 'task') return [{ kind: 'task' }];
    const isMigration = name === 'mod_type' || name === 'mod_enum';
    return isMigration ? [namedSketch(stringValue(args[0]) ?? '', environment)] : [];
  }
  if (receiver.kind === 'future') return name === 'else' ? [{ kind: 'error' }] : [];
  if (receiver.kind === 'task') return [{ kind: 'task' }];
  if (name === 'reduce') return [unknown(), ...turnSketches(receiver)];
  if (name === 'sort' || name === 'vmap') return [itemSketch(receiver), itemSketch(receiver)];
  return turnSketches(receiver);
}

function declaredSketch(type: string, receiver: Sketch | null): Sketch {
  if (type.startsWith('[') && type.endsWith(']'))
    return { kind: 'list', item: declaredSketch(type.slice(1, -1), receiver) };
  if (type.includes(' | ')) return merge(type.split(' | ').map((t) => declaredSketch(t, receiver)));
  if (receiver && type === 'self') return receiver;
  if (receiver && type === 'item') return itemSketch(receiver);
  if (type === 'bool' || type === 'float') return { kind: type };
  return hasMethods(type) ? { kind: type } : unknown();
}

function functionResult({ builtin, args, sketches, environment }: BuiltinCall): Sketch | undefined {
  const [first = unknown()] = sketches;
  const named = namedSketch(stringValue(args[0]) ?? '', environment);
  switch (builtin.name) {
    case 'root':
      return environment.root;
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
      return { kind: 'set', item: isThing(first) ? merge(sketches) : first.item };
  }
}

function methodResult(call: BuiltinCall, receiver: Sketch): Sketch | undefined {
  const { builtin, args, sketches, environment } = call;
  const { name } = builtin;
  const answer = sketches[0]?.callable?.returns;
  if (name === 'map') return { kind: 'list', item: answer };
  if (name === 'vmap') return { kind: 'thing', item: answer };
  if (name === 'reduce') return merge([sketches[1] ?? answer]);
  if (name === 'wrap') return { kind: 'wrap', name: stringValue(args[0]) ?? receiver.name };
  if (name === 'unwrap') return namedSketch(receiver.name ?? '', environment);
  if (isThing(receiver)) {
    if (name === 'values') return { kind: 'list', item: itemSketch(receiver) };
    if (name === 'dup' || name === 'assign') return receiver;
    if (name === 'copy' || name === 'filter') return { kind: 'thing', props: receiver.props };
    if (name !== 'get') return undefined;
    const key = stringValue(args[0]);
    return key === undefined ? itemSketch(receiver) : propertySketch(receiver, key, environment);
  }
  if (receiver.item && KEEP_ITEMS.has(name))
    return { kind: receiver.kind === 'set' ? 'set' : 'list', item: receiver.item };
}

export function resultSketch(call: BuiltinCall): Sketch {
  const { builtin, receiver } = call;
  const special = receiver ? methodResult(call, receiver) : functionResult(call);
  return isKnown(special) ? special : declaredSketch(builtin.returns, receiver);
}
