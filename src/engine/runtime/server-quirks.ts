// Operations that work here but go wrong on ThingsDB 1.9.2. The user is told at the spot.
import { QueryError } from '../../language/query-error.ts';
import type { Link, LinkOf, Node } from '../../language/syntax/ast.ts';
import { contains } from '../../language/syntax/walk.ts';
import { Closure } from '../model/closure.ts';
import { List } from '../model/containers.ts';
import type { Thing } from '../model/thing.ts';
import type { Value } from '../model/value.ts';
import type { Compiler } from './compiler.ts';
import { computedOperand, type Operand } from './operand.ts';
import type { Query } from './query.ts';

const UNCHECKED =
  'ThingsDB 1.9.2 does not check the result of a compound or slice assignment, so it would store this value; the playground refuses it';
const STAYS_TUPLE =
  'on ThingsDB 1.9.2 a tuple that no list holds any more stays a tuple in a property; add `.map(|item| item)`';
const LOADED_KEYS =
  'ThingsDB 1.9.2 does not find the keys of a thing from `json_load` in a type; convert it with `Type(thing)` first';
const FAR_BOUND =
  'ThingsDB 1.9.2 crashes or drops an item on a backward slice with a bound out of range; leave that bound out';
const OWN_SLICE =
  'ThingsDB 1.9.2 can crash when a slice of a list is assigned that same list; assign its `copy()`';
const ENDED_CLOSURE =
  'ThingsDB 1.9.2 crashes when a future calls a closure that it got as an argument; pass it in a list, as in `future(|f| f(), [f])`';

/** Passes on the error of a write that the server lets through unchecked, with a warning. */
export function refusedUnlikeServer(query: Query, thrown: unknown): unknown {
  if (thrown instanceof QueryError) query.warn(UNCHECKED);
  return thrown;
}

const isMethod = (link: Link | undefined, names: RegExp): link is LinkOf<'method'> =>
  link?.kind === 'method' && names.test(link.name.text);

/** Whether it takes an item that no list holds any more. The server copies only a shared tuple. */
export function takesLoneItem(node: Node): boolean {
  if (node.kind !== 'chain') return false;
  const { head, links } = node;
  const last = links.at(-1);
  if (isMethod(last, /^(pop|shift)$/)) return true;
  if (last?.kind !== 'index' && !isMethod(last, /^(first|last|choice|find)$/)) return false;
  const before = links.at(-2);
  if (!before)
    return head?.kind === 'list' || (head?.kind === 'call' && head.name.text === 'json_load');
  const callback = isMethod(before, /^map$/) ? before.args[0] : undefined;
  return callback?.kind === 'closure'
    ? callback.body.kind === 'list'
    : isMethod(before, /^(splice|remove)$/);
}

/** The value that a property gets, by an assignment or in a literal. */
export function assignedOperand(compiler: Compiler, node: Node): Operand {
  const operand = compiler.operand(node);
  if (!takesLoneItem(node)) return operand;
  return computedOperand((query) => {
    const value = operand.run(query);
    if (value instanceof List) query.warn(STAYS_TUPLE);
    return value;
  });
}

/**
 * Runs code that matches the keys of a thing with the fields of a type. The server finds no key that
 * came from `json_load`, and raises an error with `code`.
 */
export function matchingKeys<T>(query: Query, { shape }: Thing, code: number, run: () => T): T {
  let differs = shape.hasLoadedKey;
  try {
    return run();
  } catch (error) {
    differs &&= !(error instanceof QueryError && error.code === code);
    throw error;
  } finally {
    if (differs) query.warn(LOADED_KEYS);
  }
}

/** The server starts one past the end, and stops one short of the start. */
export function warnOfBackwardSlice(
  query: Query,
  length: number,
  from: number | null,
  to: number | null,
  step: number,
): void {
  if (length === 0) return;
  const first = from === null ? length - 1 : from < 0 ? Math.max(from + length, 0) : from;
  const readsPastEnd = first >= length && (to ?? 0) < length;
  if (readsPastEnd || ((to ?? 0) < -length && first % step === 0)) query.warn(FAR_BOUND);
}

/** For `list[from:to] = list`. The server reads items that it has overwritten or freed. */
export function warnOfOwnSlice(query: Query, { items }: List, from: number, to: number): void {
  const isNeverFreed = (item: Value): boolean => typeof item === 'number' && Math.abs(item) < 128;
  if (from > 0 ? from < items.length : !items.slice(0, to).every(isNeverFreed))
    query.warn(OWN_SLICE);
}

/** A closure in the query's own text is gone before a callback runs, unless something has held it. */
export function warnOfEndedClosures(query: Query, callback: Closure, args: Value[]): void {
  args.forEach((arg, position) => {
    if (!(arg instanceof Closure) || arg.isDetached || arg.source !== query.source) return;
    if (callsVariable(callback.node.body, callback.params[position])) query.warn(ENDED_CLOSURE);
  });
}

/** As `name(...)`, `name.call(...)` or `list.map(name)`. */
function callsVariable(body: Node, name: string): boolean {
  const isIt = (node: Node | null): boolean => node?.kind === 'variable' && node.name.text === name;
  return contains(body, (node) =>
    node.kind === 'chain'
      ? node.links.some(
          (link, at) =>
            link.kind === 'method' &&
            (link.name.text === 'call' && at === 0 ? isIt(node.head) : isIt(link.args[0])),
        )
      : node.kind === 'call' && node.name.text === name,
  );
}
