// Values as a client sees them. `deep` is how many levels of things show their properties.
import { MAX_NESTING } from '../../base/msgpack-reader.ts';
import type { MsgpackWriter } from '../../base/msgpack-writer.ts';
import { NO_IDS } from '../../language/constants.ts';
import { maxQuotaError, valueError } from '../../language/query-error.ts';
import { List } from './containers.ts';
import type { Execution } from './execution.ts';
import { Special } from './special.ts';
import { Thing } from './thing.ts';
import type { Value } from './value.ts';

export const MAX_DEEP = 127;
export const MAX_RESULT_SIZE = 20 * 1024 * 1024;

export function checkDeep(deep: number | bigint): number {
  if (deep < 0 || deep > MAX_DEEP) throw valueError(`deep runs from 0 to ${MAX_DEEP}, not ${deep}`);
  return Number(deep);
}

/** Where packed values go: MessagePack, or JSON. A map's keys arrive through `str`. */
export type Sink = Pick<
  MsgpackWriter,
  'nil' | 'bool' | 'int' | 'float' | 'str' | 'array' | 'map'
> & {
  bin(bytes: string): void;
  /** A byte string that is already MessagePack. */
  raw(packed: string): void;
};

export class Packer {
  readonly sink: Sink;
  /** Wraps run their methods in this query. */
  readonly query: Execution;
  private nesting = 0;

  constructor(sink: Sink, query: Execution) {
    this.sink = sink;
    this.query = query;
  }

  value(value: Value, deep: number, flags: number): void {
    const { sink } = this;
    if (typeof value === 'string') sink.str(value);
    else if (typeof value === 'boolean') sink.bool(value);
    else if (typeof value !== 'object') sink.int(value);
    else if (value === null) sink.nil();
    else if (value instanceof Thing) this.thing(value, deep, flags);
    else if (value instanceof List) this.items(value.items, deep, flags);
    else if (value instanceof Special) value.pack(this, deep, flags);
    else if (value.kind === 'float') sink.float(value.value);
    else if (value.kind === 'set') this.items(value.things, deep, flags);
    else if (value.kind === 'bytes') sink.bin(value.data);
    else if (value.kind === 'mpdata') sink.raw(value.data);
    else if (value.kind === 'error') sink.str(value.message);
    else if (value.kind === 'closure' || value.kind === 'regex') sink.str(value.text);
    else if (value.kind === 'timeval') sink.int(value.seconds);
    else sink.str(value.toString());
  }

  items(items: readonly Value[], deep: number, flags: number): void {
    this.sink.array(items.length);
    this.enter();
    for (let i = 0; i < items.length; i++) this.value(items[i], deep, flags);
    this.leave();
  }

  /** A thing without its properties. */
  idOnly(thing: Thing, flags: number, key?: string): void {
    const showsId = thing.id !== 0 && !(flags & NO_IDS);
    this.sink.map(showsId ? 1 : 0);
    if (showsId) this.id(thing, key);
  }

  /** Call around the contents of a list or thing. */
  enter(): void {
    if (++this.nesting > MAX_NESTING) {
      throw maxQuotaError(`a result may nest ${MAX_NESTING} levels at most`);
    }
  }

  leave(): void {
    this.nesting--;
  }

  private id(thing: Thing, key = thing.shape.type?.idKey ?? '#'): void {
    this.sink.str(key);
    this.sink.int(thing.id);
  }

  private thing(thing: Thing, deep: number, flags: number): void {
    // The lock also cuts cycles, so as on the server any thing in use shows only its id.
    if (deep === 0 || thing.locks > 0) return this.idOnly(thing, flags);
    const { sink } = this;
    const keys = thing.orderedKeys();
    const { values } = thing;
    const showsId = thing.id !== 0 && !(flags & NO_IDS) && !thing.shape.type?.hideId;
    sink.map(keys.length + (showsId ? 1 : 0));
    if (showsId) this.id(thing);
    this.enter();
    thing.locks++;
    try {
      for (let i = 0; i < keys.length; i++) {
        sink.str(keys[i]);
        this.value(values[i], deep - 1, flags);
      }
    } finally {
      thing.locks--;
    }
    this.leave();
  }
}
