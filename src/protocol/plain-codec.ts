// MessagePack to and from plain JavaScript values, for code that users write: a module's handler, and
// a caller of `createEngine`. A value arrives as it was, or is refused in words that say why. A
// general library alters a string that is not UTF-8, and refuses a `__proto__` key and deep nesting.

export interface PlainCodec {
  /** Throws a TypeError or a RangeError for what ThingsQL has no value for. */
  pack(value: unknown): Uint8Array;
  unpack(bytes: Uint8Array): unknown;
}

/**
 * In a string that is not UTF-8, each byte from 0x80 up is the lone surrogate U+DC00 plus that byte,
 * which packs as the byte again. This function's text also runs in a module's thread, so it may use
 * nothing from outside itself.
 */
export function plainCodec(): PlainCodec {
  const MAX_NESTING = 500;
  const BYTE_ESCAPE = 0xdc00;
  // With the `u` flag, half of a whole pair does not match.
  const ESCAPED_BYTE = /([\udc80-\udcff])/u;
  const encoder = new TextEncoder();
  const decoder = new TextDecoder('utf-8', { fatal: true, ignoreBOM: true });

  function decodeText(bytes: Uint8Array): string {
    try {
      return decoder.decode(bytes);
    } catch {
      const characters = Array.from(bytes, (byte) =>
        String.fromCharCode(byte < 0x80 ? byte : BYTE_ESCAPE + byte),
      );
      return characters.join('');
    }
  }

  function encodeText(text: string): Uint8Array {
    if (!ESCAPED_BYTE.test(text)) return encoder.encode(text);
    const bytes = text
      .split(ESCAPED_BYTE)
      .flatMap((part, index) =>
        index % 2 ? part.charCodeAt(0) - BYTE_ESCAPE : Array.from(encoder.encode(part)),
      );
    return Uint8Array.from(bytes);
  }

  function pack(root: unknown): Uint8Array {
    let bytes = new Uint8Array(256);
    let view = new DataView(bytes.buffer);
    let end = 0;

    /** Writes the tag, and gives the place of the `size` bytes after it. Call it before reading `view`. */
    function begin(tag: number, size = 0): number {
      if (end + 1 + size > bytes.length) {
        const larger = new Uint8Array(2 * (end + 1 + size));
        larger.set(bytes);
        bytes = larger;
        view = new DataView(larger.buffer);
      }
      bytes[end] = tag;
      end += 1 + size;
      return end - size;
    }

    /** A count goes in the tag up to `maxShort`, and otherwise in four bytes after `longTag`. */
    function count(size: number, shortTag: number, maxShort: number, longTag: number): void {
      if (size <= maxShort) return void begin(shortTag + size);
      const at = begin(longTag, 4);
      view.setUint32(at, size);
    }

    function content(data: Uint8Array): void {
      if (!data.length) return;
      const at = begin(data[0], data.length - 1);
      bytes.set(data, at - 1);
    }

    function writeInt(value: number | bigint): void {
      if (value >= -32 && value < 128) return void begin(Number(value) & 0xff);
      const wide = BigInt(value);
      if (BigInt.asIntN(64, wide) !== wide) throw new RangeError(`${wide} does not fit in 64 bits`);
      const isNarrow = BigInt.asIntN(32, wide) === wide;
      const at = isNarrow ? begin(0xd2, 4) : begin(0xd3, 8);
      if (isNarrow) view.setInt32(at, Number(value));
      else view.setBigInt64(at, wide);
    }

    function writeBytes(data: Uint8Array): void {
      count(data.length, 0, -1, 0xc6);
      content(data);
    }

    function writeObject(value: object, depth: number): void {
      if (ArrayBuffer.isView(value))
        return writeBytes(new Uint8Array(value.buffer, value.byteOffset, value.byteLength));
      // Not `instanceof`, which fails for a value from another realm, as under a test runner.
      const kind = Object.prototype.toString.call(value).slice('[object '.length, -1);
      if (kind.endsWith('ArrayBuffer')) return writeBytes(new Uint8Array(value as ArrayBuffer));
      if (kind === 'Date') return write((value as Date).toISOString(), depth);
      if (kind === 'Array' || kind === 'Set') {
        const items = [...(value as unknown[])];
        count(items.length, 0x90, 15, 0xdd);
        for (const item of items) write(item, depth + 1);
        return;
      }
      const entries =
        kind === 'Map' ? [...(value as Map<unknown, unknown>)] : Object.entries(value);
      // A promise, an error or a regex would arrive as an empty thing.
      if (!entries.length && !['Object', 'Map'].includes(kind))
        throw new TypeError(`ThingsQL has no value for this ${kind}`);
      count(entries.length, 0x80, 15, 0xdf);
      for (const [key, item] of entries) {
        write(String(key), depth);
        write(item, depth + 1);
      }
    }

    function write(value: unknown, depth: number): void {
      if (depth > MAX_NESTING)
        throw new RangeError(`a value may nest ${MAX_NESTING} levels, and may not contain itself`);
      if (value === null || value === undefined) begin(0xc0);
      else if (typeof value === 'boolean') begin(value ? 0xc3 : 0xc2);
      else if (typeof value === 'bigint' || Number.isSafeInteger(value)) writeInt(value as number);
      else if (typeof value === 'number') {
        const at = begin(0xcb, 8);
        view.setFloat64(at, value);
      } else if (typeof value === 'string') {
        const data = encodeText(value);
        count(data.length, 0xa0, 31, 0xdb);
        content(data);
      } else if (typeof value === 'object') writeObject(value, depth);
      else throw new TypeError(`ThingsQL has no value for this ${typeof value}`);
    }

    write(root, 0);
    return bytes.slice(0, end);
  }

  /** For what the engine has packed, which is whole and has no more than its nesting. */
  function unpack(bytes: Uint8Array): unknown {
    const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    let end = 0;
    const skip = (size: number): number => (end += size) - size;
    const take = (size: number): Uint8Array => bytes.subarray(skip(size), end);
    const list = (length: number): unknown[] => Array.from({ length }, read);
    const thing = (length: number): unknown =>
      Object.fromEntries(Array.from({ length }, () => [read(), read()]));

    /** A number of `2 ** width` bytes. */
    function int(width: number, isSigned = false): number {
      const at = skip(2 ** width);
      if (width === 0) return isSigned ? view.getInt8(at) : view.getUint8(at);
      if (width === 1) return isSigned ? view.getInt16(at) : view.getUint16(at);
      return isSigned ? view.getInt32(at) : view.getUint32(at);
    }

    const exact = (wide: bigint): number | bigint =>
      Number.isSafeInteger(Number(wide)) ? Number(wide) : wide;
    const extension = (size: number): Uint8Array => take(size + 1).slice(1);

    function read(): unknown {
      const tag = int(0);
      if (tag < 0x80) return tag;
      if (tag < 0x90) return thing(tag - 0x80);
      if (tag < 0xa0) return list(tag - 0x90);
      if (tag < 0xc0) return decodeText(take(tag - 0xa0));
      if (tag < 0xc2) return null;
      if (tag < 0xc4) return tag === 0xc3;
      if (tag < 0xc7) return take(int(tag - 0xc4)).slice();
      if (tag < 0xca) return extension(int(tag - 0xc7));
      if (tag === 0xca) return view.getFloat32(skip(4));
      if (tag === 0xcb) return view.getFloat64(skip(8));
      if (tag < 0xcf) return int(tag - 0xcc);
      if (tag === 0xcf) return exact(view.getBigUint64(skip(8)));
      if (tag < 0xd3) return int(tag - 0xd0, true);
      if (tag === 0xd3) return exact(view.getBigInt64(skip(8)));
      if (tag < 0xd9) return extension(2 ** (tag - 0xd4));
      if (tag < 0xdc) return decodeText(take(int(tag - 0xd9)));
      if (tag < 0xde) return list(int(tag - 0xdb));
      if (tag < 0xe0) return thing(int(tag - 0xdd));
      return tag - 0x100;
    }

    return bytes.length ? read() : null;
  }

  return { pack, unpack };
}
