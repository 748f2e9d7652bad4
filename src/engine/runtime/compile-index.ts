// `value[index]` and `value[from:to:step]`, read or assigned.
import { slice } from '../../base/ascii.ts';
import { byteAt } from '../../base/byte-string.ts';
import { isInt } from '../../language/limits.ts';
import { lookupError, typeError, valueError, type QueryError } from '../../language/query-error.ts';
import type { Assignment, LinkOf, Node } from '../../language/syntax/ast.ts';
import { List } from '../model/containers.ts';
import { withFlaw } from '../model/list-flaws.ts';
import { Bytes } from '../model/scalars.ts';
import { Thing } from '../model/thing.ts';
import { typeName, type Value } from '../model/value.ts';
import { setItem, spliceList } from '../model/write.ts';
import { compileCompound } from './compile-operator.ts';
import { compilePropertyAssignment, readProperty } from './compile-property.ts';
import type { Compiler } from './compiler.ts';
import { failureOf, valueless } from './failure.ts';
import type { Operand } from './operand.ts';
import type { Eval, Query, Step } from './query.ts';
import { refusedUnlikeServer, warnOfBackwardSlice, warnOfOwnSlice } from './server-quirks.ts';

function unsupported(self: Value, what: string): QueryError {
  return typeError(`type \`${typeName(self)}\` does not support ${what}`);
}

/** -1 when the index is not one of the sequence. */
function positionIn(length: number, index: Value): number {
  if (typeof index !== 'number') return -1;
  const position = index < 0 ? index + length : index;
  return position >= 0 && position < length ? position : -1;
}

function badIndex(length: number, index: Value): QueryError {
  return isInt(index)
    ? valueless(lookupError(`index ${index} is out of range: the length is ${length}`))
    : typeError(`an index must be an \`int\`, not \`${typeName(index)}\``);
}

function badKey(index: Value): QueryError {
  return typeError(`a thing takes a \`str\` as its index, not \`${typeName(index)}\``);
}

export function compileIndex(compiler: Compiler, link: LinkOf<'index'>, receiver: Operand): Step {
  if (link.assignment) return compileIndexWrite(compiler, link, link.assignment, receiver);
  const { cell, run } = receiver;
  const { cell: indexCell, run: indexOf } = compiler.operand(link.index);
  const site = compiler.site(link);
  return (query) => {
    const self = cell.value ?? run(query);
    if (self === undefined) return self;
    const isText = typeof self === 'string';
    if (!(isText || self instanceof List || self instanceof Thing || self instanceof Bytes)) {
      return site.fail(query, unsupported(self, 'an index'));
    }
    const index = indexCell.value ?? indexOf(query);
    if (index === undefined) return index;
    if (self instanceof List) {
      const position = positionIn(self.items.length, index);
      return position < 0
        ? site.fail(query, badIndex(self.items.length, index))
        : self.items[position];
    }
    if (self instanceof Thing) {
      if (typeof index !== 'string') return site.fail(query, badKey(index));
      return readProperty(query, site, self, index);
    }
    const text = isText ? self : self.data;
    const position = positionIn(text.length, index);
    if (position < 0) return site.fail(query, badIndex(text.length, index));
    const byte = String.fromCharCode(byteAt(text, position));
    return isText ? byte : new Bytes(byte);
  };
}

function compileIndexWrite(
  compiler: Compiler,
  link: LinkOf<'index'>,
  assignment: Assignment,
  { cell, run }: Operand,
): Step {
  const { cell: indexCell, run: indexOf } = compiler.operand(link.index);
  // Both forms share one compiled value, or nested assignments would double at each level.
  const value = compiler.operand(assignment.value);
  const assignProperty = compilePropertyAssignment(compiler, link, assignment.operator, value);
  const combine = assignment.operator && compileCompound(compiler, assignment.operator, link);
  const site = compiler.site(link);
  const { cell: valueCell, run: valueOf } = value;
  const assignItem = (query: Query, list: List, index: Value): Value | undefined => {
    const position = positionIn(list.items.length, index);
    if (position < 0) return site.fail(query, badIndex(list.items.length, index));
    const right = valueCell.value ?? valueOf(query);
    if (right === undefined) return right;
    if (combine === null) return setItem(list, position, right);
    const result = combine(query, list.items[position], right);
    try {
      return result === undefined ? result : setItem(list, position, result);
    } catch (thrown) {
      return site.fail(query, refusedUnlikeServer(query, thrown));
    }
  };
  return (query) => {
    const self = cell.value ?? run(query);
    if (self === undefined) return self;
    try {
      if (!(self instanceof Thing || (self instanceof List && self.tupleDepth === 0))) {
        throw unsupported(self, 'assignment to an index');
      }
      query.checkWritable(self);
      self.locks++;
      try {
        const index = indexCell.value ?? indexOf(query);
        if (index === undefined) return index;
        if (self instanceof List) return assignItem(query, self, index);
        if (typeof index !== 'string') return site.fail(query, badKey(index));
        return assignProperty(query, self, index);
      } finally {
        self.locks--;
      }
    } catch (error) {
      return site.fail(query, error);
    }
  };
}

