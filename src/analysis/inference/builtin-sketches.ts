// What built-ins hand to their callbacks and give back. Most results follow from the declared type;
// the ones here depend on the arguments or on the receiver.
import type { CatalogEntry } from '../../engine/builtins.ts';
import { isWrapOnly, named } from '../../language/schema.ts';
import type { Node } from '../../language/syntax/ast.ts';
import { hasMethods } from './builtins.ts';
import { namedSketch } from './definition-sketch.ts';
import type { Environment } from './environment.ts';
import { itemSketch, propertySketch } from './members.ts';
import {
  doubted,
  GUESS,
  isKnown,
  isThing,
  LIKELY,
  merge,
  orAlso,
  type Sketch,
  unknown,
  unrestricted,
} from './sketch.ts';
import { viewedBy } from './views.ts';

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

/** The methods that call a closure for each item. */
export const WALKS =
  /^(map|each|filter|find|find_index|reduce|some|every|sort|sum|vmap|count|remove|replace)$/;
const MAY_GIVE_NIL = /^(find|first|last)$/;

export function stringValue(node: Node | null | undefined): string | undefined {
  return node?.kind === 'string' ? node.value : undefined;
}

/** What a loop or a callback gets for each turn. */
export function turnSketches(iterable: Sketch): Sketch[] {
  const { doubt } = iterable;
  const item = itemSketch(iterable);
  if (iterable.kind === 'unknown') return [];
  if (isThing(iterable)) return [{ kind: 'str', doubt }, item];
  // A set gives the id, which a thing that is not stored lacks.
  return [item, { kind: 'int', or: iterable.kind === 'set' ? ['nil'] : undefined, doubt }];
}

/** Whether a built-in has called its callback by the time that it returns. */
export function callsAtOnce({ builtin, receiver }: BuiltinCall): boolean {
  return !!receiver && WALKS.test(builtin.name);
}

/** The first argument of a method. That of a type made for wrapping gets whatever thing was wrapped. */
export function selfSketch(owner: string, environment: Environment): Sketch {
  const type = named(environment.schema.types, owner);
  return (
    viewedBy(owner, environment) ??
    doubted(
      namedSketch(owner, environment),
      type && (isWrapOnly(type) || !type.fields.length) ? GUESS : 0,
    )
  );
}

/** The sketches of the parameters of a closure that is written as an argument. */
export function callbackSketches({
  builtin,
  receiver,
  args,
  sketches,
  environment,
}: BuiltinCall): Sketch[] {
  const { name } = builtin;
  if (!receiver) {
    if (name === 'task') return [{ kind: 'task' }];
    if (name.endsWith('_procedure'))
      return environment.parameters?.get(stringValue(args[0]) ?? '') ?? [];
    const isMigration = name === 'mod_type' || name === 'mod_enum';
    const self = selfSketch(stringValue(args[0]) ?? '', environment);
    // The callback after a definition meets instances that are halfway through the change.
    const others = environment.parameters?.get(`${stringValue(args[0])}.${stringValue(args[2])}`);
    return isMigration ? [doubted(self, sketches.length > 3 ? GUESS : 0), ...(others ?? [])] : [];
  }
  if (receiver.kind === 'future') return name === 'else' ? [{ kind: 'error' }] : [];
  if (name === 'set_closure') return [{ kind: 'task' }];
  if (receiver.kind === 'str') return [{ kind: 'str', doubt: GUESS }];
  if (!WALKS.test(name)) return [];
  if (name === 'reduce') return [unknown(), ...turnSketches(receiver)];
  if (name === 'sort' || name === 'vmap') return [itemSketch(receiver), itemSketch(receiver)];
  return turnSketches(receiver);
}

