// Sample data and imports on a test node, with the choices that the dialogs propose.
import type { Client } from '../protocol/client.ts';
import { readSchema, readInstanceCounts } from '../protocol/read-schema.ts';
import { findThings, MAX_ROWS, type Collection } from '../tables/grid/queries.ts';
import { tableFormatOf } from '../tables/import/formats.ts';
import { importCode } from '../tables/import/import-code.ts';
import {
  planColumns,
  planImport,
  type Mapping,
  type Plan,
  type Target,
} from '../tables/import/plan.ts';
import { profileColumns } from '../tables/import/profile.ts';
import { readTable } from '../tables/import/read-table.ts';
import type { Answers } from '../tables/import/table.ts';
import { storableTypes } from '../tables/model/column.ts';
import { newList, obviousHolder, surveyHolders } from '../tables/model/holders.ts';
import { listNameFor, unusedName } from '../tables/model/wording.ts';
import { finish } from '../tables/model/work.ts';
import { sampleScript } from '../tables/samples/script.ts';

const SCOPE = '//stuff';

export async function collectionOf(client: Client): Promise<Collection> {
  return { client, scope: SCOPE, schema: await readSchema(client, SCOPE) };
}

export async function samplesFor(
  client: Client,
  type: string,
  count: number,
  seed = 1,
): Promise<string> {
  const { schema } = await collectionOf(client);
  const survey = await surveyHolders(client, SCOPE, schema);
  const key = unusedName(listNameFor(type), (name) => survey.rootKeys.includes(name));
  const holder = obviousHolder(type, survey) ?? newList(key);
  const stored = await readInstanceCounts(client, SCOPE, schema);
  return finish(sampleScript({ schema, survey, type, count, seed, holder, stored })).code;
}

export interface ImportChoices {
  target?: Target;
  answers?: Answers;
  mappings?: Record<number, Partial<Mapping>>;
}

/** `store` puts the rows that fit in `.rows`, as instances of `Row` if their type is new. */
export async function planFile(
  client: Client,
  fileName: string,
  text: string,
  { target = { kind: 'new' }, answers = {}, mappings }: ImportChoices = {},
): Promise<Plan & { store(): Promise<unknown> }> {
  const collection = await collectionOf(client);
  const { schema } = collection;
  const table = finish(readTable(text, tableFormatOf(fileName, text)!, answers));
  const profiles = finish(profileColumns(table));
  const columns = planColumns(table, profiles, target, schema, mappings);
  const instances = new Map();
  for (const { name } of storableTypes(schema))
    instances.set(name, await findThings(collection, [name], '', MAX_ROWS));
  const plan = finish(planImport({ table, profiles, schema, target, columns, answers, instances }));
  return {
    ...plan,
    store: () =>
      client.query(SCOPE, importCode(plan, target, 'Row', newList('rows')), { rows: plan.rows }),
  };
}
