// Builds the values of a dump. Its things and rooms have their ids, but are in no store yet. Things
// may be chained far deeper than the call stack allows, so this keeps a stack of its own.
import { toInt } from '../../../language/limits.ts';
import { compileRegex } from '../../../language/regex.ts';
import { Cost, spend } from '../../model/budget.ts';
import { adoptValues, freeze } from '../../model/construct.ts';
import { checkListSize, List, ThingSet } from '../../model/containers.ts';
import { DateTime, type DateTimeKind } from '../../model/datetime/datetime.ts';
import { TIME_ZONES } from '../../model/datetime/zones.ts';
import { Restriction } from '../../model/restriction.ts';
import { Room } from '../../model/room.ts';
import { Rule } from '../../model/rule.ts';
import { Bytes, ErrorValue, Float, MpData } from '../../model/scalars.ts';
import { checkKey, EMPTY_SHAPE, Thing, type Shape } from '../../model/thing.ts';
import { TypeDef } from '../../model/type.ts';
import type { Value } from '../../model/value.ts';
import { Wrap } from '../../model/wrap.ts';
import type { Machine } from '../../runtime/machine.ts';
import { Task } from '../../runtime/task.ts';
import type { Collection } from '../../state/scope.ts';
import { restoreAnonymous } from '../schema-data.ts';
import { closureOf, DumpInput } from './dump-input.ts';
import { check, Extension, Key, RESTRICTION_NAMES, RestrictionCode } from './format.ts';

const MINUTES_PER_DAY = 24 * 60;
const LOWEST_ERROR_CODE = -127;

interface Frame {
  values: Value[];
  left: number;
  /** For a plain thing, which has a key before each value. */
  shape?: Shape;
  isList?: boolean;
  finish?(): void;
}

export class ValueReader {
  readonly items = new Map<number, Thing | Room>();
  private readonly input: DumpInput;
  private readonly machine: Machine;
  private readonly collection: Collection;
  private readonly taskIds: ReadonlySet<number>;
  private readonly frames: Frame[] = [];
  private readonly restrictions = new Map<number, Restriction>();

  /** A reference to a task that is not in `taskIds` becomes an empty task. */
  constructor(
    machine: Machine,
    input: DumpInput,
    collection: Collection,
    taskIds: ReadonlySet<number>,
  ) {
    this.input = input;
    this.machine = machine;
    this.collection = collection;
    this.taskIds = taskIds;
  }

  read(): Value {
    const { frames } = this;
    const value = this.start(false);
    for (let frame = frames.at(-1); frame; frame = frames.at(-1)) {
      if (frame.left-- === 0) frames.pop()!.finish?.();
      else {
        if (frame.shape) this.readKey(frame.shape);
        frame.values.push(this.start(!!frame.isList));
      }
    }
    return value;
  }

  private readKey(shape: Shape): void {
    const key = this.input.text();
    checkKey(key);
    check(shape.indexOf(key) < 0, 'a thing has a key twice');
    shape.append(key);
  }

  /** Gives a container at once, and leaves its contents to the stack. */
  private start(isInList: boolean): Value {
    const { input } = this;
    spend(Cost.item);
    switch (input.next()) {
      case 'nil':
        return null;
      case 'bool':
        return input.flag;
      case 'int':
        return typeof input.integer === 'bigint' ? toInt(input.integer) : input.integer;
      case 'float':
        return new Float(input.float);
      case 'str':
        return input.bytes;
      case 'bin':
        return new Bytes(input.bytes);
      case 'ext':
        return this.extension();
      case 'array':
        return this.list(isInList);
      case 'map':
        return this.tagged(this.key(), isInList);
    }
  }

  private key(): string {
    check(this.input.count === 1, 'a value is of no known kind');
    return this.input.text();
  }

  private list(isTuple: boolean): List {
    checkListSize(this.input.count);
    const list = new List([]);
    const finish = isTuple ? (): void => void freeze(list) : undefined;
    this.frames.push({ values: list.items, left: this.input.count, isList: true, finish });
    return list;
  }

  private extension(): Value {
    const { input } = this;
    switch (input.extType) {
      case Extension.mpdata: {
        const content = new DumpInput(input.bytes);
        content.skip();
        check(content.done, 'an mpdata value holds more than one value');
        return new MpData(input.bytes);
      }
      case Extension.name:
        return input.bytes;
      case Extension.regex:
        check(/^\/[^]*\/[a-z]*$/.test(input.bytes), 'a regex is not valid');
        return compileRegex(input.bytes);
      case Extension.closure:
        return closureOf(this.machine, input.bytes);
      case Extension.room:
        return this.room(input.extensionId());
      case Extension.task: {
        const id = input.extensionId();
        return this.taskIds.has(id) ? new Task(this.collection, id) : new Task();
      }
      case Extension.anonymous:
        return restoreAnonymous(this.machine, new DumpInput(input.bytes).structure());
      default:
        return this.knownThing();
    }
  }

