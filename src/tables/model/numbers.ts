// Numbers as people and spreadsheets write them.
import { INT_MAX, INT_MIN, toInt, type Int } from '../../language/limits.ts';

/** The other one may then stand between thousands, as may a space or an apostrophe. */
export type DecimalMark = '.' | ',';

export interface WrittenNumber {
  float: number;
  /** Its exact value, if that is whole and fits in 64 bits. */
  int: Int | undefined;
  /** It has neither a fraction nor an exponent. */
  looksWhole: boolean;
}

const PLAIN_INT = /^-?\d{1,15}$/;
const PLAIN_FRACTION = /^-?\d{1,15}\.\d{0,20}[1-9]$/;
/** What a number can start with, in any of its forms. */
const START = /^(?:[-+(.,\d−–－０-９]|nan$|inf)/i;
const FORMS = {
  '.': /^([+-]?)(\d*|[1-9]\d{0,2}([, '’])(?:\d{2,3}\3)*\d{3})(?:\.(\d*))?(?:e([+-]?\d+))?$/i,
  ',': /^([+-]?)(\d*|[1-9]\d{0,2}([. '’])(?:\d{3}\3)*\d{3})(?:,(\d*))?(?:e([+-]?\d+))?$/i,
};
const NOT_FINITE = /^(?:nan|([+-]?)inf(?:inity)?)$/i;
const MAX_LENGTH = 400;

/** Full-width digits, no-break spaces, and the minus as `−5`, `(5)` or `5-`. */
function inPlainForm(text: string): string {
  return text
    .normalize('NFKC')
    .replace(/^[−–]/, '-')
    .replace(/^\((\d.*)\)$|^(\d.*)-$/, '-$1$2');
}

function exactInt(sign: string, whole: string, fraction: string): Int | undefined {
  if (/[1-9]/.test(fraction)) return undefined;
  const value = BigInt(`${sign === '-' ? '-' : ''}0${whole}`);
  return value < INT_MIN || value > INT_MAX ? undefined : toInt(value);
}

export function readNumber(text: string, mark: DecimalMark): WrittenNumber | undefined {
  if (PLAIN_INT.test(text))
    return { float: Number(text) + 0, int: Number(text) + 0, looksWhole: true };
  if (mark === '.' && PLAIN_FRACTION.test(text))
    return { float: Number(text), int: undefined, looksWhole: false };
  if (text.length > MAX_LENGTH || !START.test(text)) return undefined;
  const parts = FORMS[mark].exec(/[^ -~]|[-)]$/.test(text) ? inPlainForm(text) : text);
  if (!parts) {
    const [word, sign] = NOT_FINITE.exec(text) ?? [];
    if (!word) return undefined;
    const float = sign === undefined ? NaN : Number(`${sign}Infinity`);
    return { float, int: undefined, looksWhole: false };
  }
  const [, sign, grouped, separator, fraction, exponent] = parts;
  if (!grouped && !fraction) return undefined;
  const whole = separator ? grouped.replaceAll(separator, '') : grouped;
  const float = Number(`${sign}${whole}.${fraction ?? ''}0e${exponent ?? 0}`) + 0;
  if (!Number.isFinite(float)) return undefined;
  if (exponent === undefined) {
    return {
      float,
      int: exactInt(sign, whole, fraction ?? ''),
      looksWhole: fraction === undefined,
    };
  }
  // A spreadsheet saves a long id as 1.23457E+11, and the digits that it cut off are lost.
  const isSpelledOut = Math.abs(float) < 1e6 || Number(exponent) <= (fraction?.length ?? 0);
  return {
    float,
    int: isSpelledOut && Number.isSafeInteger(float) ? float : undefined,
    looksWhole: false,
  };
}

/** As in a postcode or a phone number, where a number would lose what comes first. */
export function hasLeadingZero(text: string): boolean {
  return /^0\d+$/.test(text);
}
