// An answer exactly as it was sent. Plain JavaScript values would lose 1.0 against 1, 64-bit ints,
// the order of keys such as "10" and "9", and strings that are not UTF-8.
import {
  bytesToByteString,
  byteStringToBytes,
  decodeUtf8,
  tryDecodeUtf8,
} from '../base/byte-string.ts';
import { checkNesting, MsgpackReader } from '../base/msgpack-reader.ts';
import { MsgpackWriter } from '../base/msgpack-writer.ts';
import { ProtocolError } from '../base/protocol-error.ts';

export class WireFloat {
  readonly value: number;
  constructor(value: number) {
    this.value = value;
  }
}

/** A string that is not valid UTF-8. */
export class RawString {
  readonly bytes: Uint8Array;
  constructor(bytes: Uint8Array) {
    this.bytes = bytes;
  }
}

/** A `number` or `bigint` is always an int. */
export type WireValue =
  | null
  | boolean
  | number
  | bigint
  | string
  | WireFloat
  | RawString
  | Uint8Array
  | WireValue[]
  | WireMap;
export type WireMap = Map<string, WireValue>;

export function decodeWire(data: Uint8Array): WireValue {
  return data.length ? readValue(new MsgpackReader(data), 0) : null;
}

function readValue(reader: MsgpackReader, depth: number): WireValue {
  checkNesting(depth);
  switch (reader.next()) {
    case 'nil':
      return null;
    case 'bool':
      return reader.flag;
    case 'int':
      return reader.integer;
    case 'float':
      return new WireFloat(reader.float);
    case 'str':
      return tryDecodeUtf8(reader.bytes) ?? new RawString(byteStringToBytes(reader.bytes));
    case 'bin':
    case 'ext':
      return byteStringToBytes(reader.bytes);
    case 'array':
      return Array.from({ length: reader.count }, () => readValue(reader, depth + 1));
    case 'map': {
      const map: WireMap = new Map();
      for (let left = reader.count; left > 0; left--) {
        map.set(decodeUtf8(reader.expect('str').bytes), readValue(reader, depth + 1));
      }
      return map;
    }
  }
}

/** Packs wire values, and plain JavaScript ones too: a whole number is an int, an object a map. */
export function encodeWire(value: unknown): Uint8Array {
  const writer = new MsgpackWriter();
  writeWire(writer, value);
  return writer.finish();
}

export function writeWire(writer: MsgpackWriter, value: unknown, depth = 0): void {
  checkNesting(depth);
  if (value === null || value === undefined) writer.nil();
  else if (typeof value === 'boolean') writer.bool(value);
  else if (typeof value === 'string') writer.text(value);
  else if (typeof value === 'number') {
    if (Number.isSafeInteger(value)) writer.int(value);
    else writer.float(value);
  } else if (typeof value === 'bigint') {
    if (BigInt.asIntN(64, value) !== value) throw new ProtocolError(`${value} exceeds 64 bits`);
    writer.int(value);
  } else if (value instanceof WireFloat) writer.float(value.value);
  else if (value instanceof RawString) writer.str(bytesToByteString(value.bytes));
  else if (value instanceof Uint8Array) writer.bin(value);
  else if (value instanceof Date) writer.text(value.toISOString());
  else if (Array.isArray(value)) {
    writer.array(value.length);
    for (const item of value) writeWire(writer, item, depth + 1);
  } else if (typeof value === 'object') {
    const entries = value instanceof Map ? [...value] : Object.entries(value);
    writer.map(entries.length);
    for (const [key, item] of entries) {
      writer.text(String(key));
      writeWire(writer, item, depth + 1);
    }
  } else throw new ProtocolError(`a ${typeof value} cannot be sent`);
}

/** The nearest plain JavaScript value: floats become numbers and maps become objects. */
export function toPlain(value: WireValue): unknown {
  if (value instanceof WireFloat) return value.value;
  if (value instanceof RawString) return decodeUtf8(bytesToByteString(value.bytes));
  if (Array.isArray(value)) return value.map(toPlain);
  if (value instanceof Map) {
    return Object.fromEntries(Array.from(value, ([key, item]) => [key, toPlain(item)]));
  }
  return value;
}
