import { quote } from '../../language/quote.ts';
import type { Column } from '../model/column.ts';
import { holdAll, type Holder } from '../model/holders.ts';
import { conversionCode } from '../model/value-code.ts';
import type { Plan, Target } from './plan.ts';

function fieldLines(fields: [name: string, code: string][]): string {
  return `{\n${fields.map(([name, code]) => `    ${name}: ${code},\n`).join('')}}`;
}

/**
 * One query that stores the plan's rows, which it takes as the argument `rows`: a query's text is
 * limited, and no text of the file can then be taken for code. It gives the number of new things.
 */
export function importCode(
  { columns: planned }: Plan,
  target: Target,
  newType: string,
  holder: Holder,
): string {
  const columns = planned.flatMap(({ column }) => column ?? []);
  if (!columns.length) return `${holdAll(holder, 'rows')}\nrows.len();`;
  const type = target.kind === 'existing' ? target.type : target.kind === 'new' ? newType : '';
  const read = (column: Column, row: string): string =>
    conversionCode(column, `${row}[${columns.indexOf(column)}]`);
  const own = columns.filter(({ partner }) => !partner);
  // A relation can be filled only on a thing that is stored.
  const related = columns.filter(({ partner, name }) => partner && name !== holder.fills);
  const definitions = fieldLines(columns.map(({ name, written }) => [name, quote(written)]));
  return [
    ...(target.kind === 'new' ? [`set_type(${quote(type)}, ${definitions});`] : []),
    `made = rows.map(|row| ${type}${fieldLines(own.map((column) => [column.name, read(column, 'row')]))});`,
    holdAll(holder, 'made'),
    ...related.map(
      (column) => `made.each(|one, at| one.${column.name} = ${read(column, 'rows[at]')});`,
    ),
    'made.len();',
  ].join('\n');
}
