// The code that makes a stored value of a fitted one (see `fit.ts`).
import { isName } from '../../language/names.ts';
import { literal } from '../../protocol/wire-code.ts';
import type { WireValue } from '../../protocol/wire-value.ts';
import type { Column } from './column.ts';
import { isPlainData } from './fit.ts';

/** For a value that stands in the code. */
export function valueCode(column: Column, value: WireValue): string {
  const { kind, base, items } = column;
  if (value === null) return 'nil';
  if (kind === 'date') return `${base}(${literal(value)})`;
  if (kind === 'member' && isName(String(value))) return `${base}{${value}}`;
  if (kind === 'reference' && typeof value === 'number') return `thing(${value})`;
  if (!items || !Array.isArray(value)) return literal(value);
  const listed = value.map((item) => valueCode(items, item)).join(', ');
  return kind === 'set' ? `set(${listed})` : `[${listed}]`;
}

/** For a value that comes as an argument, where `source` reads it. A reference may be a thing to make an instance of. */
export function conversionCode(column: Column, source: string): string {
  if (isPlainData(column)) return source;
  const { kind, base, items } = column;
  let code = source;
  if (kind === 'date') code = `${base}(${source})`;
  else if (kind === 'member') code = `${base}{|| ${source}}`;
  else if (kind === 'reference')
    code = `is_int(${source}) ? thing(${source}) : new('${base}', ${source})`;
  else if (items) code = `${source}.map(|item| ${conversionCode(items, 'item')})`;
  if (kind === 'set') code = `set(${code})`;
  return column.nillable ? `is_nil(${source}) ? nil : (${code})` : code;
}

/** `Book{title: 'Solaris'}`, or a plain thing without a type. */
export function instanceCode(type: string | null, fields: [name: string, code: string][]): string {
  return `${type ?? ''}{${fields.map(([name, code]) => `${name}: ${code}`).join(', ')}}`;
}