function declaredSketch(type: string, receiver: Sketch | null = null): Sketch {
  if (type.startsWith('[') && type.endsWith(']'))
    return { kind: 'list', item: declaredSketch(type.slice(1, -1), receiver) };
  if (type.includes(' | ')) return merge(type.split(' | ').map((t) => declaredSketch(t, receiver)));
  if (receiver && type === 'self') return unrestricted(receiver);
  if (receiver && type === 'item') return itemSketch(receiver);
  if (type === 'number') return { kind: 'float', or: ['int'] };
  if (type === 'thing') return { kind: type, or: ['typed'] };
  if (type === 'bool' || type === 'float' || type === 'nil') return { kind: type };
  return hasMethods(type) ? { kind: type } : unknown();
}

function functionResult({ builtin, args, sketches, environment }: BuiltinCall): Sketch | undefined {
  const [first = unknown()] = sketches;
  const made = namedSketch(stringValue(args[0]) ?? '', environment);
  switch (builtin.name) {
    case 'root':
      return environment.root;
    case 'wse':
    case 'nse':
    case 'alt_raise':
      return first;
    case 'try':
      return doubted(first, GUESS);
    case 'raise':
      return unknown();
    case 'new':
    case 'enum':
      return isKnown(made) ? made : undefined;
    case 'type_all':
      return { kind: 'set', item: made };
    case 'abs':
      return first.kind === 'int' ? first : undefined;
    case 'list':
      return { kind: 'list', item: isKnown(first) ? itemSketch(first) : undefined };
    case 'set':
      return {
        kind: 'set',
        item: isThing(first) ? merge(sketches) : doubted(first.item ?? unknown(), first.doubt),
      };
  }
}

function methodResult(call: BuiltinCall, receiver: Sketch): Sketch | undefined {
  const { builtin, args, sketches, environment } = call;
  const { name } = builtin;
  const answer = sketches[0]?.callable?.returns;
  const [word] = args.map(stringValue);
  if (name === 'map') return { kind: 'list', item: answer };
  if (name === 'vmap') return { kind: 'thing', item: answer };
  if (name === 'reduce') return doubted(sketches[1] ?? answer ?? unknown(), GUESS);
  if (name === 'wrap') return { kind: 'wrap', name: args.length ? word : receiver.name };
  if (name === 'map_wrap') return { kind: 'list', item: { kind: 'wrap', name: word } };
  if (name === 'map_type') return { kind: 'list', item: namedSketch(word ?? '', environment) };
  if (name === 'unwrap') return doubted(namedSketch(receiver.name ?? '', environment), GUESS);
  if (name === 'extract') return args.length ? { kind: 'int' } : { kind: 'thing' };
  if (name === 'value' && receiver.kind === 'enum') {
    const holds = named(environment.schema.enums, receiver.name ?? '')?.holds;
    return holds && { kind: holds, doubt: holds === 'str' ? LIKELY : GUESS };
  }
  if (MAY_GIVE_NIL.test(name)) {
    const hasFallback = args.length > (name === 'find' ? 1 : 0);
    if (hasFallback) return doubted(itemSketch(receiver), GUESS);
    return name === 'find' ? orAlso(itemSketch(receiver), 'nil') : undefined;
  }
  if (isThing(receiver)) {
    if (name === 'values') return { kind: 'list', item: itemSketch(receiver) };
    if (name === 'dup' || name === 'assign') return receiver;
    if (name === 'copy' || name === 'filter')
      return { kind: 'thing', props: new Map(receiver.props), doubt: LIKELY };
    if (name === 'remove') return { kind: 'list' };
    if (name !== 'get') return undefined;
    const value =
      word === undefined ? itemSketch(receiver) : propertySketch(receiver, word, environment);
    return doubted(value, GUESS);
  }
  if (!KEEP_ITEMS.has(name) || receiver.kind === 'wrap') return undefined;
  // A copy of an instance is a plain thing.
  const item = receiver.item && doubted(receiver.item, name === 'copy' ? GUESS : 0);
  return { kind: receiver.kind === 'set' ? 'set' : 'list', item };
}

export function resultSketch(call: BuiltinCall): Sketch {
  const { builtin, receiver } = call;
  const special = receiver ? methodResult(call, receiver) : functionResult(call);
  return doubted(special ?? declaredSketch(builtin.returns, receiver), receiver?.doubt);
}
