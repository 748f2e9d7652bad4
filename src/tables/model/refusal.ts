// Says, before anything runs, why a definition would refuse a value of the right kind.
import { decodeUtf8, encodeUtf8 } from '../../base/byte-string.ts';
import { TEXT_FORMATS } from '../../language/condition.ts';
import { INT_MAX, INT_MIN, type Int } from '../../language/limits.ts';
import type { Column } from './column.ts';

interface Bounds {
  min: Int;
  max: Int;
}

const SIGNED = new Map<string, Bounds>([
  ['uint', { min: 0, max: INT_MAX }],
  ['pint', { min: 1, max: INT_MAX }],
  ['nint', { min: INT_MIN, max: -1 }],
]);
const FORMAT_NAMES = {
  email: 'an email address',
  url: 'a URL, such as https://example.com',
  tel: 'a phone number',
};

/** The lowest and the highest number that a column takes, unless it takes all. */
export function boundsOf({ base, condition }: Column): Bounds | undefined {
  return condition?.kind === 'range' ? condition : SIGNED.get(base);
}

function spanText({ min, max }: Bounds): string {
  if (max >= INT_MAX) return `${min} or more`;
  return min <= INT_MIN ? `${max} or less` : min === max ? String(min) : `${min} to ${max}`;
}

/** Completes the sentence "The value …". */
export function numberRefusal(column: Column, value: Int): string | undefined {
  const bounds = boundsOf(column);
  return !bounds || (value >= bounds.min && value <= bounds.max)
    ? undefined
    : `must be ${spanText(bounds)}`;
}

/** Completes the sentence "The value …". */
export function textRefusal({ base, condition }: Column, text: string): string | undefined {
  if (condition?.kind === 'pattern') {
    const { regex } = condition;
    return regex.test(encodeUtf8(text)) ? undefined : `must match ${decodeUtf8(regex.text)}`;
  }
  if (condition?.kind === 'length') {
    const { length } = encodeUtf8(text);
    if (length >= condition.min && length <= condition.max) return undefined;
    return `must be ${spanText(condition)} bytes long, not ${length}`;
  }
  if (base !== 'email' && base !== 'url' && base !== 'tel') return undefined;
  return (text === '' ? !condition : TEXT_FORMATS[base](text))
    ? undefined
    : `must be ${FORMAT_NAMES[base]}`;
}
