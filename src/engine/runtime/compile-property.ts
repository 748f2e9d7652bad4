// `thing.name`, read or assigned.
import { typeError, type QueryError } from '../../language/query-error.ts';
import type { Assignment, Link, LinkOf } from '../../language/syntax/ast.ts';
import { Thing } from '../model/thing.ts';
import { typeName, type Value } from '../model/value.ts';
import { setProperty, unknownProperty } from '../model/write.ts';
import { compileCompound } from './compile-operator.ts';
import type { Compiler } from './compiler.ts';
import type { Operand } from './operand.ts';
import type { Eval, Query } from './query.ts';
import { assignedOperand, checkedUnlikeServer } from './server-quirks.ts';

function noProperties(value: Value, name: string): QueryError {
  const error = typeError(`type \`${typeName(value)}\` has no properties`);
  return error.because('no-properties', name);
}

/** A property, or else a method of the thing's type as a closure. */
export function readProperty(thing: Thing, key: string): Value {
  const value = thing.get(key);
  if (value !== undefined) return value;
  const method = thing.shape.type?.methods.get(key);
  if (method === undefined) throw unknownProperty(thing, key);
  return method;
}

/** Past the end of any thing, and still a small integer to V8, as the real positions are. */
const NO_POSITION = 2 ** 29;
const LOADED_KEY_WARNING =
  "ThingsDB 1.9.2 finds a key from `json_load` with a dot only if that name is in use elsewhere; write `thing['key']` to be safe";

export function compilePropertyRead(
  compiler: Compiler,
  link: LinkOf<'property'>,
  receiver: Operand,
): Eval {
  const { cell, run } = receiver;
  const site = compiler.site(link);
  const { source } = compiler;
  let key = link.name.text;
  // Things that pass one place in the code mostly have their keys in the same order. The first
  // one is always looked up, so that it can give its warning.
  let position = NO_POSITION;
  const lookUp = (query: Query, self: Value): Value => {
    try {
      if (!(self instanceof Thing)) throw noProperties(self, key);
      const found = self.shape.indexOf(key);
      if (found < 0) return readProperty(self, key);
      // A stored closure is safe: the server registers the names in it.
      if (self.shape.loaded && source === query.source) query.warn(LOADED_KEY_WARNING);
      // The shape's own copy of the text makes the next comparison one of addresses.
      key = self.shape.keys[(position = found)];
      return self.values[found];
    } catch (error) {
      throw site.locate(query, error);
    }
  };
  return (query) => {
    const self = cell.value ?? run(query);
    if (self instanceof Thing) {
      const { keys } = self.shape;
      if (position < keys.length && keys[position] === key) return self.values[position];
    }
    return lookUp(query, self);
  };
}

/** Assigns to a key of a thing that the caller has locked. */
export type AssignProperty = (query: Query, thing: Thing, key: string) => Value;

export function compilePropertyAssignment(
  compiler: Compiler,
  link: Link,
  operator: Assignment['operator'],
  { cell, run }: Operand,
): AssignProperty {
  if (operator === null)
    return (query, thing, key) => setProperty(thing, key, cell.value ?? run(query));

  const combine = compileCompound(compiler, operator, link);
  return (query, thing, key) => {
    const right = cell.value ?? run(query);
    const index = thing.shape.indexOf(key);
    if (index < 0) throw unknownProperty(thing, key);
    const left = thing.values[index];
    const result = combine(query, left, right);
    // A set was changed in place.
    if (result === left && typeof left === 'object') return result;
    return checkedUnlikeServer(query, () => setProperty(thing, key, result, index));
  };
}

export function compilePropertyWrite(
  compiler: Compiler,
  link: LinkOf<'property'>,
  assignment: Assignment,
  { cell, run }: Operand,
): Eval {
  const key = link.name.text;
  const value = assignedOperand(compiler, assignment.value);
  const assign = compilePropertyAssignment(compiler, link, assignment.operator, value);
  const site = compiler.site(link);
  return (query) => {
    const self = cell.value ?? run(query);
    try {
      if (!(self instanceof Thing)) throw noProperties(self, key);
      query.checkWritable(self);
      self.locks++;
      try {
        return assign(query, self, key);
      } finally {
        self.locks--;
      }
    } catch (error) {
      throw site.locate(query, error);
    }
  };
}
