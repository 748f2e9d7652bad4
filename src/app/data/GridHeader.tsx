import { ArrowDown, ArrowUp } from 'lucide-react';
import type { ReactElement } from 'react';
import type { View } from '../../tables/grid/view.ts';
import { ID_KEY, type Column, type ColumnKind } from '../../tables/model/column.ts';
import { changeView } from './open.ts';
import type { Sheet } from './use-sheet.ts';

const EXAMPLES: Partial<Record<ColumnKind, string>> = {
  int: '>5, 1..9',
  float: '>5, 1..9',
  number: '>5, 1..9',
  date: '2024-03',
};

/** Up, then down, then as it is stored. */
export function toggleSort({ sort }: View, key: string): void {
  const isSorted = sort?.key === key;
  changeView({ sort: isSorted && sort.descending ? undefined : { key, descending: isSorted } });
}

function FilterInput({
  view,
  column,
  problem,
}: {
  view: View;
  column?: Column;
  problem?: string;
}): ReactElement {
  const key = column?.name ?? ID_KEY;
  const typed = view.filters.find(([other]) => other === key)?.[1] ?? '';
  const change = (text: string): void => {
    const others = view.filters.filter(([other]) => other !== key);
    changeView({ filters: text ? [...others, [key, text]] : others });
  };
  const shared = {
    'aria-label': `Filter ${column?.name ?? 'id'}`,
    'aria-invalid': !!problem,
    value: typed,
  };
  if (column?.kind !== 'member' && column?.kind !== 'bool') {
    const placeholder = column && (EXAMPLES[column.kind] ?? 'contains');
    return (
      <input
        {...shared}
        type="search"
        placeholder={placeholder}
        spellCheck={false}
        autoCapitalize="off"
        onChange={({ target }) => change(target.value)}
      />
    );
  }
  const options =
    column.kind === 'bool' ? ['true', 'false'] : column.members.map(({ name }) => `=${name}`);
  return (
    <select {...shared} onChange={({ target }) => change(target.value)}>
      <option value="">all</option>
      {[...options, ...(column.nillable ? ['nil'] : [])].map((option) => (
        <option key={option} value={option}>
          {option.replace('=', '')}
        </option>
      ))}
    </select>
  );
}

interface GridHeaderProps {
  sheet: Sheet;
  /** The view that was asked for, which is ahead of the sheet's. */
  view: View;
  showsFilters: boolean;
  /** The column of the cursor, while that is in the header. */
  cursor: number | undefined;
}

export function GridHeader({ sheet, view, showsFilters, cursor }: GridHeaderProps): ReactElement {
  const columns = [undefined, ...sheet.columns];
  return (
    <div role="rowgroup" className="data-head">
      <div role="row" aria-rowindex={1} className="data-row" data-row={-1}>
        {columns.map((column, at) => {
          const key = column?.name ?? ID_KEY;
          const sort = sheet.view.sort?.key === key ? sheet.view.sort : undefined;
          return (
            <div
              key={key}
              role="columnheader"
              aria-label={column ? key || 'no name' : 'id'}
              aria-sort={sort && (sort.descending ? 'descending' : 'ascending')}
              title={`Sort by ${column ? `${key}: ${column.written}` : 'id'}`}
              tabIndex={cursor === at ? 0 : -1}
              data-column={at}
              onClick={() => toggleSort(view, key)}
            >
              <span className="data-name">{key}</span>
              {column && sheet.type && <code className="truncate muted">{column.written}</code>}
              {sort && (sort.descending ? <ArrowDown /> : <ArrowUp />)}
            </div>
          );
        })}
      </div>
      {showsFilters && (
        <div role="row" aria-rowindex={2} className="data-row data-filters">
          {columns.map((column) => (
            <div key={column?.name ?? ID_KEY} role="gridcell">
              <FilterInput
                view={view}
                column={column}
                problem={sheet.problems.get(column?.name ?? ID_KEY)}
              />
            </div>
          ))}
        </div>
      )}
    </div>
  );
}
