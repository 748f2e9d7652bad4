// `value[index]` and `value[from:to:step]`, read or assigned.
import { isInt } from '../../language/limits.ts';
import { lookupError, typeError, valueError, type QueryError } from '../../language/query-error.ts';
import type { Assignment, LinkOf, Node } from '../../language/syntax/ast.ts';
import { List } from '../model/containers.ts';
import { Bytes } from '../model/scalars.ts';
import { Thing } from '../model/thing.ts';
import { typeName, type Value } from '../model/value.ts';
import { setItem, spliceList } from '../model/write.ts';
import { compileCompound } from './compile-operator.ts';
import { compilePropertyAssignment, readProperty } from './compile-property.ts';
import type { Compiler } from './compiler.ts';
import type { Operand } from './operand.ts';
import type { Eval, Query } from './query.ts';
import { checkedUnlikeServer } from './server-quirks.ts';

function unsupported(self: Value, what: string): QueryError {
  return typeError(`type \`${typeName(self)}\` does not support ${what}`);
}

function positionIn(length: number, index: Value): number {
  if (!isInt(index)) throw typeError(`an index must be an \`int\`, not \`${typeName(index)}\``);
  const position = index < 0 ? Number(index) + length : Number(index);
  if (position >= 0 && position < length) return position;
  throw lookupError(`index ${index} is out of range: the length is ${length}`);
}

function keyOf(index: Value): string {
  if (typeof index === 'string') return index;
  throw typeError(`a thing takes a \`str\` as its index, not \`${typeName(index)}\``);
}

export function compileIndex(compiler: Compiler, link: LinkOf<'index'>, receiver: Operand): Eval {
  if (link.assignment) return compileIndexWrite(compiler, link, link.assignment, receiver);
  const { cell, run } = receiver;
  const { cell: indexCell, run: indexOf } = compiler.operand(link.index);
  const site = compiler.site(link);
  return (query) => {
    const self = cell.value ?? run(query);
    try {
      if (self instanceof List) {
        const index = indexCell.value ?? indexOf(query);
        return self.items[positionIn(self.items.length, index)];
      }
      if (self instanceof Thing)
        return readProperty(self, keyOf(indexCell.value ?? indexOf(query)));
      if (typeof self === 'string') return self[positionIn(self.length, indexOf(query))];
      if (!(self instanceof Bytes)) throw unsupported(self, 'an index');
      return new Bytes(self.data[positionIn(self.data.length, indexOf(query))]);
    } catch (error) {
      throw site.locate(query, error);
    }
  };
}

function compileIndexWrite(
  compiler: Compiler,
  link: LinkOf<'index'>,
  assignment: Assignment,
  { cell, run }: Operand,
): Eval {
  const { cell: indexCell, run: indexOf } = compiler.operand(link.index);
  // Both forms share one compiled value, or nested assignments would double at each level.
  const value = compiler.operand(assignment.value);
  const assignProperty = compilePropertyAssignment(compiler, link, assignment.operator, value);
  const combine = assignment.operator && compileCompound(compiler, assignment.operator, link);
  const site = compiler.site(link);
  return (query) => {
    const self = cell.value ?? run(query);
    try {
      if (!(self instanceof Thing || (self instanceof List && self.tupleDepth === 0))) {
        throw unsupported(self, 'assignment to an index');
      }
      query.checkWritable(self);
      self.locks++;
      try {
        const index = indexCell.value ?? indexOf(query);
        if (self instanceof Thing) return assignProperty(query, self, keyOf(index));
        const position = positionIn(self.items.length, index);
        const right = value.cell.value ?? value.run(query);
        if (combine === null) return setItem(self, position, right);
        const result = combine(query, self.items[position], right);
        return checkedUnlikeServer(query, () => setItem(self, position, result));
      } finally {
        self.locks--;
      }
    } catch (error) {
      throw site.locate(query, error);
    }
  };
}

interface Bounds {
  from: number;
  to: number;
  step: number;
}

function compileBounds(
  compiler: Compiler,
  link: LinkOf<'slice'>,
): (query: Query, self: { length: number }) => Bounds {
  const compileBound = (node: Node | null): ((query: Query) => number | null) => {
    if (!node) return () => null;
    const run = compiler.value(node);
    return (query) => {
      const value = run(query);
      if (value === null) return null;
      if (isInt(value)) return Number(value);
      throw typeError(`a slice takes an \`int\` or nil, not \`${typeName(value)}\``);
    };
  };
  const [fromOf, toOf, stepOf] = [link.from, link.to, link.step].map(compileBound);
  return (query, self) => {
    const [from, to, step] = [fromOf(query), toOf(query), stepOf(query) ?? 1];
    if (step === 0) throw valueError('the step of a slice cannot be zero');
    const { length } = self;
    const clamp = (bound: number, low: number, high: number): number =>
      Math.min(Math.max(bound < 0 ? bound + length : bound, low), high);
    if (step > 0)
      return { from: clamp(from ?? 0, 0, length), to: clamp(to ?? length, 0, length), step };
    return {
      from: clamp(from ?? length, 0, length - 1),
      to: to === null ? -1 : clamp(to, -1, length),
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
  return bounds.step === 1 ? text.slice(bounds.from, bounds.to) : stepped(text, bounds).join('');
}

export function compileSlice(compiler: Compiler, link: LinkOf<'slice'>, receiver: Operand): Eval {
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
    return new List(
      bounds.step === 1 ? items.slice(bounds.from, bounds.to) : stepped(items, bounds),
    );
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
      checkedUnlikeServer(query, () => spliceList(self, from, Math.max(to - from, 0), value.items));
      return null;
    } finally {
      self.locks--;
    }
  };

  return (query) => {
    const self = receiver.run(query);
    try {
      return valueOf ? write(query, self, valueOf) : read(query, self);
    } catch (error) {
      throw site.locate(query, error);
    }
  };
}