  private tagged(key: string, isInList: boolean): Value {
    const { input } = this;
    const { schema } = this.collection;
    switch (key) {
      case Key.set:
        check(!isInList, 'a list holds a set');
        return this.set();
      case Key.member: {
        input.tuple(2);
        const [id, position] = [input.number(), input.number()];
        const member = schema.enumsById.get(id)?.members[position];
        check(member, 'an enum member is missing');
        return member;
      }
      case Key.wrap:
        input.tuple(2);
        return new Wrap(this.wrappingType(), this.wrappedThing());
      case Key.anonymousWrap: {
        input.tuple(2);
        const { type } = restoreAnonymous(
          this.machine,
          new DumpInput(input.expect('bin').bytes).structure(),
        );
        return new Wrap(type, this.wrappedThing());
      }
      case Key.error: {
        input.tuple(2);
        const message = input.text();
        return new ErrorValue(input.number(LOWEST_ERROR_CODE, -1), message);
      }
      case Key.datetime:
        return this.dateTime('datetime');
      case Key.timeval:
        return this.dateTime('timeval');
      default:
        return this.newThing(key);
    }
  }

  private set(): ThingSet {
    const set = new ThingSet();
    const values: Value[] = [];
    const finish = (): void => {
      for (const value of values) {
        check(value instanceof Thing, 'a set holds something that is no thing');
        set.insert(value);
      }
    };
    this.frames.push({ values, left: this.input.expect('array').count, finish });
    return set;
  }

  private dateTime(kind: DateTimeKind): DateTime {
    const { input } = this;
    input.tuple(3);
    const seconds = input.number(-Number.MAX_SAFE_INTEGER, Number.MAX_SAFE_INTEGER);
    const offset = input.number(-MINUTES_PER_DAY, MINUTES_PER_DAY);
    const token = input.next();
    if (token === 'nil') return new DateTime(kind, seconds, undefined, offset);
    const zone = token === 'int' && TIME_ZONES[Number(input.integer)];
    check(zone, 'a time zone is not known');
    return new DateTime(kind, seconds, zone);
  }

  private room(id: number): Room {
    if (id === 0) return new Room();
    const room = this.items.get(id) ?? this.enter(new Room(), id);
    check(room instanceof Room, 'an id is used twice');
    return room;
  }

  private enter<T extends Thing | Room>(item: T, id: number): T {
    check(!this.items.has(id), 'an id is used twice');
    item.id = id;
    this.items.set(id, item);
    return item;
  }

  private knownThing(): Thing {
    check(this.input.extType === Extension.thing, 'a value is of no known kind');
    const thing = this.items.get(this.input.extensionId());
    check(thing instanceof Thing, 'a thing is missing');
    return thing;
  }

  private wrappedThing(): Thing {
    const token = this.input.next();
    check(token === 'ext' || token === 'map', 'a wrap holds no thing');
    return token === 'ext' ? this.knownThing() : this.newThing(this.key());
  }

  private newThing(key: string): Thing {
    const { input } = this;
    check(key === Key.thing || key === Key.instance, 'a value is of no known kind');
    input.tuple(3);
    const isPlain = key === Key.thing;
    const shape = isPlain ? this.plainShape(input.number()) : this.instanceType().shape;
    const thing = this.enter(new Thing(shape, []), input.number(1));
    const left = input.expect(isPlain ? 'map' : 'array').count;
    check(
      isPlain || left === shape.keys.length,
      'an instance does not have the fields of its type',
    );
    const finish = (): void => void adoptValues(thing);
    this.frames.push({ values: thing.values, left, shape: isPlain ? shape : undefined, finish });
    return thing;
  }

  private instanceType(): TypeDef {
    const type = this.collection.schema.typesById.get(this.input.number());
    check(type && !type.deleted && !type.wrapOnly, 'the type of an instance is missing');
    return type;
  }

  /** A wrap outlives its type, whose name a dump no longer has. */
  private wrappingType(): TypeDef {
    const { schema } = this.collection;
    const id = this.input.number(0, RestrictionCode.builtin - 1);
    let type = schema.typesById.get(id);
    if (type) return type;
    schema.typesById.set(id, (type = new TypeDef(id, `#${id}`)));
    schema.removeType(type);
    schema.nextTypeId = Math.max(schema.nextTypeId, id + 1);
    return type;
  }

  private plainShape(code: number): Shape {
    const shape = EMPTY_SHAPE.plainCopy();
    if (code % RestrictionCode.nillable === RestrictionCode.builtin) return shape;
    shape.restriction = this.restrictions.get(code) ?? new Restriction(this.rule(code), 'thing');
    this.restrictions.set(code, shape.restriction);
    return shape;
  }

  private rule(code: number): Rule {
    const { typesById, enumsById } = this.collection.schema;
    const number = code % RestrictionCode.nillable;
    const type = typesById.get(number);
    const base =
      enumsById.get(number - RestrictionCode.enum) ??
      RESTRICTION_NAMES[number - RestrictionCode.builtin] ??
      (type?.deleted ? undefined : type);
    check(base, 'a restriction is not known');
    return new Rule(base, code >= RestrictionCode.nillable);
  }
}
