// Runs a change on a copy of the collection, and compares the instances before and after.
import { loadEnvironment } from '../../analysis/inference/load-environment.ts';
import { tryParse } from '../../analysis/inference/paths.ts';
import { type BrokenCode, brokenCode } from '../../analysis/navigate/stored-code.ts';
import { ErrorCode } from '../../language/errors.ts';
import { fingerprint, type Schema } from '../../language/schema.ts';
import type { Client } from '../../protocol/client.ts';
import { readInstanceCounts } from '../../protocol/read-schema.ts';
import { ThingsDBError } from '../../protocol/thingsdb-error.ts';
import { pathOf, traceRun, type Lineage } from '../migration/lineage.ts';
import { schemaCallsIn, type SchemaCall } from '../migration/schema-calls.ts';
import { mentions } from '../model/definition-facts.ts';
import { findBlockers } from './blockers.ts';
import { Findings, type Finding } from './findings.ts';
import { findMisfits, watchCallbacks, type Misfit } from './misfits.ts';
import { instanceIds, readThings, shortText, valueText, type Things } from './things.ts';

/** With more instances than this, only those of the types around the change are compared. */
const COMPARE_ALL_UP_TO = 50_000;

export interface Rehearsal {
  error?: ThingsDBError;
  /** The code raised before it changed anything. */
  isRefused: boolean;
  compared: number;
  broken: number;
  /** Not counting the broken ones. */
  altered: number;
  findings: Finding[];
  /** The stored procedures and methods that the change leaves with a problem. */
  brokenCode: BrokenCode[];
}

/** Each call of `openCopy` gives a fresh copy of the data, which the caller closes afterwards. */
export async function rehearse(
  openCopy: () => Promise<Client>,
  scope: string,
  code: string,
): Promise<Rehearsal> {
  const client = await openCopy();
  const environmentBefore = await loadEnvironment(client, scope);
  const before = environmentBefore.schema;
  const calls = callsIn(code, before);
  const ids = await instanceIds(client, scope, await typesToCompare(client, scope, before, calls));
  const thingsBefore = await readThings(client, scope, ids);
  const error = await client.query(scope, code).then(() => undefined, onlyQueryError);
  const environment = await loadEnvironment(client, scope);
  const { schema } = environment;
  const things = await readThings(client, scope, ids);

  const findings = new Findings();
  const watched = calls.length ? watchCallbacks(code) : null;
  const misfits = watched ? await findMisfits(await openCopy(), scope, watched) : [];
  reportMisfits(misfits, things, findings);
  compare(thingsBefore, things, traceRun(before, schema, calls).lineage, misfits, findings);
  const changedNothing = !findings.list().length && fingerprint(before) === fingerprint(schema);
  if (error && !misfits.length)
    await findBlockers({ client, scope, schema, things }, calls, findings);
  return {
    error,
    isRefused: !!error && changedNothing,
    compared: ids.length,
    broken: findings.broken.size,
    altered: [...findings.altered].filter((id) => !findings.broken.has(id)).length,
    findings: findings.list(),
    brokenCode: brokenCode(environmentBefore, environment),
  };
}

function onlyQueryError(failure: unknown): ThingsDBError {
  if (failure instanceof ThingsDBError && failure.code !== ErrorCode.cancelled_err) return failure;
  throw failure;
}

function callsIn(code: string, { procedures }: Schema): SchemaCall[] {
  // Running it gives the syntax error.
  return (tryParse(code) ?? []).flatMap((node) => schemaCallsIn(node, procedures));
}

async function typesToCompare(
  client: Client,
  scope: string,
  schema: Schema,
  calls: SchemaCall[],
): Promise<string[]> {
  const counts = await readInstanceCounts(client, scope, schema);
  const total = [...counts.values()].reduce((sum, count) => sum + count, 0);
  const changed = calls.map(({ texts }) => texts[0]);
  const isNear = ({ name, fields }: Schema['types'][number]): boolean =>
    changed.some(
      (other) =>
        !other || other === name || fields.some(({ definition }) => mentions(definition, other)),
    );
  return schema.types
    .filter((type) => counts.get(type.name) && (total <= COMPARE_ALL_UP_TO || isNear(type)))
    .map(({ name }) => name);
}

function reportMisfits(misfits: Misfit[], things: Things, findings: Findings): void {
  for (const { id, type, field, failure, value } of misfits.sort((a, b) => a.id - b.id)) {
    const summary = failure
      ? `the callback for ${field} fails`
      : `${field} does not fit, and gets the default`;
    const result = things.get(id)?.values.get(field);
    const becomes = result === undefined ? '' : ` → ${shortText(result)}`;
    findings.add(
      { severity: 'breaks', type, summary, path: pathOf(type, field) },
      id,
      () => failure ?? value + becomes,
    );
  }
}

function compare(
  before: Things,
  after: Things,
  lineage: Lineage,
  misfits: Misfit[],
  findings: Findings,
): void {
  const reported = new Set(misfits.map(({ id, field }) => `${id} ${field}`));
  for (const [id, old] of before) {
    const alters = (summary: string, describe: () => string, more?: Partial<Finding>): void =>
      findings.add({ severity: 'alters', type: old.type, summary, ...more }, id, describe);
    const thing = after.get(id);
    if (!thing || thing.type === 'thing') {
      alters(thing ? 'becomes a plain thing' : 'is no longer stored', () =>
        shortText([...old.values.values()]),
      );
      continue;
    }
    const lost = new Map(old.values);
    for (const [field, value] of thing.values) {
      const origin = lineage.get(pathOf(thing.type, field))?.split('.')[1];
      const oldValue = origin === undefined ? undefined : old.values.get(origin);
      if (origin) lost.delete(origin);
      if (reported.has(`${id} ${field}`)) continue;
      if (oldValue === undefined)
        alters(`gains ${field}`, () => shortText(value), { losesNothing: true });
      else if (valueText(oldValue) !== valueText(value)) {
        alters(`${field} changes`, () => `${shortText(oldValue)} → ${shortText(value)}`, {
          path: pathOf(thing.type, field),
        });
      } else if (origin !== field)
        alters(`${origin} is now called ${field}`, () => shortText(value), { losesNothing: true });
    }
    for (const [field, value] of lost) alters(`loses ${field}`, () => shortText(value));
  }
}
