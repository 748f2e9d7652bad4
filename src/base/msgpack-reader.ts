import { bytesToByteString } from './byte-string.ts';
import { ProtocolError } from './protocol-error.ts';

export const MAX_NESTING = 500;

export type Token = 'nil' | 'bool' | 'int' | 'float' | 'str' | 'bin' | 'ext' | 'array' | 'map';

/** Reads MessagePack token by token. `next()` names the token and fills the field that goes with it. */
export class MsgpackReader {
  /** bool */
  flag = false;
  /** int: a number while it is safe, a bigint beyond. */
  integer: number | bigint = 0;
  /** float */
  float = 0;
  /** str, bin and ext: a byte string. */
  bytes = '';
  /** ext */
  extType = 0;
  /** array and map: how many items or pairs follow. */
  count = 0;
  at = 0;

  readonly data: Uint8Array;
  private readonly view: DataView;

  constructor(data: Uint8Array) {
    this.data = data;
    this.view = new DataView(data.buffer, data.byteOffset, data.length);
  }

  get done(): boolean {
    return this.at >= this.data.length;
  }

  next(): Token {
    const tag = this.data[this.take(1)];
    if (tag < 0x80) return this.int(tag);
    if (tag < 0x90) return this.collection('map', tag & 15);
    if (tag < 0xa0) return this.collection('array', tag & 15);
    if (tag < 0xc0) return this.string('str', tag & 31);
    if (tag >= 0xe0) return this.int(tag - 0x100);
    if (tag === 0xc0) return 'nil';
    if (tag === 0xc1) throw new ProtocolError('the data is not MessagePack');
    if (tag <= 0xc3) {
      this.flag = tag === 0xc3;
      return 'bool';
    }
    if (tag <= 0xc6) return this.string('bin', this.uint(1 << (tag - 0xc4)));
    if (tag <= 0xc9) return this.extension(this.uint(1 << (tag - 0xc7)));
    if (tag <= 0xcb) {
      const { view } = this;
      this.float = tag === 0xca ? view.getFloat32(this.take(4)) : view.getFloat64(this.take(8));
      return 'float';
    }
    if (tag <= 0xce) return this.int(this.uint(1 << (tag - 0xcc)));
    if (tag === 0xcf) return this.int64(this.view.getBigUint64(this.take(8)));
    if (tag <= 0xd2) {
      const size = 1 << (tag - 0xd0);
      const unusedBits = 32 - 8 * size;
      return this.int((this.uint(size) << unusedBits) >> unusedBits);
    }
    if (tag === 0xd3) return this.int64(this.view.getBigInt64(this.take(8)));
    if (tag <= 0xd8) return this.extension(1 << (tag - 0xd4));
    if (tag <= 0xdb) return this.string('str', this.uint(1 << (tag - 0xd9)));
    return this.collection(tag <= 0xdd ? 'array' : 'map', this.uint(tag & 1 ? 4 : 2));
  }

  /** Reads a `bin` token, if that is next, as a view of the data: quick, however large it is. */
  nextIfBin(): Uint8Array | undefined {
    const width = this.data[this.at] - 0xc4;
    if (!(width >= 0 && width <= 2)) return undefined;
    this.at++;
    return this.data.subarray(this.take(this.uint(1 << width)), this.at);
  }

  /** Reads a token that must be of this kind. */
  expect(token: Token): this {
    const found = this.next();
    if (found !== token) throw new ProtocolError(`expected ${token} in the data, found ${found}`);
    return this;
  }

  /** Passes one whole value and gives its bytes. */
  skip(): Uint8Array {
    const start = this.at;
    for (let left = 1; left > 0; left--) {
      const token = this.next();
      if (token === 'array') left += this.count;
      else if (token === 'map') left += 2 * this.count;
    }
    return this.data.subarray(start, this.at);
  }

  private int(value: number | bigint): Token {
    this.integer = value;
    return 'int';
  }

  private int64(value: bigint): Token {
    const rounded = Number(value);
    return this.int(Number.isSafeInteger(rounded) ? rounded : value);
  }

  private collection(token: Token, count: number): Token {
    // Every item takes a byte, so a larger count is a lie that would make readers allocate.
    if (count > this.data.length - this.at) throw new ProtocolError('the data is cut off');
    this.count = count;
    return token;
  }

  private extension(size: number): Token {
    this.extType = this.uint(1);
    return this.string('ext', size);
  }

  private string(token: Token, size: number): Token {
    const start = this.take(size);
    if (size > 12) {
      this.bytes = bytesToByteString(this.data.subarray(start, start + size));
    } else {
      let bytes = '';
      for (let i = start; i < start + size; i++) bytes += String.fromCharCode(this.data[i]);
      this.bytes = bytes;
    }
    return token;
  }

  private uint(size: number): number {
    const at = this.take(size);
    if (size === 1) return this.data[at];
    return size === 2 ? this.view.getUint16(at) : this.view.getUint32(at);
  }

  private take(size: number): number {
    const at = this.at;
    if (at + size > this.data.length) throw new ProtocolError('the data is cut off');
    this.at = at + size;
    return at;
  }
}

export function checkNesting(depth: number): void {
  if (depth > MAX_NESTING) throw new ProtocolError(`data may nest ${MAX_NESTING} levels at most`);
}
