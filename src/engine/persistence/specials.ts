// The values that the schema and the node define.
import { Task } from '../runtime/task.ts';
import type { Restriction } from '../schema/type.ts';
import { Room } from '../values/room.ts';
import type { Special } from '../values/special.ts';
import type { Value } from '../values/value.ts';
import { check, Tag } from './format.ts';
import type { RecordReader } from './record-reader.ts';
import type { RecordWriter } from './record-writer.ts';

export function writeSpecial(writer: RecordWriter, value: Special): void {
  if (value instanceof Room) {
    if (value.store === null && value.id) writer.out.nil();
    else writer.tag(Tag.room).int(value.id);
  } else if (value instanceof Task) writer.tag(Tag.task).int(value.id);
  else throw new Error(`a value of type ${value.kind} cannot be saved`);
}

export function readSpecial(reader: RecordReader, tag: number, depth: number): Value {
  if (tag === Tag.task) return new Task(reader.scope, reader.int());
  check(tag === Tag.room && depth >= 0, 'a value is of no known kind');
  const id = reader.int();
  return id ? reader.room(id) : new Room();
}

export function readRestriction(reader: RecordReader, text: string): Restriction {
  check(false, `${reader.scope.name} has no restriction ${text}`);
}
