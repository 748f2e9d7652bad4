import { decodeUtf8 } from '../../../base/byte-string.ts';
import { checkNesting, MsgpackReader, type Token } from '../../../base/msgpack-reader.ts';
import { compileRegex } from '../../../language/regex.ts';
import { NO_DATA } from '../../../protocol/package.ts';
import { freeze } from '../../model/construct.ts';
import { List, ThingSet } from '../../model/containers.ts';
import { DateTime, type DateTimeKind } from '../../model/datetime/datetime.ts';
import { findZone } from '../../model/datetime/zones.ts';
import { resolveRestriction } from '../../model/define.ts';
import { Room } from '../../model/room.ts';
import { Bytes, ErrorValue, Float, MpData } from '../../model/scalars.ts';
import { Shape, Thing } from '../../model/thing.ts';
import type { Value } from '../../model/value.ts';
import { closureFromText } from '../../runtime/program.ts';
import type { RunningNode } from '../../runtime/running-node.ts';
import { Collection, type Scope } from '../../state/scope.ts';
import { check, found, ShapeFlag, Tag, type Datum } from './format.ts';
import { MAX_SHARED_KEYS } from './record-writer.ts';
import { readSpecial } from './specials.ts';

/** The shape of a thing that has been referred to, and whose own operation is still to come. */
const PROMISED = new Shape([]);
const NO_VALUES: Value[] = [];

/** Reads what RecordWriter wrote. It counts no references; that is for who stores the value. */
export class RecordReader {
  input = new MsgpackReader(NO_DATA);
  readonly engine: RunningNode;
  scope: Scope;
  private promisedCount = 0;
  private readonly seen: Value[] = [];
  private readonly shapes: Shape[] = [];

  constructor(engine: RunningNode) {
    this.engine = engine;
    this.scope = engine.thingsdbScope;
  }

  get collection(): Collection {
    check(this.scope instanceof Collection, 'a thing is outside a collection');
    return this.scope;
  }

  enter(scopeId: number): void {
    this.scope = found(
      this.engine.scopes().find(({ id }) => id === scopeId),
      'scope',
    );
    this.seen.length = this.shapes.length = 0;
  }

  finish(): void {
    check(this.promisedCount === 0, 'a thing is missing');
  }

  int(): number {
    const { integer } = this.input.expect('int');
    check(typeof integer === 'number', 'a number is too large');
    return integer;
  }

  string(): string {
    return this.input.expect('str').bytes;
  }

  count(): number {
    return this.input.expect('array').count;
  }

  /** The thing with this id, made now if its content comes later. */
  thing(id: number): Thing {
    const { store } = this.collection;
    let thing = store.things.get(id);
    if (thing !== undefined) return thing;
    check(id > 0 && id < store.nextId, 'an id is out of range');
    thing = new Thing(PROMISED, NO_VALUES);
    thing.id = id;
    thing.store = store;
    store.things.add(id, thing);
    this.promisedCount++;
    return thing;
  }

  knownThing(id: number): Thing {
    const thing = this.collection.store.things.get(id);
    return found(thing?.shape === PROMISED ? undefined : thing, 'thing');
  }

  room(id: number): Room {
    const { store } = this.collection;
    let room = store.rooms.get(id);
    if (room !== undefined) return room;
    check(id > 0 && id < store.nextId, 'an id is out of range');
    room = new Room();
    room.id = id;
    room.store = store;
    store.rooms.set(id, room);
    return room;
  }

  /** Reads a thing's shape and values into it. */
  fill(thing: Thing): void {
    const shape = this.shape();
    const values = this.values(this.count(), 0);
    check(values.length === shape.keys.length, 'a thing does not fit its shape');
    if (thing.shape === PROMISED) this.promisedCount--;
    if (thing.store !== null) thing.store.retypings++;
    thing.shape = shape;
    thing.values = values;
  }

  values(count: number, depth: number): Value[] {
    const values = new Array<Value>(count);
    for (let i = 0; i < count; i++) values[i] = this.value(depth);
    return values;
  }

  value(depth = 0): Value {
    return this.valueFrom(this.input.next(), depth);
  }

  datum(depth = 0): Datum {
    return this.datumFrom(this.input.next(), depth);
  }

  /** Gives a value its place among those that may come `again`, before reading what is in it. */
  remember<T extends Value>(read: () => T): T {
    const position = this.seen.push(null) - 1;
    return (this.seen[position] = read());
  }

  private valueFrom(token: Token, depth: number): Value {
    const { input } = this;
    switch (token) {
      case 'int':
        return input.integer;
      case 'str':
        return input.bytes;
      case 'nil':
        return null;
      case 'bool':
        return input.flag;
      case 'float':
        return new Float(input.float);
      case 'bin':
        return new Bytes(input.bytes);
      case 'array':
        check(depth === 0, 'a list is inside a list');
        return new List(this.values(input.count, 1));
      default:
        check(token === 'map' && input.count === 1, 'a value is of no known kind');
        return this.tagged(this.int(), depth);
    }
  }

  private tagged(tag: number, depth: number): Value {
    switch (tag) {
      case Tag.thing:
        return this.thing(this.int());
      case Tag.tuple:
        checkNesting(depth);
        return freeze(new List(this.values(this.count(), depth + 1)));
      case Tag.set:
        return new ThingSet(Array.from({ length: this.count() }, () => this.thing(this.int())));
      case Tag.mpdata:
        return new MpData(this.input.expect('bin').bytes);
      case Tag.error:
        this.count();
        return new ErrorValue(this.int(), this.string());
      case Tag.datetime:
        return this.dateTime('datetime');
      case Tag.timeval:
        return this.dateTime('timeval');
      case Tag.regex:
        return this.remember(() => compileRegex(this.string()));
      case Tag.closure:
        return this.remember(() =>
          closureFromText(this.engine.machine, decodeUtf8(this.string()), this.scope.kind),
        );
      case Tag.again:
        return found(this.seen[this.int()], 'value');
      default:
        return readSpecial(this, tag, depth);
    }
  }

  private dateTime(kind: DateTimeKind): DateTime {
    this.count();
    const seconds = this.int();
    const home = this.value(1);
    if (typeof home === 'number') return new DateTime(kind, seconds, undefined, home);
    return new DateTime(kind, seconds, found(findZone(String(home)), 'time zone'));
  }

  private datumFrom(token: Token, depth: number): Datum {
    const { input } = this;
    checkNesting(depth);
    if (token === 'array') return Array.from({ length: input.count }, () => this.datum(depth + 1));
    if (token !== 'map') return this.valueFrom(token, 0);
    return this.int() === Tag.text ? decodeUtf8(this.string()) : this.value();
  }

  private shape(): Shape {
    const token = this.input.next();
    if (token === 'int') return found(this.shapes[this.input.integer as number], 'shape');
    const shape =
      token === 'str'
        ? found(this.collection.schema.types.get(this.input.bytes), 'type').shape
        : this.plainShape();
    if (shape.type !== null || shape.shared) this.shapes.push(shape);
    return shape;
  }

  private plainShape(): Shape {
    const shape = new Shape(Array.from({ length: this.count() }, () => this.string()));
    shape.shared = shape.keys.length <= MAX_SHARED_KEYS;
    const flags = this.int();
    shape.sorted = (flags & ShapeFlag.sorted) !== 0;
    shape.loaded = (flags & ShapeFlag.loaded) !== 0;
    const restriction = this.value(1);
    if (typeof restriction === 'string')
      shape.restriction = resolveRestriction(this.collection.schema, restriction);
    return shape;
  }
}
