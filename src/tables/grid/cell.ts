// A stored value as a query describes it: enums by name, things by label, and all of a bounded size.
import { renderWire } from '../../protocol/wire-text.ts';
import { RawString, toPlain, type WireValue } from '../../protocol/wire-value.ts';
import { shortDate } from '../model/dates.ts';
import { LABEL } from '../model/labels.ts';

export interface ThingCell {
  kind: 'thing';
  id: number;
  /** `thing` for a plain one. */
  type: string;
  label: string;
  /** Of a plain thing, as far as the depth goes. */
  entries?: [key: string, value: Cell][];
}

export type Cell =
  /** Nil, a bool, a number or a text. */
  | { kind: 'plain'; value: WireValue }
  /** The start of a long text. */
  | { kind: 'cut'; text: string }
  /** `text` is what `datetime()` takes, and `zone` the name of its time zone. */
  | { kind: 'date'; text: string; zone: string | null; type: string }
  | { kind: 'member'; type: string; name: string }
  | ThingCell
  | { kind: 'list' | 'set'; size: number; items: Cell[] }
  /** A key that this thing does not have. */
  | { kind: 'absent' }
  | { kind: 'other'; type: string; text: string };

/** Defines the closure `describe`. It needs `labels`, `room` (bytes of a text) and `width` (items). */
export const DESCRIBE = `${LABEL}
describe = |v, depth| {
    if (is_str(v)) return v.len() > room ? ['cut', v[:room]] : v;
    if (is_int(v) || is_nil(v) || is_float(v) || is_bool(v)) return v;
    if (is_enum(v)) return ['member', type(v), v.name()];
    if (is_datetime(v) || is_timeval(v)) return ['date', type(v), v.format('%Y-%m-%dT%H:%M:%S%z'), v.zone()];
    if (is_thing(v)) {
        keys = depth && type(v) == 'thing' ? v.keys()[:width] : nil;
        entries = is_nil(keys) ? nil : keys.map(|key| [key, describe.call(v[key], depth - 1)]);
        return ['thing', v.id(), type(v), label.call(v), entries];
    };
    if (is_array(v) || is_set(v)) {
        items = depth ? (is_set(v) ? list(v).sort(|t| t.id()) : v)[:width] : [];
        return [is_set(v) ? 'set' : 'list', v.len(), items.map(|item| describe.call(item, depth - 1))];
    };
    ['other', type(v), (is_bytes(v) ? base64_encode(v) : str(try(str(v))))[:room]];
};`;

/** A text that was cut may end in half a character. */
export function textOf(value: WireValue): string {
  return value instanceof RawString
    ? (toPlain(value) as string).replace(/\ufffd$/, '')
    : (value as string);
}

export function readCell(value: WireValue): Cell {
  if (value instanceof RawString)
    return { kind: 'other', type: 'str', text: toPlain(value) as string };
  if (!Array.isArray(value)) return { kind: 'plain', value };
  const [kind, first, second, third, fourth] = value as [
    Exclude<Cell['kind'], 'plain'>,
    ...WireValue[],
  ];
  switch (kind) {
    case 'absent':
      return { kind };
    case 'cut':
      return { kind, text: textOf(first) };
    case 'member':
      return { kind, type: first as string, name: second as string };
    case 'date': {
      const text = (second as string)
        .replace(/^\d+/, (year) => year.padStart(4, '0'))
        .replace(/\+0000$/, 'Z');
      return { kind, type: first as string, text, zone: third as string | null };
    }
    case 'thing': {
      const pairs = fourth as [string, WireValue][] | null;
      const entries = pairs?.map(([key, item]): [string, Cell] => [key, readCell(item)]);
      return { kind, id: first as number, type: second as string, label: textOf(third), entries };
    }
    case 'list':
    case 'set':
      return { kind, size: first as number, items: (second as WireValue[]).map(readCell) };
    case 'other':
      return { kind, type: first as string, text: textOf(second) };
  }
}

/** Whether it is a list or set that has a grid of its own. */
export function listsThings(cell: Cell): boolean {
  return cell.kind === 'set' || (cell.kind === 'list' && cell.items[0]?.kind === 'thing');
}

/** One line for a person to read. */
export function cellText(cell: Cell): string {
  switch (cell.kind) {
    case 'plain':
      return typeof cell.value === 'string'
        ? cell.value
        : cell.value === null
          ? 'nil'
          : renderWire(cell.value);
    case 'cut':
      return `${cell.text}…`;
    case 'date':
      return shortDate(cell.text);
    case 'member':
      return cell.name;
    case 'thing': {
      if (cell.label) return cell.label;
      const pairs = cell.entries?.map(([key, item]) => `${key}: ${cellText(item)}`);
      return pairs ? `{${pairs.join(', ')}}` : `${cell.type} #${cell.id}`;
    }
    case 'list':
    case 'set': {
      const more = cell.size > cell.items.length ? ['…'] : [];
      return `[${[...cell.items.map(cellText), ...more].join(', ')}]`;
    }
    case 'absent':
      return '';
    case 'other':
      return cell.text;
  }
}
