// Turns what was typed, or read from a file, into what a column stores.
//
// A fitted value is plain data, so that it can be sent as an argument: a date is its text, a member
// its name and a reference its id. `value-code.ts` writes the code that makes the real value of it.
import { isInt } from '../../language/limits.ts';
import { readJson, withoutIds } from '../../protocol/read-json.ts';
import { literal } from '../../protocol/wire-code.ts';
import { renderWire } from '../../protocol/wire-text.ts';
import { WireFloat, type WireMap, type WireValue } from '../../protocol/wire-value.ts';
import type { Column } from './column.ts';
import { dateAt, hasLocalOrder, readDate, type DateCount, type DateOrder } from './dates.ts';
import { hasLeadingZero, readNumber, type DecimalMark, type WrittenNumber } from './numbers.ts';
import { numberRefusal, textRefusal } from './refusal.ts';

export class Misfit {
  /** Completes the sentence "The value …". */
  readonly reason: string;
  constructor(reason: string) {
    this.reason = reason;
  }
}

export type Fitted = WireValue | Misfit;

/** How to read what could mean more than one thing. */
export interface Conventions {
  mark: DecimalMark;
  /** Without it, a date that reads differently in the two orders does not fit. */
  order?: DateOrder;
  count?: DateCount;
  /** Finds the instance that a value stands for. */
  refer?(column: Column, value: WireValue): Fitted;
}

const BOOLS = new Map([
  ...['true', 'yes', 'y', 't', '1'].map((word) => [word, true] as const),
  ...['false', 'no', 'n', 'f', '0'].map((word) => [word, false] as const),
]);

/** How databases and statistics programs write "no value". In a column of text these are text. */
export function meansNil(text: string): boolean {
  return text.length <= 4 && /^(?:null|nil|n\/?a|\\N)$/i.test(text);
}

function unless(reason: string | undefined, value: WireValue): Fitted {
  return reason ? new Misfit(reason) : value;
}

function isScalar(value: WireValue): boolean {
  return typeof value !== 'object' || value instanceof WireFloat;
}

function numberIn(value: WireValue, mark: DecimalMark): WrittenNumber | undefined {
  if (typeof value === 'string') return readNumber(value.trim(), mark);
  if (isInt(value)) return { float: Number(value), int: value, looksWhole: true };
  if (!(value instanceof WireFloat)) return undefined;
  return {
    float: value.value,
    int: Number.isSafeInteger(value.value) ? value.value : undefined,
    looksWhole: false,
  };
}

function fitNumber(column: Column, value: WireValue, mark: DecimalMark): Fitted {
  const number = numberIn(value, mark);
  if (!number)
    return new Misfit(`must be ${column.kind === 'int' ? 'a whole number' : 'a number'}`);
  if (typeof value === 'string' && hasLeadingZero(value))
    return new Misfit('would lose its leading zero as a number');
  const { int, float, looksWhole } = number;
  if (looksWhole && int === undefined) return new Misfit('does not fit in 64 bits');
  const floatIsExact = typeof int !== 'bigint' || BigInt(float) === int;
  if (column.kind === 'int' || (column.kind === 'number' && (looksWhole || !floatIsExact))) {
    if (int !== undefined) return unless(numberRefusal(column, int), int);
    return new Misfit(
      Number.isInteger(float)
        ? 'must be a whole number with all its digits'
        : 'must be a whole number',
    );
  }
  if (!floatIsExact) return new Misfit('would lose digits as a float');
  return unless(numberRefusal(column, float), new WireFloat(float));
}

function fitDate(value: WireValue, { order, count, mark }: Conventions): Fitted {
  if (typeof value === 'string') {
    const text = value.trim();
    const date = readDate(text, order ?? 'day');
    const other = !order && hasLocalOrder(text) ? readDate(text, 'month') : date;
    if (date && other && date !== other)
      return new Misfit('could have the day or the month first, so write it like 2024-01-31');
    if (date ?? other) return (date ?? other)!;
  }
  const number = count && numberIn(value, mark);
  return (
    (number && dateAt(number.float, count)) ??
    new Misfit('must be a date, such as 2024-01-31 or 2024-01-31 14:30')
  );
}

