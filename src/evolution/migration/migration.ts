// A migration is the net difference between two schemas, cut at each run that changed stored
// things. Such a run goes in as the user wrote it, after the statements that build the very schema
// that it ran on, so its callbacks find the names that they expect.
import { catalog } from '../../engine/builtins.ts';
import { EMPTY_SCHEMA, named, type Schema } from '../../language/schema.ts';
import { effectsOf, needsChange } from '../../language/syntax/needs-change.ts';
import { parse } from '../../language/syntax/parser.ts';
import { Ancestry } from './ancestry.ts';
import { writeDiff } from './diff.ts';
import type { Step } from './journal.ts';
import { compose, pathOf, traceRun, type Lineage, type Trace } from './lineage.ts';
import { dataArgument, schemaCallsIn, type SchemaCall } from './schema-calls.ts';
import { Script } from './script.ts';

const effectOf = effectsOf(catalog());

export interface Migration {
  /** Empty when there is nothing to do. */
  code: string;
  warnings: string[];
}

interface Link extends Trace {
  before: Schema;
  after: Schema;
  code: string;
  calls: SchemaCall[];
}

export function writeMigration(checkpoint: Schema, steps: Step[], now: Schema): Migration {
  const links = linksOf(checkpoint, steps, now);
  const lastKept = links.findLastIndex(
    (link, at) => changesThings(link) && hasLastingEffect(link, links.slice(at + 1)),
  );
  const script = new Script();
  let reached = checkpoint;
  let ancestry = new Ancestry(reached);
  for (const [at, link] of links.entries()) {
    if (at > lastKept || !changesThings(link)) {
      ancestry.follow(link, link.after);
      continue;
    }
    writeDiff(script, reached, link.before, ancestry.lineage);
    warnOfDeletions(script, link);
    script.add(link.code);
    script.endBlock();
    reached = link.after;
    ancestry = new Ancestry(reached);
  }
  writeDiff(script, reached, now, ancestry.lineage);
  return {
    code: script.withCommit('Migration from the ThingsQL Playground'),
    warnings: script.warnings,
  };
}

/** The statements that build a schema in an empty collection. */
export function writeSchema(schema: Schema): string {
  const script = new Script();
  writeDiff(script, EMPTY_SCHEMA, schema, new Map());
  return script.withCommit('Schema from the ThingsQL Playground');
}

/** The gaps between steps are links too: tasks and undo change a schema without a step. */
function linksOf(checkpoint: Schema, steps: Step[], now: Schema): Link[] {
  const links: Link[] = [];
  const linkTo = (after: Schema, code = ''): void => {
    const before = links.at(-1)?.after ?? checkpoint;
    const procedures = [...before.procedures, ...after.procedures];
    const calls = parse(code).statements.flatMap((node) => schemaCallsIn(node, procedures));
    links.push({ before, after, code, calls, ...traceRun(before, after, calls) });
  };
  for (const step of steps) {
    if (step.before) linkTo(step.before);
    linkTo(step.after, step.code);
  }
  linkTo(now);
  return links;
}

/** A type that the run itself made has no instances on a cluster. */
function changesThings({ calls, after, lineage }: Link): boolean {
  const isMade = (type = ''): boolean => !!named(after.types, type) && !lineage.has(type);
  return calls.some(
    (call) => call.name === 'to_type' || (dataArgument(call) && !isMade(call.texts[0])),
  );
}

/** False for an experiment: callbacks that only filled fields, all of which are gone by the end. */
function hasLastingEffect({ calls, filled }: Link, later: Link[]): boolean {
  const callbacks = calls.flatMap((call) => dataArgument(call) ?? []);
  const isPlain = (call: SchemaCall): boolean =>
    dataArgument(call)
      ? call.texts.slice(0, 3).every(Boolean) && dataArgument(call)!.kind !== 'variable'
      : call.name !== 'to_type';
  if (!calls.every(isPlain) || needsChange(callbacks, 'collection', effectOf)) return true;
  const own: Lineage = new Map(filled.map((path) => [path, path]));
  return later.reduce((lineage, link) => compose(lineage, link.lineage), own).size > 0;
}

function warnOfDeletions(script: Script, { before, lineage }: Link): void {
  const kept = new Set(lineage.values());
  for (const { name, fields } of before.types) {
    const lost = fields.filter((field) => !kept.has(pathOf(name, field.name)));
    const names = lost.map((field) => field.name).join(', ');
    if (!kept.has(name)) script.warn(`The code below deletes the type ${name}.`);
    else if (names) script.warn(`The code below deletes ${names} from every ${name}.`);
  }
}
