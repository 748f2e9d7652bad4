import { bytesToByteString } from '../../../base/byte-string.ts';
import { ID_DEFINITION } from '../../../language/definition.ts';
import type { EnumDef } from '../../model/enum.ts';
import { sortedByName } from '../../model/live-schema.ts';
import type { TypeDef } from '../../model/type.ts';
import type { Collection } from '../../state/scope.ts';
import { DUMP_SCHEMA, DUMP_VERSION, Operation } from './format.ts';
import { relationsOf } from './relations.ts';
import { DumpOutput, ValueWriter } from './value-writer.ts';

/** The whole collection as a byte string that `import` takes, here and on ThingsDB. */
export function writeDump(collection: Collection): string {
  return new DumpWriter().write(collection);
}

class DumpWriter {
  private readonly out = new DumpOutput();
  private readonly values = new ValueWriter(this.out);
  private operationCount = 0;

  write({ schema, root, tasks, procedures }: Collection): string {
    const { values } = this;
    const [types, enums] = [sortedByName(schema.types), sortedByName(schema.enums)];
    for (const entry of enums) this.declareEnum(entry);
    for (const type of types) {
      this.record(Operation.type, type.id, type.createdAt, type.name, ...flagsOf(type));
    }
    for (const type of types) this.defineType(type);
    for (const { id, runAt, closure } of tasks.list()) {
      this.record(
        Operation.task,
        id,
        runAt,
        0,
        () => values.write(closure),
        () => this.out.array(0),
      );
    }
    this.start(Operation.root);
    values.write(root);
    for (const entry of enums) this.defineEnum(entry);
    for (const { id, closure, args } of tasks.list()) {
      if (closure.params.length === 0) continue;
      this.record(Operation.taskArguments, id, () => values.writeAll([null, ...args]));
    }
    for (const [field, other] of relationsOf(types)) {
      const { id, modifiedAt } = field.owner;
      this.record(Operation.relation, modifiedAt ?? 0, id, field.name, other.owner.id, other.name);
    }
    for (const name of [...procedures.keys()].sort()) {
      const { createdAt, closure } = procedures.get(name)!;
      this.record(Operation.procedure, name, createdAt, () => values.write(closure));
    }
    const namedRooms = [...values.rooms].filter(({ name }) => name !== null);
    for (const { id, name } of namedRooms.sort((a, b) => (a.name! < b.name! ? -1 : 1))) {
      this.start(Operation.roomName);
      values.writeAll([id, name]);
    }

    const header = new DumpOutput();
    header.array(2 + this.operationCount);
    header.int(DUMP_SCHEMA);
    header.str(DUMP_VERSION);
    return bytesToByteString(header.finish()) + bytesToByteString(this.out.finish());
  }

  private start(operation: number): void {
    this.operationCount++;
    this.out.array(2);
    this.out.int(operation);
  }

  private record(operation: number, ...parts: (number | string | boolean | (() => void))[]): void {
    this.start(operation);
    this.out.map(parts.length);
    for (const part of parts) {
      this.out.str('');
      if (typeof part === 'function') part();
      else this.values.write(part);
    }
  }

  private declareEnum({ id, createdAt, name, members }: EnumDef): void {
    const names = members.map((member) => member.name);
    this.record(Operation.enum, id, createdAt, name, names.length, () =>
      this.values.writeAll(names),
    );
  }

  private defineEnum({ id, members, methods }: EnumDef): void {
    const { out, values } = this;
    const writeMembers = (): void => {
      out.array(members.length);
      for (const { name, value } of members) values.writeAll([name, value]);
    };
    const writeMethods = (): void => {
      out.array(methods.size);
      for (const method of methods) values.writeAll(method);
    };
    this.record(Operation.members, id, writeMembers, writeMethods);
  }

  private defineType(type: TypeDef): void {
    const { out, values } = this;
    const { id, modifiedAt, idKey, fields, methods } = type;
    const writeFields = (): void => {
      const namesId = idKey !== ID_DEFINITION;
      out.array(fields.length + (namesId ? 1 : 0));
      if (namesId) values.writeAll([idKey, ID_DEFINITION]);
      for (const field of fields) {
        out.array(2);
        out.str(field.name);
        values.writeDefinition(field);
      }
    };
    const writeMethods = (): void => {
      out.map(methods.size);
      for (const part of [...methods].flat()) values.write(part);
    };
    this.record(Operation.fields, id, modifiedAt ?? 0, ...flagsOf(type), writeFields, writeMethods);
  }
}

function flagsOf({ wrapOnly, hideId, autoIndex }: TypeDef): boolean[] {
  return [wrapOnly, hideId, autoIndex];
}