/** By its name, or else by its value. */
function fitMember({ members, base }: Column, value: WireValue): Fitted {
  const text = typeof value === 'string' ? value.trim() : literal(value);
  const member =
    members.find(({ name }) => name === text) ??
    members.find(({ code }) => code === text || code === literal(value)) ??
    members.find(({ name }) => name.toLowerCase() === text.toLowerCase());
  if (member) return member.name;
  const names = members.slice(0, 8).map(({ name }) => name);
  return new Misfit(
    `must be a member of ${base}: ${names.join(', ')}${members.length > 8 ? ', …' : ''}`,
  );
}

/** A list or a thing that is written as JSON in a cell. */
export function jsonIn(text: string): Fitted {
  try {
    return readJson(text, { forStoring: true });
  } catch (error) {
    return new Misfit(
      `is not valid JSON (${(error as Error).message.replace(/ at line 1,(.*)\.$/, ' at$1')})`,
    );
  }
}

function fitItems(column: Column, value: WireValue, conventions: Conventions): Fitted {
  let items: Fitted = value;
  if (typeof value === 'string') {
    const separator = value.includes(';') ? ';' : ',';
    items = /^\s*\[/.test(value)
      ? jsonIn(value)
      : value.split(separator).map((item) => item.trim());
  }
  if (items instanceof Misfit) return items;
  if (!Array.isArray(items)) return new Misfit('must be a list');
  const fitted = items.map((item) => fit(column.items!, item, conventions));
  const at = fitted.findIndex((item) => item instanceof Misfit);
  return at < 0
    ? (fitted as WireValue[])
    : new Misfit(`has an item (number ${at + 1}) that ${(fitted[at] as Misfit).reason}`);
}

function fitPlainThing({ items }: Column, value: WireValue, conventions: Conventions): Fitted {
  const thing = typeof value === 'string' && /^\s*\{/.test(value) ? jsonIn(value) : value;
  if (thing instanceof Misfit) return thing;
  if (!(thing instanceof Map)) return new Misfit('must be a JSON object');
  if (!items) return withoutIds(thing);
  if (!isPlainData(items)) return new Misfit(`cannot be made to hold values of ${items.base}`);
  const fitted = new Map<string, WireValue>();
  for (const [key, item] of withoutIds(thing) as WireMap) {
    const one = fit(items, item, conventions);
    if (one instanceof Misfit) return new Misfit(`has a "${key}" that ${one.reason}`);
    fitted.set(key, one);
  }
  return fitted;
}

/** Whether a fitted value of this column is the value itself, with no code needed to make it. */
export function isPlainData({ kind, base, items }: Column): boolean {
  if (kind === 'list') return isPlainData(items!);
  if (kind === 'reference') return base === 'thing';
  return !['date', 'member', 'set', 'other'].includes(kind);
}

function isBlank(column: Column, value: WireValue): boolean {
  if (typeof value !== 'string' || column.kind === 'text' || column.kind === 'any')
    return value === null;
  const text = value.trim();
  return text === '' || (meansNil(text) && fitMember(column, text) instanceof Misfit);
}

export function fit(column: Column, value: WireValue, conventions: Conventions): Fitted {
  const { kind } = column;
  if (isBlank(column, value)) {
    if (column.nillable) return null;
    return kind === 'list' || kind === 'set'
      ? []
      : new Misfit(`is missing, and ${column.written} cannot be nil`);
  }
  switch (kind) {
    case 'text': {
      if (!isScalar(value)) return new Misfit('must be text');
      const text = typeof value === 'string' ? value : renderWire(value);
      return unless(textRefusal(column, text), text);
    }
    case 'int':
    case 'float':
    case 'number':
      return fitNumber(column, value, conventions.mark);
    case 'bool':
      return (
        (isScalar(value) ? BOOLS.get(String(value).trim().toLowerCase()) : undefined) ??
        new Misfit('must be true or false')
      );
    case 'date':
      return fitDate(value, conventions);
    case 'member':
      return fitMember(column, value);
    case 'reference':
      if (column.base === 'thing') return fitPlainThing(column, value, conventions);
      return (
        conventions.refer?.(column, value) ?? new Misfit(`must be an instance of ${column.base}`)
      );
    case 'list':
    case 'set':
      return fitItems(column, value, conventions);
    case 'any':
      return withoutIds(value);
    case 'other':
      return new Misfit(`is of the kind ${column.base}, which only code can make`);
  }
}
