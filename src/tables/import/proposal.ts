// What to call each column of a file, how to define it, and which type it may be meant for.
import { isName } from '../../language/names.ts';
import type { Schema } from '../../language/schema.ts';
import { columnsOf, ID_KEY, storableTypes, type Column } from '../model/column.ts';
import { looseName, nameFrom, typeNameFor, unusedName, wordsOf } from '../model/wording.ts';
import type { Profile } from './profile.ts';
import type { Table } from './table.ts';

/** These hold digits that nobody calculates with. */
const CODE_WORDS = [
  'phone',
  'tel',
  'telephone',
  'mobile',
  'fax',
  'zip',
  'zipcode',
  'postcode',
  'postal',
  'plz',
  'isbn',
];

/** An empty name leaves the column out. */
export function proposeNames({ headers, format }: Table): string[] {
  const names: string[] = [];
  headers.forEach((header, at) => {
    const isKept = isName(header) && (format === 'json' || /^[a-z_]/.test(header));
    const wanted = isKept ? header : nameFrom(header, `column_${at + 1}`);
    names.push(header === ID_KEY ? '' : unusedName(wanted, (name) => names.includes(name)));
  });
  return names;
}

/** A float would round the ints that need more than 53 bits. */
function numberDefinition({ counts, examples, marks }: Profile): string {
  if (examples.bigInt && counts.float) return examples.fraction ? 'number' : 'int';
  return counts.float || marks.both || examples.notFinite ? 'float' : 'int';
}

/** What most values are wins, so that a stray one shows as a row that does not fit. */
function csvDefinition(header: string, profile: Profile): string {
  const { text, code, bool, int, float, date, empty, nilWord } = profile.counts;
  const most = (text + code + bool + int + float + date) / 2;
  const nil = empty + nilWord ? '?' : '';
  if (date && date + int + float > most && (date > most || !text)) return `datetime${nil}`;
  if (code || wordsOf(header).some((word) => CODE_WORDS.includes(word))) return 'str';
  if (int + float > most) return numberDefinition(profile) + nil;
  return bool > most ? `bool${nil}` : 'str';
}

function jsonDefinition(profile: Profile): string {
  const { text, empty, date, bool, int, float, list, thing, nil } = profile.counts;
  const items = [...profile.itemKinds].sort().join().replace('float,int', 'number');
  const kinds: [count: number, definition: string][] = [
    [text + empty + date, date && !text ? 'datetime' : 'str'],
    [bool, 'bool'],
    [
      int + float,
      int && float ? (profile.examples.bigInt ? 'number' : 'float') : int ? 'int' : 'float',
    ],
    [list, items.includes(',') || items === 'any' ? '[]' : `[${items}]`],
    [thing, 'thing'],
  ];
  const found = kinds.filter(([count]) => count);
  if (found.length !== 1) return 'any';
  const [[, definition]] = found;
  return nil || (empty && definition === 'datetime') ? `${definition}?` : definition;
}

export function proposeDefinition(
  { format, headers }: Table,
  at: number,
  profile: Profile,
): string {
  return format === 'csv' ? csvDefinition(headers[at], profile) : jsonDefinition(profile);
}

/** The field that each header names, in whatever spelling; empty where there is none. */
export function matchFields(headers: string[], columns: Column[]): string[] {
  const exact = headers.map((header) => columns.find(({ name }) => name === header)?.name);
  const taken = new Set(exact);
  return headers.map((header, at) => {
    const loose = looseName(header);
    const name =
      exact[at] ??
      columns.find(({ name }) => !taken.has(name) && loose && looseName(name) === loose)?.name;
    taken.add(name);
    return name ?? '';
  });
}

/** A type that has a field for most columns. One that is named like the file needs only half. */
export function proposeType(
  { headers }: Table,
  fileStem: string,
  schema: Schema,
  shown?: string,
): string | undefined {
  const wanted = headers.filter((header) => header !== ID_KEY);
  const scores = storableTypes(schema).map(({ name }) => {
    const share =
      matchFields(wanted, columnsOf(name, schema)).filter(Boolean).length / wanted.length;
    const isHinted = name === shown || looseName(name) === looseName(typeNameFor(fileStem));
    return { name, score: share + (isHinted ? 0.25 : 0) };
  });
  return scores.filter(({ score }) => score >= 0.75).sort((a, b) => b.score - a.score)[0]?.name;
}
