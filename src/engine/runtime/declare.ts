// One declaration for each built-in. It feeds the argument checks, the types of `run`, the
// needs-a-change pass, the scope rules, the editor and the reference.
//
// A parameter is written `name: type`, `name?: type` or `...name: type`. A type is a key of
// `ParamTypes`, or several joined by ` | `. With `lazy` before it, `run` gets the unevaluated code
// and checks the value itself; with `tried` too, but as a `Step`. A missing optional argument is undefined; the rest is an array.
// The count is checked before any argument runs, and each type right after its argument ran.
// `run` may throw an error. One that queries often catch is quicker as `return fail(query, error)`.
import type { Kind } from '../../language/kinds.ts';
import type { Int } from '../../language/limits.ts';
import type { Regex } from '../../language/regex.ts';
import type { ScopeKind } from '../../language/scope-name.ts';
import type { BuiltinInfo, Effect, Param } from '../../language/signature.ts';
import type { AnonymousType } from '../model/anonymous.ts';
import type { Closure } from '../model/closure.ts';
import type { List, ThingSet } from '../model/containers.ts';
import type { DateTime } from '../model/datetime/datetime.ts';
import type { Member } from '../model/enum.ts';
import type { Room } from '../model/room.ts';
import type { Bytes, ErrorValue, Float, MpData } from '../model/scalars.ts';
import type { Thing } from '../model/thing.ts';
import type { Value } from '../model/value.ts';
import type { Wrap } from '../model/wrap.ts';
import type { Future } from './future.ts';
import type { Eval, Query, Step } from './query.ts';
import type { Task } from './task.ts';

/** The class for each kind. */
export interface KindTypes {
  nil: null;
  bool: boolean;
  int: Int;
  float: Float;
  str: string;
  bytes: Bytes;
  mpdata: MpData;
  error: ErrorValue;
  regex: Regex;
  datetime: DateTime;
  timeval: DateTime;
  list: List;
  tuple: List;
  set: ThingSet;
  thing: Thing;
  typed: Thing;
  closure: Closure;
  room: Room;
  enum: Member;
  wrap: Wrap;
  ano: AnonymousType;
  future: Future;
  task: Task;
}

/** As a parameter's type, `list` takes a tuple too, `thing` an instance, and `datetime` a timeval. */
interface ParamTypes extends KindTypes {
  any: Value;
  number: Int | Float;
  raw: string | Bytes | MpData;
}

type TypeOf<T extends string> = T extends `lazy ${string}`
  ? Eval
  : T extends `tried ${string}`
    ? Step
    : T extends `${infer First} | ${infer Rest}`
      ? TypeOf<First> | TypeOf<Rest>
      : T extends keyof ParamTypes
        ? ParamTypes[T]
        : never;

type ArgumentOf<P> = P extends `...${string}: ${infer T}`
  ? TypeOf<T>[]
  : P extends `${string}?: ${infer T}`
    ? TypeOf<T> | undefined
    : P extends `${string}: ${infer T}`
      ? TypeOf<T>
      : never;

type Arguments<P extends readonly string[]> = { -readonly [I in keyof P]: ArgumentOf<P[I]> };

type Checks<P extends readonly string[]> = {
  [I in keyof P]?: (query: Query, value: ArgumentOf<P[I]>) => unknown;
};

interface Declaration<P extends readonly string[]> extends Pick<
  BuiltinInfo,
  'name' | 'returns' | 'doc' | 'example'
> {
  params: P;
  effect?: Effect;
  /** Nobody else has the list that it gives, so its array can be used again; see `spare-arrays.ts`. */
  isFresh?: boolean;
  /** By position: raises for a bad value right after its type is checked, before the next one runs. */
  checks?: NoInfer<Checks<P>>;
}

export interface Builtin extends BuiltinInfo {
  isFresh?: boolean;
  access?: 'write' | 'walk';
  checks?: readonly ((query: Query, value: unknown) => unknown)[];
  guard?(query: Query, self?: unknown): unknown;
  run(query: Query, ...args: unknown[]): Value | undefined;
}

const ALL_SCOPES: readonly ScopeKind[] = ['collection', 'thingsdb', 'node'];

function parseParam(text: string): Param {
  const [, dots, name, mark, lazy, type] =
    /^(\.\.\.)?(\w+)(\?)?: (lazy |tried )?(.+)$/.exec(text) ?? [];
  return {
    name,
    type,
    optional: !!(mark ?? dots),
    rest: !!dots,
    lazy: !!lazy,
    ...(lazy === 'tried ' && { tried: true }),
  };
}

export function builtinFunction<const P extends readonly string[]>(
  declaration: Declaration<P> & {
    /** Everywhere, unless this is given. */
    scopes?: readonly ScopeKind[];
    /** Raises before the arguments are even counted, as for a missing privilege. */
    guard?: (query: Query) => unknown;
    run: (query: Query, ...args: Arguments<P>) => Value | undefined;
  },
): Builtin {
  const { params, effect = 'none', scopes = ALL_SCOPES } = declaration;
  return { ...declaration, params: params.map(parseParam), effect, scopes, on: [] } as Builtin;
}

export function builtinMethod<K extends keyof KindTypes & Kind, const P extends readonly string[]>(
  declaration: Declaration<P> & {
    on: readonly K[];
    /**
     * For a thing, list or set. `write` checks that it may be changed, and locks it from before the
     * arguments run. `walk` locks it while `run` runs, so that a callback cannot change it.
     */
    access?: 'write' | 'walk';
    /** Raises before the arguments are even counted. */
    guard?: (query: Query, self: KindTypes[K]) => unknown;
    run: (query: Query, self: KindTypes[K], ...args: Arguments<P>) => Value | undefined;
  },
): Builtin {
  const { params, effect = 'none' } = declaration;
  return { ...declaration, params: params.map(parseParam), effect, scopes: ALL_SCOPES } as Builtin;
}
