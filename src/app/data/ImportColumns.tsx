import { useId, type ReactElement } from 'react';
import { shorten } from '../../base/shorten.ts';
import type { Schema } from '../../language/schema.ts';
import type { WireValue } from '../../protocol/wire-value.ts';
import type { Mapping, Plan, PlannedColumn, Target } from '../../tables/import/plan.ts';
import { columnsOf } from '../../tables/model/column.ts';
import { shortDate } from '../../tables/model/dates.ts';
import { valueCode } from '../../tables/model/value-code.ts';

const COMMON_DEFINITIONS = [
  'str',
  'int',
  'float',
  'number',
  'bool',
  'datetime',
  'email',
  'url',
  '[str]',
  'any',
];
const SHOWN_ROWS = 3;

/** The first values of a column, as they will be stored. */
function firstValues(plan: Plan | undefined, at: number): string {
  const column = plan?.columns[at]?.column;
  if (!plan || !column) return '';
  const position = plan.columns.slice(0, at).filter((other) => other.column).length;
  const values = plan.rows.slice(0, SHOWN_ROWS).map((row) => (row as WireValue[])[position]);
  return values
    .map((value) =>
      shorten(
        column.kind === 'date' && value ? shortDate(value as string) : valueCode(column, value),
        40,
      ),
    )
    .join(', ');
}

interface ImportColumnsProps {
  columns: PlannedColumn[];
  plan: Plan | undefined;
  target: Target;
  schema: Schema;
  onChange(at: number, change: Partial<Mapping>): void;
}

/** A line for each column of the file: where it goes, how that is defined, and how it reads. */
export function ImportColumns({
  columns,
  plan,
  target,
  schema,
  onChange,
}: ImportColumnsProps): ReactElement {
  const listId = useId();
  const fields = target.kind === 'existing' ? columnsOf(target.type, schema) : undefined;
  return (
    <div className="data-columns" role="group" aria-label="Columns" tabIndex={0}>
      <table>
        <thead>
          <tr>
            <th>Column</th>
            <th>Field</th>
            <th>Definition</th>
            <th>First values</th>
          </tr>
        </thead>
        <tbody>
          {columns.map(({ header, field, definition, problem }, at) => {
            const title = header || `Column ${at + 1}`;
            const text = (part: keyof Mapping, label: string, value: string): object => ({
              'aria-label': `${label} for ${title}`,
              value,
              spellCheck: false,
              autoCapitalize: 'off',
              onChange: ({ target }: { target: { value: string } }) =>
                onChange(at, { [part]: target.value }),
            });
            return (
              <tr key={at}>
                <th scope="row" title={title}>
                  {title}
                </th>
                <td>
                  {fields ? (
                    <select {...text('field', 'Field', field)}>
                      <option value="">left out</option>
                      {fields.map(({ name }) => (
                        <option key={name}>{name}</option>
                      ))}
                    </select>
                  ) : (
                    <input {...text('field', 'Field', field)} placeholder="left out" />
                  )}
                </td>
                <td>
                  {field &&
                    (fields ? (
                      <code>{definition}</code>
                    ) : (
                      <input
                        {...text('definition', 'Definition', definition)}
                        className="mono"
                        list={listId}
                      />
                    ))}
                </td>
                <td>
                  {problem ? (
                    <span role="alert" className="error-text">
                      {problem}
                    </span>
                  ) : (
                    <code className="muted">{firstValues(plan, at)}</code>
                  )}
                </td>
              </tr>
            );
          })}
        </tbody>
      </table>
      <datalist id={listId}>
        {[...COMMON_DEFINITIONS, ...[...schema.enums, ...schema.types].map(({ name }) => name)].map(
          (name) => (
            <option key={name} value={name} />
          ),
        )}
      </datalist>
    </div>
  );
}
