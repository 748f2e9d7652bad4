import { byteAt, encodeUtf8 } from './byte-string.ts';

const TWO_32 = 0x1_0000_0000;

/** Writes MessagePack token by token, for values that a general library would blur (1.0, raw strings). */
export class MsgpackWriter {
  private buffer = new Uint8Array(256);
  private view = new DataView(this.buffer.buffer);
  length = 0;

  /** Called before the buffer grows, so that a subclass can refuse. */
  protected beforeGrowth?(needed: number): void;

  finish(): Uint8Array {
    return this.buffer.subarray(0, this.length);
  }

  nil(): void {
    this.byte(0xc0);
  }

  bool(value: boolean): void {
    this.byte(value ? 0xc3 : 0xc2);
  }

  int(value: number | bigint): void {
    if (typeof value === 'bigint') {
      if (value > -TWO_32 && value < TWO_32) this.int(Number(value));
      else this.int64(value);
    } else if (value >= 0) {
      if (value < 0x80) this.byte(value);
      else if (value < 0x100) this.tagged(0xcc, 1, value);
      else if (value < 0x1_0000) this.tagged(0xcd, 2, value);
      else if (value < TWO_32) this.tagged(0xce, 4, value);
      else this.int64(BigInt(value));
    } else if (value >= -32) this.byte(value & 0xff);
    else if (value >= -0x80) this.tagged(0xd0, 1, value);
    else if (value >= -0x8000) this.tagged(0xd1, 2, value);
    else if (value >= -0x8000_0000) this.tagged(0xd2, 4, value);
    else this.int64(BigInt(value));
  }

  float(value: number): void {
    const at = this.reserve(9);
    this.buffer[at] = 0xcb;
    this.view.setFloat64(at + 1, value);
  }

  /** Writes a byte string as a MessagePack string. */
  str(bytes: string): void {
    const { length } = bytes;
    if (length < 32) this.byte(0xa0 | length);
    else this.sized(0xd9, length);
    this.byteString(bytes, length);
  }

  /** Writes ordinary text as a MessagePack string. */
  text(text: string): void {
    this.str(encodeUtf8(text));
  }

  bin(bytes: string | Uint8Array): void {
    this.sized(0xc4, bytes.length);
    this.raw(bytes);
  }

  ext(type: number, bytes: string | Uint8Array): void {
    const fixed = [1, 2, 4, 8, 16].indexOf(bytes.length);
    if (fixed >= 0) this.byte(0xd4 + fixed);
    else this.sized(0xc7, bytes.length);
    this.byte(type);
    this.raw(bytes);
  }

  array(count: number): void {
    this.collection(0x90, 0xdc, count);
  }

  map(count: number): void {
    this.collection(0x80, 0xde, count);
  }

  /** Appends bytes that are already MessagePack. */
  raw(bytes: string | Uint8Array): void {
    if (typeof bytes === 'string') return this.byteString(bytes, bytes.length);
    const at = this.reserve(bytes.length);
    this.buffer.set(bytes, at);
  }

  private collection(smallTag: number, tag16: number, count: number): void {
    if (count < 16) this.byte(smallTag | count);
    else if (count < 0x1_0000) this.tagged(tag16, 2, count);
    else this.tagged(tag16 + 1, 4, count);
  }

  private sized(tag8: number, size: number): void {
    if (size < 0x100) this.tagged(tag8, 1, size);
    else if (size < 0x1_0000) this.tagged(tag8 + 1, 2, size);
    else this.tagged(tag8 + 2, 4, size);
  }

  private int64(value: bigint): void {
    const at = this.reserve(9);
    this.buffer[at] = value < 0 ? 0xd3 : 0xcf;
    this.view.setBigUint64(at + 1, BigInt.asUintN(64, value));
  }

  private byte(value: number): void {
    const at = this.reserve(1);
    this.buffer[at] = value;
  }

  private tagged(tag: number, size: 1 | 2 | 4, value: number): void {
    const at = this.reserve(1 + size);
    this.buffer[at] = tag;
    if (size === 1) this.buffer[at + 1] = value;
    else if (size === 2) this.view.setUint16(at + 1, value);
    else this.view.setUint32(at + 1, value);
  }

  private byteString(bytes: string, length: number): void {
    const at = this.reserve(length);
    const buffer = this.buffer;
    for (let i = 0; i < length; i++) buffer[at + i] = byteAt(bytes, i);
  }

  private reserve(size: number): number {
    const at = this.length;
    if (at + size > this.buffer.length) this.grow(at + size);
    this.length = at + size;
    return at;
  }

  private grow(needed: number): void {
    this.beforeGrowth?.(needed);
    const grown = new Uint8Array(Math.max(needed, this.buffer.length * 2));
    grown.set(this.buffer);
    this.buffer = grown;
    this.view = new DataView(grown.buffer);
  }
}
