// Assignments that work here but go wrong on ThingsDB 1.9.2. The user is told at the spot.
import { QueryError } from '../../language/query-error.ts';
import type { Node } from '../../language/syntax/ast.ts';
import { List } from '../model/containers.ts';
import { Thing } from '../model/thing.ts';
import type { Compiler } from './compiler.ts';
import { computedOperand, type Operand } from './operand.ts';
import type { Query } from './query.ts';

const UNCHECKED =
  'ThingsDB 1.9.2 does not check the result of a compound or slice assignment, so it would store this value; the playground refuses it';
const SLICE_WITHOUT_IDS =
  'ThingsDB 1.9.2 gives no id to new things in a slice, or in the result of `splice`, when you store it; add `.map(|item| item)`';
const STAYS_TUPLE =
  'on ThingsDB 1.9.2 a tuple that comes straight out of `pop` or `shift` stays a tuple in a property; add `.map(|item| item)`';

/** Passes on the error of a write that the server lets through unchecked, with a warning. */
export function refusedUnlikeServer(query: Query, thrown: unknown): unknown {
  if (thrown instanceof QueryError) query.warn(UNCHECKED);
  return thrown;
}

function hasNewThing({ items }: List): boolean {
  return items.some((item) => item instanceof Thing && item.id === 0);
}

/** The right side of an assignment to a property. */
export function assignedOperand(compiler: Compiler, node: Node): Operand {
  const operand = compiler.operand(node);
  const last = node.kind === 'chain' ? node.links.at(-1) : undefined;
  const step = last?.kind === 'method' ? last.name.text : last?.kind;
  const isCut = step === 'slice' || step === 'splice';
  if (!isCut && step !== 'pop' && step !== 'shift') return operand;
  return computedOperand((query) => {
    const value = operand.run(query);
    if (!(value instanceof List)) return value;
    if (!isCut) query.warn(STAYS_TUPLE);
    else if (hasNewThing(value)) query.warn(SLICE_WITHOUT_IDS);
    return value;
  });
}
