// Each change that a grid can make, as the ThingsQL that makes it.
import { isName } from '../../language/names.ts';
import { accessor } from '../../language/quote.ts';
import type { Column } from '../model/column.ts';
import { holdOne, type Holder } from '../model/holders.ts';
import { instanceCode } from '../model/value-code.ts';

export function setCellCode(id: number, key: string, value: string): string {
  return `thing(${id})${accessor(key)} = ${value};`;
}

/** The code gives the id of the new thing. A field that has no value gets its default. */
export function addRowCode(
  type: string | null,
  values: [Column, code: string][],
  holder: Holder,
): string {
  // A relation can be filled only on a thing that is stored, and a literal takes only names as keys.
  const isLate = ({ name, partner }: Column): boolean => !!partner || !isName(name);
  const early = values.filter(([column]) => !isLate(column));
  const late = values.filter(([column]) => isLate(column) && column.name !== holder.fills);
  return [
    `row = ${instanceCode(
      type,
      early.map(([{ name }, code]) => [name, code]),
    )};`,
    holdOne(holder, 'row'),
    ...late.map(([{ name }, code]) => `row${accessor(name)} = ${code};`),
    'row.id();',
  ].join('\n');
}

/** The code gives the id of the thing. */
export function addExistingCode(id: number, holder: Holder): string {
  return `${holdOne(holder, `thing(${id})`)}\n${id};`;
}
