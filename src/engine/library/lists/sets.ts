import { isInt } from '../../../language/limits.ts';
import { lookupError } from '../../../language/query-error.ts';
import { wrongCount } from '../../../language/signature.ts';
import { Closure } from '../../model/closure.ts';
import { setOf } from '../../model/construct.ts';
import { List, ThingSet } from '../../model/containers.ts';
import type { Thing } from '../../model/thing.ts';
import { isTruthy } from '../../model/value.ts';
import { addMember, admitMember, asMember, removeMember } from '../../model/write.ts';
import { wrongArgument } from '../../runtime/arguments.ts';
import { callbackFor } from '../../runtime/builtin-call.ts';
import { builtinFunction, builtinMethod } from '../../runtime/declare.ts';
import type { Eval, Query } from '../../runtime/query.ts';

const on = ['set'] as const;

function matching(query: Query, set: ThingSet, test: Closure, more: Eval[]): Thing[] {
  if (more.length > 1) throw wrongCount('remove', 1, 2, more.length + 1);
  const limit = more.length ? more[0](query) : Infinity;
  if (!isInt(limit)) throw wrongArgument('remove', 2, 'int', limit);
  test.checkCallable(query);
  const callback = callbackFor(query, set, test);
  const found: Thing[] = [];
  for (const thing of set.things) {
    if (found.length === limit) break;
    if (isTruthy(callback.call(query, thing, thing.id || null))) found.push(thing);
  }
  return found;
}

/** The further arguments of `add`. When one fails, the server takes back half of each link that it made. */
function admitOthers(query: Query, set: ThingSet, first: Thing, args: Eval[]): Thing[] {
  const others: Thing[] = [];
  try {
    for (const arg of args) others.push(admitMember(set, arg(query)));
    return others;
  } catch (error) {
    if (set.field?.relation && [first, ...others].some((thing) => !set.has(thing))) {
      query.warn(
        'ThingsDB 1.9.2 leaves a relation one-sided when `add` fails after its first argument',
      );
    }
    throw error;
  }
}

export const setBuiltins = [
  builtinFunction({
    name: 'set',
    params: ['...things: any'],
    returns: 'set',
    doc: 'A set of the given things, or of those in one list. A set holds only things, each once, in no fixed order. Combine sets with `|`, `&`, `-` and `^`.',
    example: { code: 't = {}; set(t, t, {}).len()', result: '2' },
    run(_, args) {
      const only = args.length === 1 ? args[0] : null;
      if (only instanceof ThingSet) return only;
      return setOf((only instanceof List ? only.items : args).map(asMember));
    },
  }),
  builtinMethod({
    on,
    name: 'has',
    params: ['thing: thing'],
    returns: 'bool',
    doc: 'Tells whether this very thing is in the set.',
    example: { code: 't = {}; [set(t).has(t), set(t).has({})]', result: '[true, false]' },
    run: (_, set, thing) => set.has(thing),
  }),
  builtinMethod({
    on,
    name: 'one',
    params: [],
    returns: 'item',
    doc: 'One of the things, without a promise which. An empty set raises a `lookup_err`.',
    example: { code: 'set({n: 9}).one()', result: '{"n": 9}' },
    run(_, { first }) {
      if (!first) throw lookupError('the set is empty');
      return first;
    },
  }),
  builtinMethod({
    on,
    name: 'add',
    params: ['thing: any', '...more: lazy any'],
    returns: 'int',
    effect: 'container',
    access: 'write',
    doc: 'Adds things, and gives how many of them were new.',
    example: { code: 't = {}; s = set(t); s.add(t, {})', result: '1' },
    run(query, set, thing, more) {
      const first = admitMember(set, thing);
      const others = more.length ? admitOthers(query, set, first, more) : [];
      let added = addMember(set, first) ? 1 : 0;
      for (const other of others) if (addMember(set, other)) added++;
      return added;
    },
  }),
  builtinMethod({
    on,
    name: 'remove',
    params: ['thing_or_test: thing | closure', '...more: lazy any'],
    returns: 'list',
    effect: 'data',
    access: 'write',
    doc: 'Removes the given things, or those that pass a test, and gives them as a list. After a test, an int caps how many.',
    example: { code: 'set({n: 1}, {n: 2}).remove(|t| t.n == 2)', result: '[{"n": 2}]' },
    run(query, set, first, more) {
      if (first instanceof Closure) {
        // The test itself may have taken some out, through a relation.
        const found = matching(query, set, first, more);
        for (const thing of found) removeMember(set, thing);
        return new List(found);
      }
      const things = [first, ...more.map((arg) => asMember(arg(query)))];
      return new List(things.filter((thing) => removeMember(set, thing)));
    },
  }),
  builtinMethod({
    on,
    name: 'clear',
    params: [],
    returns: 'nil',
    effect: 'data',
    access: 'write',
    doc: 'Removes all things from the set.',
    example: { code: 's = set({}); s.clear(); s', result: '[]' },
    run(_, set) {
      for (const thing of set.things) removeMember(set, thing);
      return null;
    },
  }),
];
