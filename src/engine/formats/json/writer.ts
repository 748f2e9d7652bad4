import { byteAt, byteStringToBytes, bytesToByteString } from '../../../base/byte-string.ts';
import { formatG } from '../../../base/float-format.ts';
import { MsgpackReader } from '../../../base/msgpack-reader.ts';
import { SCRATCH_SIZE, shortText, writeDigits } from '../../../base/scratch-text.ts';
import { checkStringSize, MAX_STRING_SIZE } from '../../../language/limits.ts';
import { typeError } from '../../../language/query-error.ts';
import type { Sink } from '../../model/pack.ts';
import { perMachine, type Machine } from '../../runtime/machine.ts';
import {
  BACKSLASH,
  checkJsonNesting,
  CLOSE_LIST,
  CLOSE_OBJECT,
  COLON,
  COMMA,
  OPEN_LIST,
  OPEN_OBJECT,
  QUOTE,
} from './syntax.ts';

const INDENT = '    ';
const FLOAT_DIGITS = 20;
const ESCAPES = Array.from({ length: BACKSLASH + 1 }, (_, byte) =>
  JSON.stringify(String.fromCharCode(byte))
    .slice(1, -1)
    .replace(/\d[a-f]/, (hex) => hex.toUpperCase()),
);
const MAX_SPARE_SIZE = 4 * 1024 * 1024;
const asciiDecoder = new TextDecoder();

/** The buffer of the last writer that finished: fresh memory costs more than writing to it. */
const spareOf = perMachine((): { buffer?: Uint8Array } => ({}));

/** Takes what a packer would write as MessagePack, and writes it as JSON. */
export class JsonWriter implements Sink {
  private readonly beautify: boolean;
  private readonly spare: { buffer?: Uint8Array };
  private buffer: Uint8Array;
  private length = 0;
  /** All bytes of all strings, or-ed together. */
  private bitsSeen = 0;
  /** The keys and values that the innermost list or object still expects. */
  private left = 0;
  private inObject = false;
  /** The same two for the ones around it, as `2 * left + inObject`. */
  private readonly outer: number[] = [];

  constructor(machine: Machine, beautify: boolean) {
    this.beautify = beautify;
    this.spare = spareOf(machine);
    this.buffer = this.spare.buffer ?? new Uint8Array(SCRATCH_SIZE);
    this.spare.buffer = undefined;
  }

  /** The JSON as a byte string. */
  finish(): string {
    this.newLine();
    if (this.buffer.length <= MAX_SPARE_SIZE) this.spare.buffer = this.buffer;
    if (this.length <= SCRATCH_SIZE) return shortText(this.length, this.buffer);
    const bytes = this.buffer.subarray(0, this.length);
    return this.bitsSeen < 128 ? asciiDecoder.decode(bytes) : bytesToByteString(bytes);
  }

  nil(): void {
    this.scalar('null');
  }

  bool(value: boolean): void {
    this.scalar(value ? 'true' : 'false');
  }

  int(value: number | bigint): void {
    if (typeof value !== 'number' || value < 0 || value >= 1e9) return this.scalar(`${value}`);
    let count = 1;
    for (let limit = 10; value >= limit; limit *= 10) count++;
    this.reserve(count);
    writeDigits(this.buffer, this.length, count, value);
    this.length += count;
    this.afterValue();
  }

  float(value: number): void {
    if (!Number.isFinite(value)) throw typeError('JSON has no place for nan or inf');
    const text = formatG(value, FLOAT_DIGITS);
    this.scalar(Number.isInteger(value) && !text.includes('e') ? `${text}.0` : text);
  }

  str(bytes: string): void {
    const size = bytes.length;
    this.reserve(size + 2);
    let { buffer, length, bitsSeen } = this;
    buffer[length++] = QUOTE;
    for (let i = 0; i < size; i++) {
      const byte = byteAt(bytes, i);
      if (byte >= 32 && byte !== QUOTE && byte !== BACKSLASH) {
        buffer[length++] = byte;
        bitsSeen |= byte;
      } else {
        this.length = length;
        this.append(ESCAPES[byte]);
        this.reserve(size - i);
        ({ buffer, length } = this);
      }
    }
    buffer[length++] = QUOTE;
    this.length = length;
    this.bitsSeen = bitsSeen;
    this.afterValue();
  }

  bin(): never {
    throw typeError('JSON has no place for bytes; `base64_encode` turns them into a string');
  }

  array(count: number): void {
    this.open(false, count);
  }

  map(count: number): void {
    this.open(true, 2 * count);
  }

  raw(packed: string): void {
    const reader = new MsgpackReader(byteStringToBytes(packed));
    while (!reader.done) {
      const token = reader.next();
      const isKey = this.inObject && this.left % 2 === 0;
      if (isKey && token !== 'str') throw typeError('the keys in JSON must be strings');
      if (token === 'nil') this.nil();
      else if (token === 'bool') this.bool(reader.flag);
      else if (token === 'int') this.int(reader.integer);
      else if (token === 'float') this.float(reader.float);
      else if (token === 'str') this.str(reader.bytes);
      else if (token === 'array' || token === 'map') this[token](reader.count);
      else this.bin();
    }
  }

  private scalar(text: string): void {
    this.append(text);
    this.afterValue();
  }

  private open(isObject: boolean, count: number): void {
    checkJsonNesting(this.outer.push(2 * this.left + Number(this.inObject)));
    this.inObject = isObject;
    this.left = count;
    this.byte(isObject ? OPEN_OBJECT : OPEN_LIST);
    this.newLine(count === 0 ? 0 : this.outer.length);
    if (count === 0) this.close();
  }

  private close(): void {
    const around = this.outer.pop()!;
    this.newLine();
    this.byte(this.inObject ? CLOSE_OBJECT : CLOSE_LIST);
    this.left = around >> 1;
    this.inObject = (around & 1) === 1;
    this.afterValue();
  }

  private afterValue(): void {
    if (this.left === 0) return;
    if (--this.left === 0) this.close();
    else if (this.inObject && this.left & 1) {
      this.byte(COLON);
      if (this.beautify) this.append(' ');
    } else {
      this.byte(COMMA);
      this.newLine();
    }
  }

  private newLine(indents = this.outer.length): void {
    if (this.beautify) this.append(`\n${INDENT.repeat(indents)}`);
  }

  private byte(byte: number): void {
    this.reserve(1);
    this.buffer[this.length++] = byte;
  }

  private append(text: string): void {
    const size = text.length;
    this.reserve(size);
    const { buffer, length } = this;
    for (let i = 0; i < size; i++) buffer[length + i] = byteAt(text, i);
    this.length = length + size;
  }

  private reserve(size: number): void {
    if (this.length + size > this.buffer.length) this.grow(this.length + size);
  }

  private grow(needed: number): void {
    checkStringSize(needed);
    const grown = new Uint8Array(Math.min(needed * 2, MAX_STRING_SIZE));
    grown.set(this.buffer);
    this.buffer = grown;
  }
}
