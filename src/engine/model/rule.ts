// What one value must be: a definition with its names looked up, compiled to a test.
import { decodeUtf8, isUtf8 } from '../../base/byte-string.ts';
import { TEXT_FORMATS, type Condition } from '../../language/condition.ts';
import type { BuiltinName } from '../../language/definition.ts';
import type { Kind } from '../../language/kinds.ts';
import { INT_MAX, isInt, type Int } from '../../language/limits.ts';
import { typeError, valueError, type QueryError } from '../../language/query-error.ts';
import { List } from './containers.ts';
import { EnumDef, Member } from './enum.ts';
import { Bytes, Float, rawBytes } from './scalars.ts';
import { Special } from './special.ts';
import { Thing } from './thing.ts';
import type { TypeDef } from './type.ts';
import { kindOf, typeName, type Value } from './value.ts';

type Test = (value: Value) => boolean;
export type Base = BuiltinName | TypeDef | EnumDef;

const isString: Test = (value) => typeof value === 'string';
const ofKind =
  (kind: Kind): Test =>
  (value) =>
    kindOf(value) === kind;

const KIND_TESTS: Record<BuiltinName, Test> = {
  any: (value) =>
    !(value instanceof Special && (value.kind === 'future' || value.kind === 'module')),
  bool: (value) => typeof value === 'boolean',
  int: isInt,
  uint: isInt,
  pint: isInt,
  nint: isInt,
  float: (value) => value instanceof Float,
  number: (value) => isInt(value) || value instanceof Float,
  str: isString,
  utf8: isString,
  email: isString,
  url: isString,
  tel: isString,
  raw: (value) => rawBytes(value) !== undefined,
  bytes: (value) => value instanceof Bytes,
  datetime: ofKind('datetime'),
  timeval: ofKind('timeval'),
  regex: ofKind('regex'),
  closure: ofKind('closure'),
  error: ofKind('error'),
  room: ofKind('room'),
  task: ofKind('task'),
  enum: (value) => value === null || value instanceof Member,
  thing: (value) => value instanceof Thing,
  '[]': (value) => value instanceof List,
  '{}': ofKind('set'),
};

/** The ints that these names stand for. */
export const SIGN_RANGES: Partial<Record<BuiltinName, { min: Int; max: Int }>> = {
  uint: { min: 0, max: Infinity },
  pint: { min: 1, max: Infinity },
  nint: { min: -Infinity, max: -1 },
};

function kindTest(base: Base): Test {
  if (typeof base === 'string') return KIND_TESTS[base];
  if (base instanceof EnumDef) return (value) => value instanceof Member && value.owner === base;
  return (value) => value instanceof Thing && value.shape.type === base;
}

function intTest({ min, max }: { min: Int; max: Int }): Test {
  // Rounding the bounds changes nothing for a safe int, and spares a comparison with a BigInt.
  const [low, high] = [Number(min), Number(max)];
  return (value) =>
    typeof value === 'number'
      ? value >= low && value <= high
      : typeof value === 'bigint' && value >= min && value <= max;
}

function fullTest(base: Base, condition: Condition | null): Test {
  if (typeof base !== 'string') return kindTest(base);
  if (condition?.kind === 'pattern') {
    const { regex } = condition;
    return (value) => typeof value === 'string' && regex.test(value);
  }
  if (condition?.kind === 'range' || condition?.kind === 'length') {
    if (base === 'int') return intTest(condition);
    const [min, max] = [Number(condition.min), Number(condition.max)];
    if (base === 'float') {
      return (value) => value instanceof Float && value.value >= min && value.value <= max;
    }
    const anyBytes = base === 'str';
    return (value) =>
      typeof value === 'string' &&
      value.length >= min &&
      value.length <= max &&
      (anyBytes || isUtf8(value));
  }
  if (base === 'utf8') return (value) => typeof value === 'string' && isUtf8(value);
  if (base === 'email' || base === 'url' || base === 'tel') {
    const isValid = TEXT_FORMATS[base];
    return (value) => typeof value === 'string' && (value === '' ? !condition : isValid(value));
  }
  const range = SIGN_RANGES[base];
  return range ? intTest(range) : KIND_TESTS[base];
}

const DEMANDS: Partial<Record<BuiltinName, string>> = {
  uint: 'an int of 0 or more',
  pint: 'an int of 1 or more',
  nint: 'an int below 0',
  utf8: 'valid UTF-8',
  email: 'an email address',
  url: 'a URL',
  tel: 'a phone number',
};

export class Rule {
  readonly base: Base;
  readonly nillable: boolean;
  readonly condition: Condition | null;
  /** For a list, a set or a restricted thing; null when anything goes. */
  readonly items: Rule | null;
  /** Tests the value itself, and none of its items. */
  readonly accepts: Test;

  constructor(
    base: Base,
    nillable: boolean,
    condition: Condition | null = null,
    items: Rule | null = null,
  ) {
    this.base = base;
    this.nillable = nillable;
    this.condition = condition;
    this.items = items;
    const test = fullTest(base, condition);
    this.accepts = nillable ? (value) => value === null || test(value) : test;
  }

  get name(): string {
    return typeof this.base === 'string' ? this.base : this.base.name;
  }

  /** Without condition or items, as `restriction()` gives it. */
  get text(): string {
    return this.nillable ? `${this.name}?` : this.name;
  }

  /** The type that it asks for, if any. */
  get type(): TypeDef | null {
    return typeof this.base === 'string' || this.base instanceof EnumDef ? null : this.base;
  }

  /** The error for a value that `accepts` refused. `place` is the subject of the sentence. */
  refuse(value: Value, place: string): QueryError {
    if (value !== null && kindTest(this.base)(value))
      return valueError(`${place} must be ${this.demand()}`);
    if (this.base === 'any') return typeError(`${place} cannot be a ${typeName(value)}`);
    const wanted = this.base === '[]' ? 'list' : this.base === '{}' ? 'set' : this.name;
    const orNil = this.nillable ? ' or nil' : '';
    return typeError(`${place} must be of type \`${wanted}\`${orNil}, not \`${typeName(value)}\``);
  }

  private demand(): string {
    const { condition, base } = this;
    if (condition?.kind === 'pattern') return `a match for ${decodeUtf8(condition.regex.text)}`;
    if (condition?.kind !== 'range' && condition?.kind !== 'length') {
      return DEMANDS[base as BuiltinName] ?? this.name;
    }
    const { min, max } = condition;
    const span = max >= INT_MAX ? `${min} or more` : `${min} to ${max}`;
    if (condition.kind === 'range') return max >= INT_MAX ? span : `from ${span}`;
    return `${base === 'utf8' ? 'valid UTF-8 of' : 'a string of'} ${span} bytes`;
  }
}
