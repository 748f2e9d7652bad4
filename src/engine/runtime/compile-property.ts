// `thing.name`, read or assigned.
import { typeError, type QueryError } from '../../language/query-error.ts';
import type { Assignment, Link, LinkOf } from '../../language/syntax/ast.ts';
import { Thing } from '../model/thing.ts';
import { typeName, type Value } from '../model/value.ts';
import { setProperty, unknownProperty } from '../model/write.ts';
import { compileCompound } from './compile-operator.ts';
import type { Compiler } from './compiler.ts';
import type { Operand } from './operand.ts';
import type { Step, Query } from './query.ts';
import { assignedOperand, refusedUnlikeServer } from './server-quirks.ts';
import type { Site } from './site.ts';

function noProperties(value: Value, name: string): QueryError {
  const error = typeError(`type \`${typeName(value)}\` has no properties`);
  return error.because('no-properties', name);
}

/** A property, or else a method of the thing's type as a closure. */
export function readProperty(
  query: Query,
  site: Site,
  thing: Thing,
  key: string,
): Value | undefined {
  const value = thing.get(key);
  if (value !== undefined) return value;
  return thing.shape.type?.methods.get(key) ?? site.fail(query, unknownProperty(thing, key));
}

/** Past the end of any thing, and still a small integer to V8, as the real positions are. */
const NO_POSITION = 2 ** 29;
const LOADED_KEY_WARNING =
  "ThingsDB 1.9.2 finds a key from `json_load` with a dot only if that name is in use elsewhere; write `thing['key']` to be safe";

export function compilePropertyRead(
  compiler: Compiler,
  link: LinkOf<'property'>,
  receiver: Operand,
): Step {
  const { cell, run } = receiver;
  const site = compiler.site(link);
  const { source } = compiler;
  let key = link.name.text;
  // Things that pass one place in the code mostly have their keys in the same order. The first
  // one is always looked up, so that it can give its warning.
  let position = NO_POSITION;
  const lookUp = (query: Query, self: Value | undefined): Value | undefined => {
    if (self === undefined) return self;
    if (!(self instanceof Thing)) return site.fail(query, noProperties(self, key));
    const found = self.shape.indexOf(key);
    if (found < 0) return readProperty(query, site, self, key);
    // A stored closure is safe: the server registers the names in it.
    if (self.shape.loaded && source === query.source) query.warn(LOADED_KEY_WARNING);
    // The shape's own copy of the text makes the next comparison one of addresses.
    key = self.shape.keys[(position = found)];
    return self.values[found];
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
export type AssignProperty = (query: Query, thing: Thing, key: string) => Value | undefined;

export function compilePropertyAssignment(
  compiler: Compiler,
  link: Link,
  operator: Assignment['operator'],
  { cell, run }: Operand,
): AssignProperty {
  if (operator === null) {
    return (query, thing, key) => {
      const value = cell.value ?? run(query);
      return value === undefined ? value : setProperty(thing, key, value);
    };
  }

  const site = compiler.site(link);
  const combine = compileCompound(compiler, operator, link);
  return (query, thing, key) => {
    const right = cell.value ?? run(query);
    if (right === undefined) return right;
    const index = thing.shape.indexOf(key);
    if (index < 0) return site.fail(query, unknownProperty(thing, key));
    const left = thing.values[index];
    const result = combine(query, left, right);
    // A set was changed in place.
    if (result === undefined || (typeof left === 'object' && result === left)) return result;
    try {
      return setProperty(thing, key, result, index);
    } catch (thrown) {
      return site.fail(query, refusedUnlikeServer(query, thrown));
    }
  };
}

export function compilePropertyWrite(
  compiler: Compiler,
  link: LinkOf<'property'>,
  assignment: Assignment,
  { cell, run }: Operand,
): Step {
  const key = link.name.text;
  const value = assignedOperand(compiler, assignment.value);
  const assign = compilePropertyAssignment(compiler, link, assignment.operator, value);
  const site = compiler.site(link);
  return (query) => {
    const self = cell.value ?? run(query);
    if (self === undefined) return self;
    if (!(self instanceof Thing)) return site.fail(query, noProperties(self, key));
    try {
      query.checkWritable(self);
      self.locks++;
      try {
        return assign(query, self, key);
      } finally {
        self.locks--;
      }
    } catch (error) {
      return site.fail(query, error);
    }
  };
}