interface Bounds {
  from: number;
  to: number;
  step: number;
}

function clamp(length: number, bound: number, low: number, high: number): number {
  return Math.min(Math.max(bound < 0 ? bound + length : bound, low), high);
}

function compileBounds(
  compiler: Compiler,
  link: LinkOf<'slice'>,
): (query: Query, self: { length: number }) => Bounds {
  const compileBound = (node: Node | null): ((query: Query) => number | null) => {
    if (!node) return () => null;
    const { cell, run } = compiler.operand(node);
    return (query) => {
      const value = cell.value ?? run(query);
      if (value === undefined) throw failureOf(query);
      if (value === null) return null;
      if (isInt(value)) return Number(value);
      throw typeError(`a slice takes an \`int\` or nil, not \`${typeName(value)}\``);
    };
  };
  const [fromOf, toOf, stepOf] = [link.from, link.to, link.step].map(compileBound);
  return (query, self) => {
    const from = fromOf(query);
    const to = toOf(query);
    const step = stepOf(query) ?? 1;
    if (step === 0) throw valueError('the step of a slice cannot be zero');
    const { length } = self;
    if (step > 0)
      return {
        from: clamp(length, from ?? 0, 0, length),
        to: clamp(length, to ?? length, 0, length),
        step,
      };
    warnOfBackwardSlice(query, length, from, to, step);
    return {
      from: clamp(length, from ?? length, 0, length - 1),
      to: to === null ? -1 : clamp(length, to, -1, length),
      step,
    };
  };
}

function stepped<T>(source: ArrayLike<T>, { from, to, step }: Bounds): T[] {
  const picked: T[] = [];
  for (let i = from; step > 0 ? i < to : i > to; i += step) picked.push(source[i]);
  return picked;
}

function sliceText(text: string, bounds: Bounds): string {
  return bounds.step === 1 ? slice(text, bounds.from, bounds.to) : stepped(text, bounds).join('');
}

export function compileSlice(compiler: Compiler, link: LinkOf<'slice'>, receiver: Operand): Step {
  const boundsOf = compileBounds(compiler, link);
  const { assignment } = link;
  const valueOf = assignment && compiler.value(assignment.value);
  const site = compiler.site(link);

  const read = (query: Query, self: Value): Value => {
    if (typeof self === 'string') return sliceText(self, boundsOf(query, self));
    if (self instanceof Bytes) return new Bytes(sliceText(self.data, boundsOf(query, self.data)));
    if (!(self instanceof List)) throw unsupported(self, 'slices');
    const { items } = self;
    const bounds = boundsOf(query, items);
    const picked = bounds.step === 1 ? items.slice(bounds.from, bounds.to) : stepped(items, bounds);
    return withFlaw(new List(picked));
  };

  const write = (query: Query, self: Value, run: Eval): Value => {
    if (!(self instanceof List) || self.tupleDepth)
      throw unsupported(self, 'assignment to a slice');
    if (assignment?.operator)
      throw typeError(`a slice does not support \`${assignment.operator}=\``);
    query.checkWritable(self);
    self.locks++;
    try {
      const { from, to, step } = boundsOf(query, self.items);
      if (step !== 1) throw valueError('only a slice with step 1 can be assigned to');
      const value = run(query);
      if (!(value instanceof List)) {
        throw typeError(`a slice is assigned a list or a tuple, not \`${typeName(value)}\``);
      }
      if (value === self) warnOfOwnSlice(query, self, from, to);
      try {
        spliceList(self, from, Math.max(to - from, 0), value.items);
      } catch (thrown) {
        throw refusedUnlikeServer(query, thrown);
      }
      return null;
    } finally {
      self.locks--;
    }
  };

  return (query) => {
    const self = receiver.run(query);
    if (self === undefined) return self;
    try {
      return valueOf ? write(query, self, valueOf) : read(query, self);
    } catch (error) {
      return site.fail(query, error);
    }
  };
}
