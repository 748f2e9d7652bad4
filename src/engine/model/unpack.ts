import { bytesToByteString } from '../../base/byte-string.ts';
import { checkNesting, MsgpackReader } from '../../base/msgpack-reader.ts';
import { ProtocolError } from '../../base/protocol-error.ts';
import { toInt } from '../../language/limits.ts';
import { badDataError, typeError } from '../../language/query-error.ts';
import { encodeWire } from '../../protocol/wire-value.ts';
import { freeze, thingOf } from './construct.ts';
import { List } from './containers.ts';
import { Bytes, Float, MpData } from './scalars.ts';
import { checkKey } from './thing.ts';
import type { Value } from './value.ts';

/** Reads the next value of what a client or a module sent. Maps become plain things. */
export function readValue(reader: MsgpackReader, depth = 0): Value {
  checkNesting(depth);
  switch (reader.next()) {
    case 'nil':
      return null;
    case 'bool':
      return reader.flag;
    case 'int':
      return typeof reader.integer === 'bigint' ? toInt(reader.integer) : reader.integer;
    case 'float':
      return new Float(reader.float);
    case 'str':
      return reader.bytes;
    case 'bin':
      return new Bytes(reader.bytes);
    case 'ext':
      throw badDataError('MessagePack extension types are not accepted here');
    case 'array': {
      const items: Value[] = [];
      for (let left = reader.count; left > 0; left--) {
        const item = readValue(reader, depth + 1);
        items.push(item instanceof List ? freeze(item) : item);
      }
      return new List(items);
    }
    case 'map': {
      const entries: [string, Value][] = [];
      for (let left = reader.count; left > 0; left--) {
        if (reader.next() !== 'str') throw typeError('the keys of a thing must be strings');
        const key = reader.bytes;
        checkKey(key);
        entries.push([key, readValue(reader, depth + 1)]);
      }
      return thingOf(entries);
    }
  }
}

export function unpackValue(data: Uint8Array): Value {
  try {
    return readValue(new MsgpackReader(data));
  } catch (error) {
    throw error instanceof ProtocolError ? badDataError(error.message) : error;
  }
}

/** The answer of an `_info` function, from plain JavaScript values with ordinary text. */
export function infoData(info: unknown): MpData {
  return new MpData(bytesToByteString(encodeWire(info)));
}
