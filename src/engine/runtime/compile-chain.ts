// Chains such as `.users[0].name`, and the properties in them.
import type { Assignment, Link, LinkOf, NodeOf } from '../syntax/ast.ts';
import { skippedLinks } from '../syntax/walk.ts';
import { lookupError, typeError, type QueryError } from '../values/query-error.ts';
import { ErrorValue } from '../values/scalars.ts';
import { Thing } from '../values/thing.ts';
import { typeName, type Value } from '../values/value.ts';
import { setProperty, unknownProperty } from '../values/write.ts';
import { compileMethod } from './compile-call.ts';
import { compileIndex, compileSlice } from './compile-index.ts';
import { compileCompound } from './compile-operator.ts';
import { computedOperand, type Compiler, type Operand } from './compiler.ts';
import type { Eval, Query } from './query.ts';
import { assignedOperand, checkedUnlikeServer } from './server-quirks.ts';
import { Cell } from './variables.ts';

export function compileChain(compiler: Compiler, node: NodeOf<'chain'>): Eval {
  const head = node.head ? compiler.operand(node.head) : compileRoot(compiler, node);
  const skipped = skippedLinks(node);
  const run = compileLinks(compiler, head, node.links.slice(0, node.links.length - skipped.length));
  if (skipped.length === 0) return run;
  const text = compiler.source.slice(skipped[0].start, node.end).split('\n')[0].slice(0, 40);
  return (query) => {
    query.warn(
      `\`${text}\` is skipped, as ThingsDB does: a \`;\` is missing after the \`}\` before it`,
    );
    return run(query);
  };
}

function compileRoot(compiler: Compiler, node: NodeOf<'chain'>): Operand {
  const site = compiler.site(node.links[0]);
  return computedOperand((query) => {
    if (query.collection !== null) return query.collection.root;
    const error = lookupError(
      `a leading dot needs a collection, and this is \`${query.scope.name}\``,
    );
    throw site.locate(query, error.because('wrong-scope', '.', ['collection']));
  });
}

function compileLinks(compiler: Compiler, head: Operand, links: Link[]): Eval {
  let receiver = head;
  for (const [index, link] of links.entries()) {
    if ('optional' in link && link.optional) {
      const rest = [{ ...link, optional: false }, ...links.slice(index + 1)];
      return compileOptional(compiler, receiver, rest);
    }
    receiver =
      link.kind === 'method'
        ? compileMethod(compiler, link, receiver)
        : computedOperand(compileAccess(compiler, link, receiver));
  }
  return receiver.run;
}

/** `..` skips the whole rest of the chain for nil or an error. */
function compileOptional(compiler: Compiler, { cell, run }: Operand, links: Link[]): Eval {
  // The first link reads this cell before anything else runs, so recursion cannot disturb it.
  const passed = new Cell();
  const rest = compileLinks(compiler, { cell: passed, run: () => passed.value ?? null }, links);
  return (query) => {
    const value = cell.value ?? run(query);
    if (value === null || value instanceof ErrorValue) return value;
    passed.value = value;
    return rest(query);
  };
}

function compileAccess(
  compiler: Compiler,
  link: Exclude<Link, { kind: 'method' }>,
  receiver: Operand,
): Eval {
  switch (link.kind) {
    case 'index':
      return compileIndex(compiler, link, receiver);
    case 'slice':
      return compileSlice(compiler, link, receiver);
    case 'property':
      return link.assignment
        ? compilePropertyWrite(compiler, link, link.assignment, receiver)
        : compilePropertyRead(compiler, link, receiver);
  }
}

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

const NO_POSITION = 2 ** 29;
const LOADED_KEY_WARNING =
  "ThingsDB 1.9.2 finds a key from `json_load` with a dot only if that name is in use elsewhere; write `thing['key']` to be safe";

function compilePropertyRead(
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

function compilePropertyWrite(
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
