// Reads and checks a whole dump before any of its data is stored. Only the types and enums go into
// the collection early, since values refer to them; `importDump` takes those out after a failure.
import { TypeFlag } from '../../../language/constants.ts';
import { ID_DEFINITION, isBuiltinName } from '../../../language/definition.ts';
import type { Closure } from '../../model/closure.ts';
import { List } from '../../model/containers.ts';
import { requiredTypes } from '../../model/define.ts';
import { EnumDef, type Member } from '../../model/enum.ts';
import { relatedType, relateExisting } from '../../model/relation.ts';
import { Room } from '../../model/room.ts';
import { Thing } from '../../model/thing.ts';
import type { Field, TypeDef } from '../../model/type.ts';
import type { Value } from '../../model/value.ts';
import type { Machine } from '../../runtime/machine.ts';
import type { Procedure } from '../../state/records.ts';
import type { Collection } from '../../state/scope.ts';
import { describeSchema, restoreSchema, type EnumData, type TypeData } from '../schema-data.ts';
import { checkUnique, closureOf, type DumpInput } from './dump-input.ts';
import { check, Operation, RestrictionCode } from './format.ts';
import { ValueReader } from './value-reader.ts';

const MAX_TYPE_ID = RestrictionCode.builtin - 1;
const MAX_ENUM_ID = RestrictionCode.nillable - RestrictionCode.enum - 1;
const FLAGS = [TypeFlag.WPO, TypeFlag.HID, TypeFlag.IDX];

export interface DumpedTask {
  runAt: number;
  closure: Closure;
  args: Value[];
}

export interface DumpContent {
  root: Thing;
  items: Map<number, Thing | Room>;
  memberValues: Map<Member, Value>;
  tasks: Map<number, DumpedTask>;
  procedures: Map<string, Procedure>;
  roomNames: Map<Room, string>;
}

export class DumpReader {
  private readonly input: DumpInput;
  private readonly machine: Machine;
  private readonly collection: Collection;
  private readonly values: ValueReader;
  private readonly keptTaskIds = new Set<number>();
  private readonly keepsTasks: boolean;
  private readonly types = new Map<number, TypeData>();
  private readonly enums: EnumData[] = [];
  private readonly relations: [Field, Field][] = [];
  private readonly memberValues = new Map<Member, Value>();
  private readonly tasks = new Map<number, DumpedTask>();
  private readonly procedures = new Map<string, Procedure>();
  private readonly roomNames = new Map<Room, string>();
  private root: Thing | undefined;
  /** Each member takes bytes of the dump, so a false count cannot make a huge list. */
  private membersLeft: number;

  constructor(machine: Machine, input: DumpInput, collection: Collection, keepsTasks: boolean) {
    this.input = input;
    this.machine = machine;
    this.collection = collection;
    this.keepsTasks = keepsTasks;
    this.membersLeft = input.data.length / 4;
    this.values = new ValueReader(machine, input, collection, this.keptTaskIds);
  }

  read(operationCount: number): DumpContent {
    const { input, memberValues, tasks, procedures, roomNames } = this;
    for (let left = operationCount; left > 0; left--) {
      input.tuple(2);
      const operation = input.number();
      if (this.root) this.readAfterRoot(operation);
      else this.readUpToRoot(operation);
    }
    const { root } = this;
    const { items } = this.values;
    check(root, 'the root is missing');
    for (const id of tasks.keys()) check(!items.has(id), 'an id is used twice');
    checkUnique([...roomNames.values()]);
    for (const entry of this.collection.schema.enums.values()) this.checkMembers(entry);
    const things = [...items.values()].filter((item) => item instanceof Thing);
    things.forEach(checkValues);
    for (const [field, other] of this.relations) relate(field, other, things);
    return { root, items, memberValues, tasks, procedures, roomNames };
  }

  private readUpToRoot(operation: number): void {
    if (operation === Operation.enum) return this.declareEnum();
    if (operation === Operation.type) return this.declareType();
    if (operation === Operation.fields) return this.defineType();
    if (operation === Operation.task) return this.declareTask();
    check(operation === Operation.root, `operation ${operation} is not known, or comes too early`);
    this.enterSchema();
    const root = this.values.read();
    check(root instanceof Thing, 'the root is no thing');
    this.root = root;
  }

  private readAfterRoot(operation: number): void {
    if (operation === Operation.members) return this.defineEnum();
    if (operation === Operation.taskArguments) return this.readTaskArguments();
    if (operation === Operation.relation) return this.readRelation();
    if (operation === Operation.procedure) return this.readProcedure();
    check(
      operation === Operation.roomName,
      `operation ${operation} is not known, or comes too late`,
    );
    this.input.tuple(2);
    const [room, name] = [this.values.items.get(this.input.number()), this.input.name()];
    // A node also lists a named room that nothing holds any more.
    if (room instanceof Room) this.roomNames.set(room, name);
  }

  private declareEnum(): void {
    const { input } = this;
    const [part, hasNames] = input.record(4, 1);
    const [id, createdAt, name] = [part().number(0, MAX_ENUM_ID), part().number(), part().name()];
    const length = part().number(0, this.membersLeft);
    this.membersLeft -= length;
    // Without names, the members get theirs together with their values.
    const names = hasNames
      ? part().list(() => input.name())
      : Array.from({ length }, (_, position) => `M${position}`);
    const members = names.map((member, position): EnumData['members'][0] => [
      position,
      member,
      null,
    ]);
    this.enums.push({ id, name, createdAt, modifiedAt: null, members, methods: [] });
  }

