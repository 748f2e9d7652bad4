// Operations that work here but go wrong on ThingsDB 1.9.2. The user is told at the spot.
import { QueryError } from '../../language/query-error.ts';
import type { Node } from '../../language/syntax/ast.ts';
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
  'on ThingsDB 1.9.2 a tuple that comes straight out of `pop` or `shift` stays a tuple in a property; add `.map(|item| item)`';
const LOADED_KEYS =
  'ThingsDB 1.9.2 does not find the keys of a thing from `json_load` in a type; convert it with `Type(thing)` first';
const FAR_BOUND =
  'ThingsDB 1.9.2 crashes or drops an item on a backward slice with a bound out of range; leave that bound out';
const ENDED_CLOSURE =
  'ThingsDB 1.9.2 crashes when a future calls a closure that it got as an argument; pass it in a list, as in `future(|f| f(), [f])`';

/** Passes on the error of a write that the server lets through unchecked, with a warning. */
export function refusedUnlikeServer(query: Query, thrown: unknown): unknown {
  if (thrown instanceof QueryError) query.warn(UNCHECKED);
  return thrown;
}

/** The right side of an assignment to a property. */
export function assignedOperand(compiler: Compiler, node: Node): Operand {
  const operand = compiler.operand(node);
  const last = node.kind === 'chain' ? node.links.at(-1) : undefined;
  if (last?.kind !== 'method' || !['pop', 'shift'].includes(last.name.text)) return operand;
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
