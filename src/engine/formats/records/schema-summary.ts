// What changed in a schema: a type or an enum that came or went as a whole, else part by part.
import { shorten } from '../../../base/shorten.ts';
import { decodeUtf8 } from '../../../base/byte-string.ts';
import { TypeFlag } from '../../../language/constants.ts';
import type { Change } from '../../../protocol/playground.ts';
import { summarize } from '../../model/summarize.ts';
import type { EnumDatum, SchemaDatum, StructureDatum, TypeDatum } from './schema-listings.ts';

const MAX_TEXT_LENGTH = 300;

export type Described = Pick<Change, 'subject' | 'name' | 'before' | 'after'>;

interface Entry {
  subject: 'type' | 'enum';
  name: string;
  /** The texts of its fields, members and methods, by name. */
  parts: Map<string, string>;
  /** What is said of it as a whole, such as its flags. */
  remark: string;
}

export function describeSchemaChanges(before: SchemaDatum, after: SchemaDatum): Described[] {
  const [old, now] = [entriesOf(before), entriesOf(after)];
  return [...new Set([...old.keys(), ...now.keys()])].flatMap((key) => {
    const [was, is] = [old.get(key), now.get(key)];
    const { subject, name } = (is ?? was)!;
    if (!was || !is) return [{ subject, name, before: was && whole(was), after: is && whole(is) }];
    const rows = [...new Set([...was.parts.keys(), ...is.parts.keys()])].map((part) => ({
      name: `${name}.${part}`,
      before: was.parts.get(part),
      after: is.parts.get(part),
    }));
    const [title, titleBefore] = [is, was].map((it) => `${it.name} ${it.remark}`.trim());
    return [{ name, before: titleBefore, after: title }, ...rows]
      .filter((row) => row.before !== row.after)
      .map((row) => ({ subject, ...row }));
  });
}

function whole({ parts, remark }: Entry): string {
  const list = Array.from(parts, ([name, text]) => `${name}: ${text}`).join(', ');
  return shorten(`{${list}} ${remark}`.trim(), MAX_TEXT_LENGTH);
}

function entriesOf([types, enums, relations]: SchemaDatum): Map<string, Entry> {
  const entries = new Map<string, Entry>([
    ...types.map((type): [string, Entry] => [`type ${type[0]}`, typeEntry(type)]),
    ...enums.map((datum): [string, Entry] => [`enum ${datum[0]}`, enumEntry(datum)]),
  ]);
  const relate = (id: number, field: string, otherId: number, otherField: string): void => {
    const { parts } = entries.get(`type ${id}`)!;
    const other = entries.get(`type ${otherId}`)!.name;
    parts.set(field, `${parts.get(field)} ↔ ${other}.${otherField}`);
  };
  for (const [id, field, otherId, otherField] of relations) {
    relate(id, field, otherId, otherField);
    if (id !== otherId || field !== otherField) relate(otherId, otherField, id, field);
  }
  return entries;
}

function typeEntry([, name, flags, , , idKey, fields, methods]: TypeDatum): Entry {
  const parts = new Map(
    fields.map(([key, definition]) => [key, shorten(partText(definition), MAX_TEXT_LENGTH)]),
  );
  if (idKey !== '#') parts.set(idKey, "'#'");
  for (const [key, text] of methods) parts.set(key, shorten(decodeUtf8(text), MAX_TEXT_LENGTH));
  const words = [
    flags & TypeFlag.WPO && 'wrap-only',
    flags & TypeFlag.HID && 'hides its id',
    flags & TypeFlag.IDX && 'indexed',
  ].filter(Boolean);
  return { subject: 'type', name, parts, remark: words.length ? `(${words.join(', ')})` : '' };
}

function enumEntry([, name, , , members, methods]: EnumDatum): Entry {
  const parts = new Map(members.map(([, key, value]) => [key, summarize(value)]));
  for (const [key, text] of methods) parts.set(key, shorten(decodeUtf8(text), MAX_TEXT_LENGTH));
  const remark = members.length ? `(default ${members[0][1]})` : '';
  return { subject: 'enum', name, parts, remark };
}

function partText(part: StructureDatum[0][1]): string {
  if (typeof part === 'string') return `'${decodeUtf8(part)}'`;
  if (part.length === 1) return decodeUtf8(part[0]);
  const text = `{${part[1].map(([name, inner]) => `${name}: ${partText(inner)}`).join(', ')}}`;
  return part[0] ? `[${text}]` : text;
}
