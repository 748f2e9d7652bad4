import { bytesToByteString, decodeUtf8 } from '../base/byte-string.ts';
import { RawString, WireFloat, type WireValue } from './wire-value.ts';

export function formatFloat(value: number): string {
  if (Number.isNaN(value)) return 'nan';
  if (!Number.isFinite(value)) return value > 0 ? 'inf' : '-inf';
  const text = Object.is(value, -0) ? '-0' : String(value);
  return /[.e]/.test(text) ? text : `${text}.0`;
}

function hex(bytes: Uint8Array): string {
  return Array.from(bytes, (byte) => byte.toString(16).padStart(2, '0')).join('');
}

/** One line of JSON, plus `1.0` for a float, `b"hex"` for bytes and `raw"hex"` for invalid UTF-8. */
export function renderWire(value: WireValue): string {
  if (typeof value === 'string') return JSON.stringify(value);
  if (value instanceof WireFloat) return formatFloat(value.value);
  if (value instanceof RawString) return `raw"${hex(value.bytes)}"`;
  if (value instanceof Uint8Array) return `b"${hex(value)}"`;
  if (Array.isArray(value)) return `[${value.map(renderWire).join(', ')}]`;
  if (value instanceof Map) {
    const pairs = Array.from(value, ([key, item]) => `${JSON.stringify(key)}: ${renderWire(item)}`);
    return `{${pairs.join(', ')}}`;
  }
  return String(value);
}

/**
 * Valid JSON that keeps `1.0`, 64-bit ints and key order. JSON has no other way to say the rest, so
 * bytes become base64 text, and `inf` and `nan` become text too.
 */
export function wireToJson(value: WireValue, indent = '  ', margin = ''): string {
  if (value instanceof WireFloat && !Number.isFinite(value.value)) return `"${renderWire(value)}"`;
  if (value instanceof RawString) return JSON.stringify(decodeUtf8(bytesToByteString(value.bytes)));
  if (value instanceof Uint8Array) return `"${btoa(bytesToByteString(value))}"`;

  const inner = margin + indent;
  const enclose = (open: string, parts: string[], close: string): string => {
    if (!indent || !parts.length) return open + parts.join(',') + close;
    return `${open}\n${inner}${parts.join(`,\n${inner}`)}\n${margin}${close}`;
  };
  if (Array.isArray(value)) {
    const items = value.map((item) => wireToJson(item, indent, inner));
    return enclose('[', items, ']');
  }
  if (value instanceof Map) {
    const colon = indent ? ': ' : ':';
    const pairs = Array.from(
      value,
      ([key, item]) => JSON.stringify(key) + colon + wireToJson(item, indent, inner),
    );
    return enclose('{', pairs, '}');
  }
  return renderWire(value);
}
