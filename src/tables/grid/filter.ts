// What is typed above a column, as a condition in ThingsQL.
import { DAY, daysFromDate } from '../../base/calendar.ts';
import { quote } from '../../language/quote.ts';
import { literal } from '../../protocol/wire-code.ts';
import { WireFloat } from '../../protocol/wire-value.ts';
import type { Schema } from '../../language/schema.ts';
import { isNumeric, type Column } from '../model/column.ts';
import { dateAt, readDate } from '../model/dates.ts';
import { Misfit } from '../model/fit.ts';
import { labelFields } from '../model/labels.ts';
import { readNumber } from '../model/numbers.ts';

const OPERATOR = /^(?:(>=|<=|!=|>|<|=)=?\s*)?(.*)$/s;

interface FilterContext {
  schema: Schema;
  /** Gives a variable that holds this date, so that it is not made anew for each row. */
  constant(code: string): string;
}

/** Code for the label of a thing, unless its type has no text. */
function labelCode(type: string, thing: string, schema: Schema): string | undefined {
  if (type === 'thing') return `str(try(str(${thing}.get('name', ${thing}.get('title', '')))))`;
  return (
    labelFields(type, schema)
      .map((field) => `str(${thing}.${field})`)
      .join(" + ' ' + ") || undefined
  );
}

/** Code for the text that a value is found and sorted by, if it has one. */
export function textCode(column: Column, value: string, schema: Schema): string | undefined {
  if (column.kind === 'text') return column.base === 'raw' ? `str(${value})` : value;
  if (column.kind === 'member') return `${value}.name()`;
  if (column.kind === 'any' || column.kind === 'other') return `str(try(str(${value})))`;
  if (column.kind !== 'reference') return undefined;
  const label = labelCode(column.base, value, schema);
  return label?.includes(' + ') ? `(${label})` : label;
}

/** `lower()` knows only ASCII, so other letters take a pattern that has both of their cases. */
export function containsCode(text: string, wanted: string): string {
  const hasCases = (letter: string): boolean =>
    letter > '~' && letter.toLowerCase() !== letter.toUpperCase();
  if (![...wanted].some(hasCases))
    return `${text}.lower().contains(${quote(wanted.toLowerCase())})`;
  const pattern = [...wanted].map((letter) =>
    hasCases(letter)
      ? `(?:${letter.toLowerCase()}|${letter.toUpperCase()})`
      : letter.replace(/[!-/:-@[-^`{-~]/, (sign) => `\\x${sign.charCodeAt(0).toString(16)}`),
  );
  return `/${pattern.join('')}/i.test(${text})`;
}

function numberCode(text: string): string | undefined {
  const number = readNumber(text.trim(), '.') ?? readNumber(text.trim(), ',');
  return number && literal(number.int ?? new WireFloat(number.float));
}

function numberCondition(
  value: string,
  operator: string | undefined,
  text: string,
): string | Misfit {
  const [low, high] = text.split('..').map(numberCode);
  const isRange = text.includes('..');
  if (!low || (isRange && (!high || operator)))
    return new Misfit('Type a number, such as 5, >5 or 1..9');
  if (isRange) return `${value} >= ${low} && ${value} <= ${high}`;
  return `${value} ${!operator || operator === '=' ? '==' : operator} ${low}`;
}

/** The first moment of a year, a month, a day or a second, and the first after it. */
function readPeriod(text: string): [start: string, end: string] | undefined {
  const [, year, month, day] = /^(\d{4})(?:-(\d\d?)(?:-(\d\d?))?)?$/.exec(text)?.map(Number) ?? [];
  if (!year) {
    const moment = /^\d{4}-/.test(text) && readDate(text, 'day');
    return moment
      ? [`datetime('${moment}')`, `datetime('${moment}').move('seconds', 1)`]
      : undefined;
  }
  if (!readDate(`${text}-1-1`.split('-').slice(0, 3).join('-'), 'day')) return undefined;
  const at = (days: number): string =>
    `datetime('${dateAt(days * DAY, 'seconds') ?? '9999-12-31T23:59:59Z'}')`;
  const end = day ? daysFromDate(year, month, day + 1) : daysFromDate(year, (month || 12) + 1, 1);
  return [at(daysFromDate(year, month || 1, day || 1)), at(end)];
}

function dateCondition(
  value: string,
  operator: string | undefined,
  text: string,
  { constant }: FilterContext,
): string | Misfit {
  const [first, last = first] = text.split('..').map((part) => readPeriod(part.trim()) ?? null);
  if (!first || !last) return new Misfit('Type a date, such as 2024, 2024-03 or >2024-03-15');
  const [[start], [, end]] = [first, last];
  if (operator === '>' || operator === '>=')
    return `${value} >= ${constant(operator === '>' ? end : start)}`;
  if (operator === '<' || operator === '<=')
    return `${value} < ${constant(operator === '<' ? start : end)}`;
  const within = `${value} >= ${constant(start)} && ${value} < ${constant(end)}`;
  return operator === '!=' ? `!(${within})` : within;
}

/** For a value that is not nil. */
function valueCondition(
  column: Column,
  value: string,
  typed: string,
  context: FilterContext,
): string | Misfit {
  const [, operator, text] = OPERATOR.exec(typed)!;
  const { kind, items } = column;
  if (isNumeric(column)) return numberCondition(value, operator, text);
  if (kind === 'date') return dateCondition(value, operator, text, context);
  if (kind === 'bool') {
    const word = ['true', 'false'].find((whole) => whole.startsWith(typed.toLowerCase()));
    return word ? `${value} == ${word}` : new Misfit('Type true or false');
  }
  if (kind === 'list' || kind === 'set') {
    if (operator && numberCode(text)) return numberCondition(`${value}.len()`, operator, text);
    const inner = filterCode(items!, 'item', typed, context);
    return inner instanceof Misfit ? inner : `${value}.some(|item| ${inner})`;
  }
  if (kind === 'reference' && /^#\d{1,15}$/.test(typed))
    return `${value}.id() == ${Number(typed.slice(1))}`;
  if (kind === 'any' && operator && numberCode(text)) {
    return `(is_int(${value}) || is_float(${value})) && ${numberCondition(value, operator, text)}`;
  }
  const shown = textCode(column, value, context.schema);
  if (!shown) return new Misfit('Type an id, such as #12');
  if (operator === '=' || operator === '!=')
    return `${shown} ${operator === '=' ? '==' : '!='} ${quote(text)}`;
  return containsCode(shown, typed);
}

/** A Misfit holds a whole sentence here, on what to type instead. */
export function filterCode(
  column: Column,
  value: string,
  typed: string,
  context: FilterContext,
): string | Misfit {
  if (column.nillable && typed === 'nil') return `is_nil(${value})`;
  if (column.nillable && /^!=?\s*nil$/.test(typed)) return `!is_nil(${value})`;
  const condition = valueCondition(column, value, typed, context);
  return column.nillable && typeof condition === 'string'
    ? `!is_nil(${value}) && ${condition}`
    : condition;
}
