import { bytesToByteString } from '../base/byte-string.ts';
import { INT_MIN } from '../language/limits.ts';
import { isName } from '../language/names.ts';
import { quote } from '../language/quote.ts';
import { formatFloat, wireToJson } from './wire-text.ts';
import { toPlain, WireFloat, type WireValue } from './wire-value.ts';

/** ThingsQL that gives the value. */
export function literal(value: WireValue): string {
  if (value === null) return 'nil';
  if (Array.isArray(value)) return `[${value.map(literal).join(', ')}]`;
  if (value instanceof Map) {
    if (![...value.keys()].every(isName)) return `json_load(${quote(wireToJson(value, ''))})`;
    return `{${Array.from(value, ([key, item]) => `${key}: ${literal(item)}`).join(', ')}}`;
  }
  // ThingsQL needs a point before an exponent.
  if (value instanceof WireFloat) return formatFloat(value.value).replace(/^(-?\d+)e/, '$1.0e');
  if (value instanceof Uint8Array) return `base64_decode('${btoa(bytesToByteString(value))}')`;
  // A literal has no sign, and this int has no positive twin.
  if (value === INT_MIN) return `(${INT_MIN + 1n} - 1)`;
  const plain = toPlain(value);
  return typeof plain === 'string' ? quote(plain) : String(plain);
}
