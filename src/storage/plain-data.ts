// The content of stored rows and files: MessagePack for JSON's values and bytes. It is built on the
// engine's reader and writer, since a library would add 5 KB to what every visitor downloads.
import { decodeUtf8 } from '../base/byte-string.ts';
import { checkNesting, MsgpackReader } from '../base/msgpack-reader.ts';
import { MsgpackWriter } from '../base/msgpack-writer.ts';
import { ProtocolError } from '../base/protocol-error.ts';
import { writeWire } from '../protocol/wire-value.ts';

function write(writer: MsgpackWriter, value: unknown, depth: number): void {
  checkNesting(depth);
  if (Array.isArray(value)) {
    writer.array(value.length);
    for (const item of value) write(writer, item, depth + 1);
  } else if (typeof value === 'object' && value !== null && !(value instanceof Uint8Array)) {
    const entries = Object.entries(value).filter(([, item]) => item !== undefined);
    writer.map(entries.length);
    for (const [key, item] of entries) {
      writer.text(key);
      write(writer, item, depth + 1);
    }
  } else writeWire(writer, value);
}

/** A property that is undefined is left out. */
export function packPlainData(value: unknown): Uint8Array {
  const writer = new MsgpackWriter();
  write(writer, value, 0);
  return writer.finish();
}

function read(reader: MsgpackReader, depth: number): unknown {
  checkNesting(depth);
  const bytes = reader.nextIfBin();
  if (bytes) return bytes;
  const readItem = (): unknown => read(reader, depth + 1);
  switch (reader.next()) {
    case 'nil':
      return null;
    case 'bool':
      return reader.flag;
    case 'int':
      return Number(reader.integer);
    case 'float':
      return reader.float;
    case 'str':
      return decodeUtf8(reader.bytes);
    case 'array':
      return Array.from({ length: reader.count }, readItem);
    case 'map':
      return Object.fromEntries(
        Array.from({ length: reader.count }, () => [
          decodeUtf8(reader.expect('str').bytes),
          readItem(),
        ]),
      );
    default:
      throw new ProtocolError('the data holds an extension type');
  }
}

/** Bytes in the result are views of `data`. Throws a ProtocolError unless it is one whole value. */
export function unpackPlainData(data: Uint8Array): unknown {
  const reader = new MsgpackReader(data);
  const value = read(reader, 0);
  if (!reader.done) throw new ProtocolError('the data goes on after its value');
  return value;
}
