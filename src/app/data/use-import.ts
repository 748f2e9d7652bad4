// The state of the import dialog: the file is read once, and fitted again after each choice.
import { useCallback, useMemo, useState } from 'react';
import { findThings, MAX_ROWS } from '../../tables/grid/queries.ts';
import {
  planColumns,
  planImport,
  type Mapping,
  type Plan,
  type PlannedColumn,
  type Target,
} from '../../tables/import/plan.ts';
import { profileColumns } from '../../tables/import/profile.ts';
import { proposeType } from '../../tables/import/proposal.ts';
import { readTable } from '../../tables/import/read-table.ts';
import type { Instances } from '../../tables/import/references.ts';
import type { Answers, Table } from '../../tables/import/table.ts';
import { referredType } from '../../tables/model/column.ts';
import type { DialogProps } from './dialogs.ts';
import { useData } from './open.ts';
import { useJob, type Perform } from './use-job.ts';

export interface ImportState {
  table: Table | undefined;
  target: Target;
  columns: PlannedColumn[];
  /** The columns that a new type would get. */
  proposed: PlannedColumn[];
  /** While `progress` is defined, this is the plan from before the last choice. */
  plan: Plan | undefined;
  answers: Answers;
  progress: number | undefined;
  failure: string | undefined;
  setTarget(target: Target): void;
  map(at: number, change: Partial<Mapping>): void;
  /** For what bears on how the file is split into rows. */
  answerOnLayout(id: string, answer: string | undefined): void;
  answerOnValues(id: string, answer: string): void;
}

const NEW_TYPE: Target = { kind: 'new' };

export function fileStem(fileName: string): string {
  return fileName.replace(/\.\w+$/, '');
}

export function useImport({ overview, fileName, text, format }: DialogProps<'table'>): ImportState {
  const { schema } = overview;
  const [layout, setLayout] = useState<Answers>({});
  const [answers, setAnswers] = useState<Answers>({});
  const [chosenTarget, setTarget] = useState<Target>();
  const [mappings, setMappings] = useState<Record<number, Partial<Mapping>>>({});

  const reading = useJob(
    useCallback(
      async (perform: Perform) => {
        const table = await perform(readTable(text, format, layout), 0, 0.3);
        const source = useData.getState().trail.at(-1)?.view.source;
        const type = proposeType(
          table,
          fileStem(fileName),
          schema,
          source?.kind === 'type' ? source.name : undefined,
        );
        // A JSON document says itself what its values are, so it needs no type.
        const target: Target = type
          ? { kind: 'existing', type }
          : { kind: format === 'array' ? 'plain' : 'new' };
        return { table, target, profiles: await perform(profileColumns(table), 0.3, 0.6) };
      },
      [text, format, layout, fileName, schema],
    ),
  );
  const read = reading.result;
  const target = chosenTarget ?? read?.target ?? NEW_TYPE;
  const columns = useMemo(
    () => (read ? planColumns(read.table, read.profiles, target, schema, mappings) : []),
    [read, target, schema, mappings],
  );

  const proposed = useMemo(
    () => (read ? planColumns(read.table, read.profiles, NEW_TYPE, schema) : []),
    [read, schema],
  );

  const planning = useJob(
    useCallback(
      async (perform: Perform) => {
        if (!read) return undefined;
        const instances: Instances = new Map();
        for (const { column } of columns) {
          const type = column && referredType(column);
          if (type && !instances.has(type))
            instances.set(type, await findThings(overview, [type], '', MAX_ROWS));
        }
        return perform(
          planImport({ ...read, schema, target, columns, answers, instances }),
          0.6,
          1,
        );
      },
      [read, overview, schema, target, columns, answers],
    ),
  );

  return {
    table: read?.table,
    target,
    columns,
    proposed,
    plan: planning.result,
    answers: { ...layout, ...answers },
    progress: reading.progress ?? (planning.progress === 0 ? 0.6 : planning.progress),
    failure: reading.failure ?? planning.failure,
    setTarget(chosen) {
      setTarget(chosen);
      setMappings({});
    },
    map: (at, change) => setMappings({ ...mappings, [at]: { ...mappings[at], ...change } }),
    answerOnLayout(id, answer) {
      setLayout({ ...layout, [id]: answer });
      // Both go by the position of a column, which may now be another one.
      if (id !== 'separator' && id !== 'headerLine') return;
      setMappings({});
      setAnswers({});
    },
    answerOnValues: (id, answer) => setAnswers({ ...answers, [id]: answer }),
  };
}
