import { isAscii, isUtf8 } from '../../../base/byte-string.ts';
import { isEmail, isTel, isUrl } from '../../../language/text-checks.ts';
import { findZone } from '../../model/datetime/zones.ts';
import { builtinFunction, type Builtin } from '../../runtime/declare.ts';

/** The server does not count the zero byte as ASCII. */
export function isPlainAscii(text: string): boolean {
  return isAscii(text) && !text.includes('\0');
}

function textCheck(
  name: string,
  holds: (text: string) => boolean,
  what: string,
  passing: string,
  failing: string,
): Builtin {
  return builtinFunction({
    name,
    params: ['value: any'],
    returns: 'bool',
    doc: `Tells whether a value is a string ${what}.`,
    example: { code: `[${name}(${passing}), ${name}(${failing})]`, result: '[true, false]' },
    run: (_, value) => typeof value === 'string' && holds(value),
  });
}

export const textCheckBuiltins = [
  textCheck('is_ascii', isPlainAscii, 'of ASCII characters only', "'tea'", "'thé'"),
  textCheck('is_utf8', isUtf8, 'of valid UTF-8, which a slice can break', "'thé'", "'thé'[:3]"),
  textCheck('is_email', isEmail, 'in the form of an email address', "'desk@example.org'", "'desk'"),
  textCheck(
    'is_url',
    isUrl,
    'in the form of an `http`, `https` or `ftp` address',
    "'https://example.org'",
    "'example.org'",
  ),
  textCheck('is_tel', isTel, 'in the form of a telephone number', "'+1 202 555 0143'", "'call me'"),
  textCheck(
    'is_time_zone',
    (name) => findZone(name) !== undefined,
    'that `time_zones_info()` lists',
    "'Asia/Tokyo'",
    "'Tokyo'",
  ),
];