  private declareType(): void {
    const [part, flagCount] = this.input.record(3, FLAGS.length);
    const [id, createdAt, name] = [part().number(0, MAX_TYPE_ID), part().number(), part().name()];
    const flags = readFlags(part, flagCount, 0);
    check(!this.types.has(id), 'an id is used twice');
    const empty = { modifiedAt: null, idKey: ID_DEFINITION, fields: [], methods: [] };
    this.types.set(id, { id, name, flags, createdAt, ...empty });
  }

  private defineType(): void {
    const { input } = this;
    const [part, flagCount] = input.record(4, FLAGS.length);
    const type = this.types.get(part().number());
    check(type, 'a type is missing');
    type.modifiedAt = part().number() || null;
    type.flags = readFlags(part, flagCount, type.flags);
    const fields = part().pairs(() => input.definition());
    type.fields = fields.filter(([, definition]) => definition !== ID_DEFINITION);
    type.idKey =
      fields.find(([, definition]) => definition === ID_DEFINITION)?.[0] ?? ID_DEFINITION;
    type.methods = part().entries(() => input.closureText());
    checkUnique([...fields, ...type.methods].map(([name]) => name));
  }

  private declareTask(): void {
    const [part] = this.input.record(5);
    const [id, runAt] = [part().number(1), part().number()];
    // The owner is whoever imports, and the arguments come later.
    part().skip();
    const closure = closureOf(this.machine, part().closureText());
    part().skip();
    check(!this.tasks.has(id), 'an id is used twice');
    this.tasks.set(id, { runAt, closure, args: closure.params.slice(1).map(() => null) });
    if (this.keepsTasks) this.keptTaskIds.add(id);
  }

  private enterSchema(): void {
    const { schema } = this.collection;
    const { enums } = this;
    const types = [...this.types.values()];
    const names = [...types, ...enums].map(({ name }) => name);
    checkUnique(names);
    checkUnique(enums.map(({ id }) => id));
    // Other reserved names pass, as on the server: older releases reserved fewer.
    for (const name of names) check(!isBuiltinName(name), `the name \`${name}\` is reserved`);
    const before = describeSchema(schema);
    const deletedTypes = before.deletedTypes.filter(
      ([id, name]) => !this.types.has(id) && !names.includes(name),
    );
    restoreSchema(this.machine, schema, { ...before, types, enums, deletedTypes });
    for (const type of schema.types.values()) checkType(type);
  }

  private defineEnum(): void {
    const { input } = this;
    const [part] = this.input.record(3);
    const entry = this.collection.schema.enumsById.get(part().number());
    check(entry, 'an enum is missing');
    const given = part().pairs(() => this.values.read());
    check(given.length === entry.members.length, 'an enum has the wrong number of members');
    for (const [position, member] of entry.members.entries()) {
      member.name = given[position][0];
      this.memberValues.set(member, given[position][1]);
    }
    entry.reindex();
    entry.methods = new Map(part().pairs(() => closureOf(this.machine, input.closureText())));
  }

  private checkMembers({ id, name, members, methods }: EnumDef): void {
    checkUnique([...members.map((member) => member.name), ...methods.keys()]);
    const trial = new EnumDef(null, id, name, 0);
    for (const member of members) {
      const value = this.memberValues.get(member) ?? null;
      trial.checkValue(value);
      trial.setValue(trial.addMember(member.name), value);
    }
  }

  private readTaskArguments(): void {
    const [part] = this.input.record(2);
    const task = this.tasks.get(part().number());
    check(task, 'a task is missing');
    part();
    const list = this.values.read();
    check(list instanceof List, 'the arguments of a task are no list');
    task.args = task.args.map((_, position) => list.items[position + 1] ?? null);
  }

  private readRelation(): void {
    const [part] = this.input.record(5);
    const modifiedAt = part().number() || null;
    const readEnd = (): Field => {
      const type = this.collection.schema.typesById.get(part().number());
      check(type, 'a type is missing');
      type.modifiedAt = modifiedAt;
      return type.fieldNamed(part().name());
    };
    this.relations.push([readEnd(), readEnd()]);
  }

  private readProcedure(): void {
    const [part] = this.input.record(3);
    const [name, createdAt] = [part().name(), part().number()];
    check(!this.procedures.has(name), 'a name is used twice');
    this.procedures.set(name, {
      createdAt,
      closure: closureOf(this.machine, part().closureText()),
    });
  }
}

/** A flag that the record does not have stays as it was. */
function readFlags(part: () => DumpInput, count: number, before: number): number {
  return FLAGS.slice(0, count).reduce(
    (all, flag) => (part().boolean() ? all | flag : all & ~flag),
    before,
  );
}

/** The rules without which making an instance would fail or never end. */
function checkType(type: TypeDef): void {
  if (type.wrapOnly) return;
  check(!type.fields.some((field) => field.nested), `\`${type.name}\` has a nested structure`);
  const required = new Set(requiredTypes(type));
  for (const other of required) {
    check(other !== type && !other.wrapOnly, `\`${type.name}\` can have no instances`);
    for (const next of requiredTypes(other)) required.add(next);
  }
}

/** A plain thing's restriction goes unchecked, as on the server, where `+=` can break it. */
function checkValues(thing: Thing): void {
  for (const field of thing.shape.type?.fields ?? []) field.admit(thing.values[field.index], thing);
}

function relate(field: Field, other: Field, things: Thing[]): void {
  const fits = relatedType(field) === other.owner && relatedType(other) === field.owner;
  check(fits && !field.relation && !other.relation, `${field.label} cannot have its relation`);
  relateExisting(field, other, ({ owner }) => things.filter(({ shape }) => shape.type === owner));
}
