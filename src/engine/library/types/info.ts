// The answers of `type_info` and `enum_info`.
import { bytesToByteString } from '../../../base/byte-string.ts';
import { MsgpackWriter } from '../../../base/msgpack-writer.ts';
import { Privilege } from '../../../language/constants.ts';
import { ID_DEFINITION } from '../../../language/definition.ts';
import { writeWire } from '../../../protocol/wire-value.ts';
import { packDefinition } from '../../model/anonymous.ts';
import type { Closure } from '../../model/closure.ts';
import type { EnumDef } from '../../model/enum.ts';
import { Packer } from '../../model/pack.ts';
import { MpData } from '../../model/scalars.ts';
import type { TypeDef } from '../../model/type.ts';
import type { Query } from '../../runtime/query.ts';

/** A map of plain values, and of functions that write their own. */
function writeMap(writer: MsgpackWriter, entries: [string, unknown][]): void {
  writer.map(entries.length);
  for (const [key, value] of entries) {
    writer.str(key);
    if (typeof value === 'function') value();
    else writeWire(writer, value);
  }
}

function writeMethods(
  writer: MsgpackWriter,
  methods: Map<string, Closure>,
  showsCode: boolean,
): void {
  writer.map(methods.size);
  for (const [name, closure] of methods) {
    writer.str(name);
    const code: [string, unknown] = ['definition', () => writer.str(closure.formatted)];
    writeMap(writer, [
      ['doc', closure.doc],
      ...(showsCode ? [code] : []),
      ['with_side_effects', closure.hasSideEffects],
      ['arguments', closure.params],
    ]);
  }
}

function writeFields(writer: MsgpackWriter, { fields, idKey }: TypeDef): void {
  const namesId = idKey !== ID_DEFINITION;
  writer.array(fields.length + (namesId ? 1 : 0));
  if (namesId) writeWire(writer, [idKey, ID_DEFINITION]);
  for (const field of fields) {
    writer.array(2);
    writer.str(field.name);
    packDefinition(writer, field);
  }
}

export function typeInfo({ scope, caller }: Query, type: TypeDef): MpData {
  const mayChange = !!(scope.privilegesOf(caller.userId) & Privilege.CHANGE);
  const writer = new MsgpackWriter();
  const relations = type.fields.flatMap(({ name, relation }): [string, object][] => {
    if (!relation) return [];
    const { owner, name: property, definition } = relation.other;
    return [[name, { type: owner.name, property, definition }]];
  });
  writeMap(writer, [
    ['type_id', type.id],
    ['name', type.name],
    ['wrap_only', type.wrapOnly],
    ['hide_id', type.hideId],
    ['auto_index', type.autoIndex],
    ['created_at', type.createdAt],
    ['modified_at', type.modifiedAt],
    ['fields', () => writeFields(writer, type)],
    ['methods', () => writeMethods(writer, type.methods, mayChange)],
    ['relations', () => writeMap(writer, relations)],
  ]);
  return new MpData(bytesToByteString(writer.finish()));
}

export function enumInfo(query: Query, entry: EnumDef): MpData {
  const writer = new MsgpackWriter();
  const packer = new Packer(writer, query);
  const writeMembers = (): void => {
    writer.array(entry.members.length);
    for (const { name, value } of entry.members) packer.items([name, value], 0, 0);
  };
  writeMap(writer, [
    ['enum_id', entry.id],
    ['name', entry.name],
    ['default', entry.members[0]?.name],
    ['created_at', entry.createdAt],
    ['modified_at', entry.modifiedAt],
    ['members', writeMembers],
    // Unlike those of a type, every user sees their code.
    ['methods', () => writeMethods(writer, entry.methods, true)],
  ]);
  return new MpData(bytesToByteString(writer.finish()));
}
