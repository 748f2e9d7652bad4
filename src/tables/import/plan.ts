// Fits every row of a table to the fields that it goes into, before anything is stored.
import { shorten } from '../../base/shorten.ts';
import { isBuiltinName } from '../../language/definition.ts';
import { isName } from '../../language/names.ts';
import { QueryError } from '../../language/query-error.ts';
import type { Schema } from '../../language/schema.ts';
import { withoutIds } from '../../protocol/read-json.ts';
import { summarizeWire } from '../../protocol/wire-summary.ts';
import type { WireValue } from '../../protocol/wire-value.ts';
import { columnOf, columnsOf, ID_KEY, isNumeric, type Column } from '../model/column.ts';
import { fit, Misfit } from '../model/fit.ts';
import { STRIDE, type Work } from '../model/work.ts';
import { settle } from './conventions.ts';
import type { Profile } from './profile.ts';
import { matchFields, proposeDefinition, proposeNames } from './proposal.ts';
import { referrer, type Instances } from './references.ts';
import type { Answers, LineProblem, Question, Table } from './table.ts';

/** `plain` is things without a type. JSON objects then stay as they are. */
export type Target = { kind: 'existing'; type: string } | { kind: 'new' } | { kind: 'plain' };

/** Where a column of the file goes. An empty `field` leaves it out. */
export interface Mapping {
  field: string;
  definition: string;
}

export interface PlannedColumn extends Mapping {
  header: string;
  /** Undefined when it is left out, or has a problem. */
  column?: Column;
  problem?: string;
}

export interface Plan {
  columns: PlannedColumn[];
  /** The rows that fit: a list with a fitted value for each `column`, or a JSON object as it is. */
  rows: WireValue[];
  /** The others, by line. */
  misfits: LineProblem[];
  questions: Question[];
  notes: string[];
}

export function keepsObjects({ format }: Table, { kind }: Target): boolean {
  return format === 'json' && kind === 'plain';
}

function columnFor(
  { field, definition }: Mapping,
  target: Target,
  schema: Schema,
): Column | string {
  if (target.kind === 'existing')
    return (
      columnsOf(target.type, schema).find(({ name }) => name === field) ??
      'The type has no such field.'
    );
  if (!isName(field)) return 'A name has letters, digits and _, and starts with no digit.';
  try {
    const column = columnOf(field, definition, schema);
    const unknown = [column, column.items].find((part) => part?.kind === 'other');
    if (!unknown) return column;
    return isBuiltinName(unknown.base)
      ? `A file cannot fill a ${unknown.base}.`
      : `There is no type or enum ${unknown.base}.`;
  } catch (error) {
    if (error instanceof QueryError) return `This is no definition: ${error.message}.`;
    throw error;
  }
}

/** The proposal for each column, with the user's own choices laid over it. */
export function planColumns(
  table: Table,
  profiles: Profile[],
  target: Target,
  schema: Schema,
  chosen: Record<number, Partial<Mapping>> = {},
): PlannedColumn[] {
  if (keepsObjects(table, target)) return [];
  const fields =
    target.kind === 'existing'
      ? matchFields(
          table.headers,
          columnsOf(target.type, schema).filter(
            ({ kind, items }) => kind !== 'other' && items?.kind !== 'other',
          ),
        )
      : proposeNames(table);
  const mappings = fields.map((field, at) => ({
    field,
    definition: proposeDefinition(table, at, profiles[at]),
    ...chosen[at],
  }));
  return mappings.map((mapping, at) => {
    const planned = { ...mapping, header: table.headers[at] };
    if (!mapping.field) return planned;
    const isTwice = mappings.findIndex(({ field }) => field === mapping.field) < at;
    const column = isTwice
      ? 'Another column goes into this field.'
      : columnFor(mapping, target, schema);
    return typeof column === 'string'
      ? { ...planned, problem: column }
      : { ...planned, column, definition: column.written };
  });
}

function mappingNotes(columns: PlannedColumn[], target: Target, schema: Schema): string[] {
  const unused = columns
    .filter(({ field, header }) => !field && header !== ID_KEY)
    .map(({ header }) => `“${header}”`);
  const fields = target.kind === 'existing' ? columnsOf(target.type, schema) : [];
  const unfilled = fields
    .filter(({ name }) => !columns.some(({ field }) => field === name))
    .map(({ name }) => name);
  return [
    unused.length && `Columns that are left out: ${unused.join(', ')}.`,
    unfilled.length && `Fields that have no column, and get their default: ${unfilled.join(', ')}.`,
  ].filter((note) => typeof note === 'string');
}

function misfitText(title: string, value: WireValue | undefined, { reason }: Misfit): string {
  if (value === undefined || value === null || value === '') return `${title} ${reason}.`;
  return `${title}, ${typeof value === 'string' ? `“${shorten(value, 40)}”` : summarizeWire(value, 40)}, ${reason}.`;
}

function objectOf({ headers }: Table, row: Table['rows'][number]): WireValue {
  return withoutIds(
    new Map(headers.flatMap((key, at) => (row[at] === undefined ? [] : [[key, row[at]] as const]))),
  );
}

export interface PlanInput {
  table: Table;
  profiles: Profile[];
  schema: Schema;
  target: Target;
  columns: PlannedColumn[];
  answers: Answers;
  /** Of each type that one of the columns refers to. */
  instances: Instances;
}

export function* planImport({
  table,
  profiles,
  schema,
  target,
  columns,
  answers,
  instances,
}: PlanInput): Work<Plan> {
  const refer = referrer(instances, schema);
  const numeric = profiles.filter((_, at) => columns[at]?.column && isNumeric(columns[at].column));
  const context = { answers, numeric, isProposed: target.kind !== 'existing' };
  const readers = columns.flatMap(({ column, header }, at) => {
    if (!column) return [];
    const settled = settle(table, at, column, profiles[at], context);
    // CSV has no nil but an empty cell.
    const emptyIsNil = table.format === 'csv' && column.nillable;
    return [
      {
        ...settled,
        conventions: { ...settled.conventions, refer },
        at,
        column,
        emptyIsNil,
        title: header || column.name,
      },
    ];
  });

  const rows: WireValue[] = [];
  const misfits = [...table.unreadable];
  for (const [index, row] of table.rows.entries()) {
    if (index % STRIDE === 0) yield index / table.rows.length;
    let message = '';
    const fitted = readers.map(({ at, column, conventions, emptyIsNil, title }) => {
      const value = row[at];
      const one = fit(
        column,
        value === undefined || (emptyIsNil && value === '') ? null : value,
        conventions,
      );
      if (one instanceof Misfit) message += `${message && ' '}${misfitText(title, value, one)}`;
      return one;
    });
    if (message) misfits.push({ line: table.lines[index], message });
    else rows.push(keepsObjects(table, target) ? objectOf(table, row) : (fitted as WireValue[]));
  }
  const ids = table.headers.includes(ID_KEY) && !columns[table.headers.indexOf(ID_KEY)]?.field;
  return {
    columns,
    rows,
    misfits: misfits.sort((a, b) => a.line - b.line),
    questions: [...table.questions, ...readers.flatMap(({ questions }) => questions)],
    notes: [
      ...table.notes,
      ...(ids ? ['Its "#" ids are left out, and things get new ones.'] : []),
      ...mappingNotes(columns, target, schema),
      ...readers.flatMap(({ notes }) => notes),
    ],
  };
}
