// A value while it is being edited: the text in its input, and the code that this text stands for.
import type { Schema } from '../../language/schema.ts';
import { quote } from '../../language/quote.ts';
import { wireToJson } from '../../protocol/wire-text.ts';
import type { WireValue } from '../../protocol/wire-value.ts';
import { columnOf, holdsThings, isNumeric, type Column } from '../model/column.ts';
import { fit, jsonIn, Misfit, type Conventions } from '../model/fit.ts';
import { readNumber } from '../model/numbers.ts';
import { valueCode } from '../model/value-code.ts';
import { cellText, type Cell } from './cell.ts';

export interface Draft {
  /** What it is edited as. That is the column, unless the column takes anything. */
  column: Column;
  /** Null for nil. A reference is its id, a list is JSON, and a date the time on its own clock. */
  text: string | null;
  /** Of the date that was there: its offset, such as `+0200`, and the name of its time zone. */
  zone?: { offset: string; name: string | null };
}

/** What a column that takes anything can be given, by definition. */
export const FREE_KINDS = new Map([
  ['str', 'Text'],
  ['number', 'Number'],
  ['bool', 'Bool'],
  ['datetime', 'Date'],
  ['[]', 'List'],
  ['thing', 'Thing'],
]);

const TYPED: Conventions = { mark: '.' };

function definitionOf(cell: Cell): string {
  if (cell.kind === 'date' || cell.kind === 'member') return cell.type;
  if (cell.kind === 'thing') return 'thing';
  if (cell.kind === 'list') return '[]';
  if (cell.kind !== 'plain' || cell.value === null || typeof cell.value === 'string') return 'str';
  return typeof cell.value === 'boolean' ? 'bool' : 'number';
}

/** The items as JSON has them, unless writing that back would change one of them. */
function jsonOf(cell: Cell, column: Column): WireValue | undefined {
  if (cell.kind === 'plain') return cell.value;
  if (cell.kind === 'member' && column.kind === 'member') return cell.name;
  if (cell.kind === 'date' && column.kind === 'date' && (cell.zone ?? 'UTC') === 'UTC')
    return cell.text;
  if (cell.kind !== 'list' || cell.items.length < cell.size) return undefined;
  const items = cell.items.map((item) => jsonOf(item, column.items ?? column));
  return items.includes(undefined) ? undefined : (items as WireValue[]);
}

export function isEditable(column: Column): boolean {
  return column.kind !== 'other' && !holdsThings(column) && column.items?.kind !== 'other';
}

export function blankDraft(column: Column, schema: Schema, definition = 'str'): Draft {
  return {
    column: column.kind === 'any' ? columnOf(column.name, `${definition}?`, schema) : column,
    text: null,
  };
}

/** Undefined for a value that only code can change. The cell must be whole, and not a glimpse. */
export function draftOf(column: Column, cell: Cell, schema: Schema): Draft | undefined {
  if (!isEditable(column) || cell.kind === 'other' || cell.kind === 'set') return undefined;
  const blank = blankDraft(column, schema, definitionOf(cell));
  if (cell.kind === 'absent' || (cell.kind === 'plain' && cell.value === null)) return blank;
  if (cell.kind === 'thing') return { ...blank, text: String(cell.id) };
  if (cell.kind === 'date') {
    const [, text, offset] = /^(.*?)(Z|[+-]\d{4})$/.exec(cell.text)!;
    return { ...blank, text, zone: { offset, name: cell.zone === 'UTC' ? null : cell.zone } };
  }
  if (cell.kind !== 'list') return { ...blank, text: cellText(cell) };
  const items = jsonOf(cell, blank.column) as WireValue[] | undefined;
  return items && { ...blank, text: `[${items.map((item) => wireToJson(item, '')).join(', ')}]` };
}

/** The offset that a zone has when its clocks show this time. */
function offsetIn(timeZone: string, wallTime: string): string | undefined {
  const offsetAt = (moment: string): string => {
    const name = new Intl.DateTimeFormat('en', { timeZone, timeZoneName: 'longOffset' }).format(
      new Date(moment),
    );
    return /[+-]\d\d:\d\d/.exec(name)?.[0] ?? 'Z';
  };
  try {
    return offsetAt(wallTime + offsetAt(`${wallTime}Z`));
  } catch {
    return undefined;
  }
}

function valueOf({ column, text, zone }: Draft): WireValue | Misfit {
  if (text === null || (column.kind !== 'text' && text.trim() === ''))
    return fit(column, null, TYPED);
  if (column.kind === 'reference')
    return /^\d+$/.test(text) ? Number(text) : new Misfit('must be chosen from the list');
  if (column.kind === 'date' && zone)
    return fit(column, text + ((zone.name && offsetIn(zone.name, text)) ?? zone.offset), TYPED);
  if (column.kind === 'list' && /^\s*\[/.test(text)) {
    const items = jsonIn(text);
    return items instanceof Misfit ? items : fit(column, items, TYPED);
  }
  if (isNumeric(column)) {
    const [withPoint, withComma] = [readNumber(text.trim(), '.'), readNumber(text.trim(), ',')];
    if (withComma && !withPoint) return fit(column, text, { ...TYPED, mark: ',' });
    if (withComma && text.includes(','))
      return new Misfit('can be read in two ways, so write it without the comma');
  }
  return fit(column, text, TYPED);
}

/** The code for the value, or a sentence on why the definition refuses it. */
export function draftCode(draft: Draft): { code: string } | { problem: string } {
  const { column, zone } = draft;
  const value = valueOf(draft);
  if (value instanceof Misfit) return { problem: `${column.name} ${value.reason}.` };
  const code = valueCode(column, value);
  return { code: zone?.name && value !== null ? `${code}.to(${quote(zone.name)})` : code };
}
