import { MsgpackWriter } from '../../../base/msgpack-writer.ts';
import { maxQuotaError, type QueryError } from '../../../language/query-error.ts';
import { closureSource } from '../../../language/syntax/closure-text.ts';
import { List } from '../../model/containers.ts';
import type { LiveSchema } from '../../model/live-schema.ts';
import { Special } from '../../model/special.ts';
import { Thing, type Shape } from '../../model/thing.ts';
import type { Value } from '../../model/value.ts';
import { Collection, type Scope } from '../../state/scope.ts';
import { Op, ShapeFlag, Tag, type Datum } from './format.ts';
import { writeSpecial } from './specials.ts';

const CHUNK_SIZE = 1024 * 1024;
/** A thing with more keys than this is a lookup table, whose shape no other thing will have. */
export const MAX_SHARED_KEYS = 64;
const BEYOND_BYTES = /[\u0100-\uffff]/;

class LimitedWriter extends MsgpackWriter {
  private readonly room: number;
  private readonly refusal: QueryError;

  constructor(room: number, refusal: QueryError) {
    super();
    this.room = room;
    this.refusal = refusal;
  }

  successor(): LimitedWriter {
    return new LimitedWriter(this.room - this.length, this.refusal);
  }

  protected override beforeGrowth(needed: number): void {
    if (needed > this.room) throw this.refusal;
  }
}

/** Writes values without following things: a thing is always its id, so no chain is too long. */
export class RecordWriter {
  out: LimitedWriter;
  opCount = 0;
  /** Of the collection that is being written. */
  schema: LiveSchema | undefined;
  private readonly chunks: Uint8Array[] = [];
  private readonly seen = new Map<object, number>();
  private readonly sharedShapes = new Map<Shape, number>();
  private readonly shapesByContent = new Map<string, number>();

  /** Beyond `limitMb` it raises: a value that is shared in memory is written each time it occurs. */
  constructor(what: string, limitMb: number) {
    const refusal = maxQuotaError(`${what} is limited to ${limitMb} MB`);
    this.out = new LimitedWriter(limitMb * 1024 * 1024, refusal);
  }

  op(code: number): MsgpackWriter {
    if (this.out.length >= CHUNK_SIZE) {
      this.chunks.push(this.out.finish());
      this.out = this.out.successor();
    }
    this.opCount++;
    this.out.int(code);
    return this.out;
  }

  enter(scope: Scope): void {
    this.op(Op.scope).int(scope.id);
    this.schema = scope instanceof Collection ? scope.schema : undefined;
    // A closure belongs to one kind of scope, and a shape to one schema.
    this.seen.clear();
    this.sharedShapes.clear();
    this.shapesByContent.clear();
  }

  finish(): Uint8Array[] {
    return [...this.chunks, this.out.finish()];
  }

  thing(thing: Thing): void {
    this.op(Op.thing).int(thing.id);
    thing.orderedKeys();
    this.shape(thing.shape);
    this.values(thing.values);
  }

  tag(tag: number): MsgpackWriter {
    this.out.map(1);
    this.out.int(tag);
    return this.out;
  }

  values(values: readonly Value[]): void {
    this.out.array(values.length);
    for (let i = 0; i < values.length; i++) this.value(values[i]);
  }

  value(value: Value): void {
    const { out } = this;
    if (typeof value === 'string') out.str(value);
    else if (typeof value === 'boolean') out.bool(value);
    else if (typeof value !== 'object') out.int(value);
    else if (value === null) out.nil();
    else if (value instanceof Thing) {
      // A splice may name a thing that a later one took out again, and that is gone by now.
      if (value.store === null) out.nil();
      else this.tag(Tag.thing).int(value.id);
    } else if (value instanceof List) {
      if (value.tupleDepth) this.tag(Tag.tuple);
      this.values(value.items);
    } else if (value instanceof Special) writeSpecial(this, value);
    else this.leaf(value);
  }

  datum(datum: Datum): void {
    if (Array.isArray(datum)) {
      this.out.array(datum.length);
      for (const item of datum) this.datum(item);
    } else if (typeof datum === 'string' && BEYOND_BYTES.test(datum))
      this.tag(Tag.text).text(datum);
    else {
      if (typeof datum === 'object' && datum !== null) this.tag(Tag.value);
      this.value(datum);
    }
  }

  /** For what compares by identity, or is slow to build: refers to its first time, if it had one. */
  isRepeat(value: object): boolean {
    const position = this.seen.get(value);
    if (position === undefined) this.seen.set(value, this.seen.size);
    else this.tag(Tag.again).int(position);
    return position !== undefined;
  }

  private leaf(value: Exclude<Value & object, Thing | List | Special>): void {
    switch (value.kind) {
      case 'float':
        return this.out.float(value.value);
      case 'bytes':
        return this.out.bin(value.data);
      case 'mpdata':
        return this.tag(Tag.mpdata).bin(value.data);
      case 'set':
        this.tag(Tag.set).array(value.size);
        for (const { id } of value.things) this.out.int(id);
        return;
      case 'error':
        this.tag(Tag.error);
        return this.datum([value.code, value.message]);
      case 'datetime':
      case 'timeval':
        this.tag(Tag[value.kind]);
        return this.datum([value.seconds, value.zone?.name ?? value.offsetMinutes]);
      case 'regex':
        if (!this.isRepeat(value)) this.tag(Tag.regex).str(value.text);
        return;
      case 'closure':
        // As it was typed, since `str()` keeps comments that the minified text has lost.
        if (this.isRepeat(value)) return;
        return this.tag(Tag.closure).text(closureSource(value.source, value.node));
    }
  }

  /** A type's name, the number of an earlier shape, or `[keys, flags, restriction]`. */
  private shape(shape: Shape): void {
    let number = this.sharedShapes.get(shape);
    if (number !== undefined) return this.out.int(number);
    const { type, keys } = shape;
    const flags = (shape.sorted ? ShapeFlag.sorted : 0) | (shape.loaded ? ShapeFlag.loaded : 0);
    const restriction = shape.restriction?.text ?? null;
    if (type === null && keys.length > MAX_SHARED_KEYS) {
      return this.datum([keys, flags, restriction]);
    }
    // Keys are UTF-8, so none has the byte 0xff.
    const content = type?.name ?? `${flags} ${restriction} ${keys.length}\xff${keys.join('\xff')}`;
    number = this.shapesByContent.get(content);
    if (number !== undefined) this.out.int(number);
    else {
      this.shapesByContent.set(content, (number = this.shapesByContent.size));
      this.datum(type?.name ?? [keys, flags, restriction]);
    }
    if (shape.shared) this.sharedShapes.set(shape, number);
  }
}
