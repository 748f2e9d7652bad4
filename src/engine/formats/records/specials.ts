// The values that the schema and the node define. Each is a reference, but for an anonymous type.
import { checkNesting } from '../../../base/msgpack-reader.ts';
import { AnonymousType } from '../../model/anonymous.ts';
import { Member } from '../../model/enum.ts';
import { Room } from '../../model/room.ts';
import type { Special } from '../../model/special.ts';
import { TypeDef } from '../../model/type.ts';
import type { Value } from '../../model/value.ts';
import { Wrap } from '../../model/wrap.ts';
import { Task } from '../../runtime/task.ts';
import { describeStructure, restoreAnonymous } from '../schema-data.ts';
import { check, found, Tag } from './format.ts';
import type { RecordReader } from './record-reader.ts';
import type { RecordWriter } from './record-writer.ts';
import {
  packStructure,
  STRUCTURE,
  unpackStructure,
  type StructureDatum,
} from './schema-listings.ts';

/** What is gone by now is nil: only a splice that a later one undid can still name it. */
export function writeSpecial(writer: RecordWriter, value: Special): void {
  if (value instanceof Task) writer.tag(Tag.task).int(value.id);
  else if (value instanceof AnonymousType) writeAnonymous(writer, value.type);
  else if (value instanceof Room && (value.store || !value.id)) writer.tag(Tag.room).int(value.id);
  else if (value instanceof Member && isCurrent(writer, value)) {
    writer.tag(Tag.member);
    writer.datum([value.owner.id, value.id]);
  } else if (value instanceof Wrap && value.thing.store) {
    writer.tag(Tag.wrap).array(2);
    writer.out.int(value.thing.id);
    if (value.type.id < 0) writeAnonymous(writer, value.type);
    else writer.out.int(value.type.id);
  } else writer.out.nil();
}

function isCurrent({ schema }: RecordWriter, member: Member): boolean {
  return schema?.enumsById.get(member.owner.id)?.memberWithId(member.id) === member;
}

function writeAnonymous(writer: RecordWriter, type: TypeDef): void {
  if (writer.isRepeat(type)) return;
  writer.tag(Tag.ano);
  writer.datum(packStructure(describeStructure(type)));
}

export function readSpecial(reader: RecordReader, tag: number, depth: number): Value {
  checkNesting(depth);
  switch (tag) {
    case Tag.task:
      return new Task(reader.scope, reader.int());
    case Tag.room: {
      const id = reader.int();
      return id ? reader.room(id) : new Room();
    }
    case Tag.ano:
      return reader.remember(() => {
        const structure = reader.datum(depth);
        check(STRUCTURE(structure), 'an anonymous type has the wrong form');
        return restoreAnonymous(
          reader.engine.machine,
          unpackStructure(structure as StructureDatum),
        );
      });
    case Tag.member: {
      reader.count();
      const owner = found(reader.collection.schema.enumsById.get(reader.int()), 'enum');
      return found(owner.memberWithId(reader.int()), 'member');
    }
    default: {
      check(tag === Tag.wrap, 'a value is of no known kind');
      reader.count();
      const thing = reader.thing(reader.int());
      return new Wrap(wrapType(reader, reader.value(depth + 1)), thing);
    }
  }
}

function wrapType({ collection }: RecordReader, type: Value): TypeDef {
  if (type instanceof AnonymousType) return type.type;
  check(typeof type === 'number' && type >= 0, 'a wrap has no type');
  // The schema forgets a deleted type once another one is deleted under the same name.
  return (
    collection.schema.typesById.get(type) ?? Object.assign(new TypeDef(type, ''), { deleted: true })
  );
}
