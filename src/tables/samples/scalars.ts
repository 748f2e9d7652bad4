// Makes believable values that keep the conditions of a definition, as code.
import type { Faker } from '@faker-js/faker';
import { encodeUtf8 } from '../../base/byte-string.ts';
import { DAY, daysFromDate } from '../../base/calendar.ts';
import { toInt, type Int } from '../../language/limits.ts';
import { quote } from '../../language/quote.ts';
import { literal } from '../../protocol/wire-code.ts';
import { WireFloat } from '../../protocol/wire-value.ts';
import type { Column } from '../model/column.ts';
import { dateAt } from '../model/dates.ts';
import { boundsOf, textRefusal } from '../model/refusal.ts';
import { valueCode } from '../model/value-code.ts';
import { wordsOf } from '../model/wording.ts';
import { chanceHint, numberHint, textHint, yearsHint, type Persona } from './hints.ts';
import { matchMaker } from './matching-text.ts';

/** Gives code for a value, or undefined to leave a field at its default, which always fits. */
export type Maker = (persona: Persona) => string | undefined;

/** A text that must be longer than this stays at its default. */
const MAX_TEXT_LENGTH = 2000;
/** A range of at most this size was chosen with care, so all of it is used. */
const NARROW_RANGE = 10;

/** Cuts or pads a text, at the end of a word where it can. */
function resized(text: string, min: Int, max: Int, faker: Faker): string {
  let result = text.replace(/[^ -~]/g, '');
  while (result.length < min) result += ` ${faker.word.noun().replace(/[^ -~]/g, '')}`;
  if (result.length <= max) return result;
  const wordEnd = result.lastIndexOf(' ', Number(max));
  return result.slice(0, wordEnd >= min && wordEnd > 0 ? wordEnd : Number(max));
}

function textMaker(type: string, field: string, column: Column, faker: Faker): Maker {
  const hint = textHint(type, field, column.base);
  const { condition } = column;
  const match = condition?.kind === 'pattern' ? matchMaker(condition.regex, faker) : undefined;
  return (persona) => {
    const text = hint(faker, persona);
    if (condition?.kind === 'length' && textRefusal(column, text)) {
      return condition.min > MAX_TEXT_LENGTH
        ? undefined
        : quote(resized(text, condition.min, condition.max, faker));
    }
    const fitting =
      [text, text.toLowerCase()].find((form) => !textRefusal(column, form)) ?? match?.();
    return fitting === undefined || encodeUtf8(fitting).length > MAX_TEXT_LENGTH
      ? undefined
      : quote(fitting);
  };
}

/** The hinted range as far as the definition allows it, or else the allowed part that is nearest to it. */
function rangeFor(field: string, column: Column): { min: Int; max: Int } {
  const hint = numberHint(field);
  const bounds = boundsOf(column);
  if (!bounds) return hint;
  if (Number(bounds.max) - Number(bounds.min) <= NARROW_RANGE) return bounds;
  const min = bounds.min > hint.min ? bounds.min : hint.min;
  const max = bounds.max < hint.max ? bounds.max : hint.max;
  if (min < max) return { min, max };
  const shifted = (value: Int, by: number): Int =>
    typeof value === 'bigint' ? value + BigInt(by) : value + by;
  if (bounds.min >= hint.max) {
    const high = shifted(bounds.min, 1000);
    return { min: bounds.min, max: high < bounds.max ? high : bounds.max };
  }
  const low = shifted(bounds.max, -100);
  return { min: low > bounds.min ? low : bounds.min, max: bounds.max };
}

function numberMaker(field: string, column: Column, faker: Faker): Maker {
  const { min, max } = rangeFor(field, column);
  if (
    column.kind === 'int' ||
    (column.kind === 'number' && !/price|cost|rat|lat|lon|temp|amount/.test(field))
  ) {
    const size = Number(BigInt(max) - BigInt(min));
    return () => literal(toInt(BigInt(min) + BigInt(faker.number.int(size))));
  }
  const [low, high] = [Number(min), Number(max)];
  return () => {
    const exact = Math.min(high, low + (high - low) * faker.number.float());
    const value = [Number(exact.toFixed(2)) + 0, exact].find((some) => some >= low && some <= high);
    return value === undefined ? undefined : literal(new WireFloat(value));
  };
}

function dateMaker(field: string, column: Column, faker: Faker): Maker {
  const { min, max } = yearsHint(field);
  const isDay = min < 2000 || /date|day/.test(field);
  return () => {
    const day = faker.number.int({ min: daysFromDate(min, 1, 1), max: daysFromDate(max, 12, 31) });
    const minute = isDay ? 0 : faker.number.int({ min: 7 * 60, max: 22 * 60 });
    return valueCode(column, dateAt(day * DAY + minute * 60, 'seconds')!);
  };
}

/** For a column that holds no instances, and is no list. It never gives nil. */
export function scalarMaker(typeName: string, column: Column, faker: Faker): Maker {
  const [type, field] = [typeName, column.name].map((name) => wordsOf(name).join('_'));
  switch (column.kind) {
    case 'text':
    case 'any':
      return textMaker(type, field, column, faker);
    case 'int':
    case 'float':
    case 'number':
      return numberMaker(field, column, faker);
    case 'bool': {
      const chance = chanceHint(field);
      return () => String(faker.datatype.boolean(chance));
    }
    case 'date':
      return dateMaker(field, column, faker);
    case 'member':
      return () =>
        column.members.length
          ? valueCode(column, faker.helpers.arrayElement(column.members).name)
          : undefined;
    default:
      return () =>
        column.base === 'bytes' ? `bytes(${quote(faker.string.alphanumeric(12))})` : undefined;
  }
}
