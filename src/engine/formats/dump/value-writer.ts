// Things may be chained far deeper than the call stack allows, so this keeps a stack of its own.
import { MsgpackWriter } from '../../../base/msgpack-writer.ts';
import { checkStringSize } from '../../../language/limits.ts';
import { typeError } from '../../../language/query-error.ts';
import { AnonymousType, packDefinition, packStructure } from '../../model/anonymous.ts';
import { List } from '../../model/containers.ts';
import type { DateTime } from '../../model/datetime/datetime.ts';
import { EnumDef, Member } from '../../model/enum.ts';
import type { Restriction } from '../../model/restriction.ts';
import { Room } from '../../model/room.ts';
import { Special } from '../../model/special.ts';
import { Thing } from '../../model/thing.ts';
import type { Field, TypeDef } from '../../model/type.ts';
import type { Value } from '../../model/value.ts';
import { Wrap } from '../../model/wrap.ts';
import { Task } from '../../runtime/task.ts';
import { Extension, Key, RESTRICTION_NAMES, RestrictionCode } from './format.ts';

const INT16 = 0xd1;

/** A dump is one bytes value, and has the limit of one. */
export class DumpOutput extends MsgpackWriter {
  protected override beforeGrowth(needed: number): void {
    checkStringSize(needed);
  }
}

interface Frame {
  values: readonly Value[];
  keys?: readonly string[];
  next: number;
}

export class ValueWriter {
  /** The rooms that were written. */
  readonly rooms = new Set<Room>();
  private readonly out: MsgpackWriter;
  private readonly written = new Set<Thing>();
  private readonly positions = new Map<Member, number>();
  private readonly frames: Frame[] = [];
  private readonly idBytes = new DataView(new ArrayBuffer(8));

  constructor(out: MsgpackWriter) {
    this.out = out;
  }

  write(value: Value): void {
    const { frames, out } = this;
    this.start(value);
    for (let frame = frames.at(-1); frame; frame = frames.at(-1)) {
      if (frame.next === frame.values.length) frames.pop();
      else {
        if (frame.keys) out.str(frame.keys[frame.next]);
        this.start(frame.values[frame.next++]);
      }
    }
  }

  /** As an array. */
  writeAll(values: readonly Value[]): void {
    this.out.array(values.length);
    for (const value of values) this.write(value);
  }

  writeDefinition(field: Field): void {
    if (field.nested) this.out.bin(packed((sink) => packDefinition(sink, field)));
    else this.out.str(field.definition);
  }

  /** Writes a value up to its contents, which go on the stack. */
  private start(value: Value): void {
    const { out } = this;
    if (typeof value === 'string') out.str(value);
    else if (typeof value === 'boolean') out.bool(value);
    else if (typeof value !== 'object') out.int(value);
    else if (value === null) out.nil();
    else if (value instanceof Thing) this.thing(value);
    else if (value instanceof List) this.items(value.items);
    else if (value instanceof Special) this.special(value);
    else if (value.kind === 'float') out.float(value.value);
    else if (value.kind === 'bytes') out.bin(value.data);
    else if (value.kind === 'mpdata') out.ext(Extension.mpdata, value.data);
    else if (value.kind === 'regex') out.ext(Extension.regex, value.text);
    else if (value.kind === 'closure') out.ext(Extension.closure, value.text);
    else if (value.kind === 'error') this.tagged(Key.error, [value.message, value.code]);
    else if (value.kind === 'set') this.tagged(Key.set, value.things);
    else this.dateTime(value);
  }

  private items(values: readonly Value[]): void {
    this.out.array(values.length);
    this.frames.push({ values, next: 0 });
  }

  private key(key: string): void {
    this.out.map(1);
    this.out.str(key);
  }

  private tagged(key: string, values: readonly Value[]): void {
    this.key(key);
    this.items(values);
  }

  private reference(extension: number, id: number): void {
    this.idBytes.setBigUint64(0, BigInt(id));
    this.out.ext(extension, new Uint8Array(this.idBytes.buffer));
  }

  private thing(thing: Thing): void {
    if (this.written.has(thing)) return this.reference(Extension.thing, thing.id);
    this.written.add(thing);
    const { out } = this;
    const { type, restriction } = thing.shape;
    this.key(type ? Key.instance : Key.thing);
    out.array(3);
    out.int(type ? type.id : restrictionCode(restriction));
    out.int(thing.id);
    if (type) return this.items(thing.values);
    const keys = thing.orderedKeys();
    out.map(keys.length);
    this.frames.push({ keys, values: thing.values, next: 0 });
  }

  private dateTime({ kind, seconds, offset, zone }: DateTime): void {
    const { out } = this;
    const minutes = Math.trunc(offset / 60);
    this.key(Key[kind]);
    out.array(3);
    out.int(seconds);
    // The server always spends 16 bits on the offset.
    out.raw(Uint8Array.of(INT16, minutes >> 8, minutes));
    this.start(zone?.index ?? null);
  }

  private special(value: Special): void {
    if (value instanceof Member) this.tagged(Key.member, [value.owner.id, this.positionOf(value)]);
    else if (value instanceof Wrap) this.wrap(value);
    else if (value instanceof Task) this.reference(Extension.task, value.record ? value.id : 0);
    else if (value instanceof AnonymousType) {
      this.out.ext(Extension.anonymous, packedStructure(value.type));
    } else if (value instanceof Room) {
      this.rooms.add(value);
      this.reference(Extension.room, value.id);
    } else throw typeError(`a value of type \`${value.typeName()}\` cannot be exported`);
  }

  private wrap({ type, thing }: Wrap): void {
    if (type.id >= 0) return this.tagged(Key.wrap, [type.id, thing]);
    this.key(Key.anonymousWrap);
    this.out.array(2);
    this.out.bin(packedStructure(type));
    this.thing(thing);
  }

  private positionOf(member: Member): number {
    if (!this.positions.has(member)) {
      member.owner.members.forEach((each, position) => this.positions.set(each, position));
    }
    return this.positions.get(member)!;
  }
}

function packed(write: (sink: MsgpackWriter) => void): Uint8Array {
  const sink = new MsgpackWriter();
  write(sink);
  return sink.finish();
}

function packedStructure(type: TypeDef): Uint8Array {
  return packed((sink) => packStructure(sink, type));
}

function restrictionCode(restriction: Restriction | null): number {
  if (restriction === null) return RestrictionCode.builtin;
  const { base, nillable } = restriction.rule;
  const mark = nillable ? RestrictionCode.nillable : 0;
  if (typeof base === 'string')
    return mark + RestrictionCode.builtin + RESTRICTION_NAMES.indexOf(base);
  return mark + base.id + (base instanceof EnumDef ? RestrictionCode.enum : 0);
}
