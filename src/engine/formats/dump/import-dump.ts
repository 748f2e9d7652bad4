import { ProtocolError } from '../../../base/protocol-error.ts';
import { ErrorCode } from '../../../language/errors.ts';
import {
  badDataError,
  operationError,
  QueryError,
  valueError,
} from '../../../language/query-error.ts';
import { reach } from '../../model/reach.ts';
import { EMPTY_SHAPE, Thing } from '../../model/thing.ts';
import { rawReshape } from '../../model/write.ts';
import type { Query } from '../../runtime/query.ts';
import { setTaskArguments } from '../../runtime/task.ts';
import type { Collection } from '../../state/scope.ts';
import { describeSchema, restoreSchema } from '../schema-data.ts';
import { DumpInput } from './dump-input.ts';
import { DUMP_SCHEMA, DUMP_VERSION } from './format.ts';
import { DumpReader, type DumpContent } from './read-dump.ts';

/** Fills an empty collection with all of the dump, or raises and leaves it as it was. */
export function importDump(
  query: Query,
  collection: Collection,
  dump: string,
  keepsTasks: boolean,
): void {
  checkEmpty(collection);
  const input = new DumpInput(dump);
  const operationCount = readHeader(input);
  const { schema } = collection;
  const schemaBefore = describeSchema(schema);
  let content: DumpContent;
  try {
    content = new DumpReader(query.machine, input, collection, keepsTasks).read(operationCount);
    query.engine.quota.due?.admit([content.root]);
  } catch (error) {
    restoreSchema(query.machine, schema, schemaBefore);
    const isRefusal = error instanceof QueryError && error.code !== ErrorCode.max_quota_err;
    if (!isRefusal && !(error instanceof ProtocolError)) throw error;
    throw badDataError(`the dump cannot be imported: ${error.message}`);
  }
  dropAllThings(collection);
  storeContent(collection, content);
  if (keepsTasks) startTasks(query, collection, content);
}

function checkEmpty({ name, root, schema, procedures, tasks, store, node }: Collection): void {
  const contents = {
    properties: root.values.length,
    types: schema.types.size,
    enums: schema.enums.size,
    procedures: procedures.size,
    tasks: tasks.size,
  };
  for (const [what, count] of Object.entries(contents)) {
    if (count)
      throw operationError(`\`import\` needs an empty collection, and \`${name}\` has ${what}`);
  }
  let isInUse = root.locks > 0;
  reach(
    node.heldValues(),
    (value) => !(isInUse ||= value instanceof Thing && value.store === store),
  );
  if (isInUse) {
    throw operationError(
      `\`import\` replaces every thing of \`${name}\`, and this query still holds one`,
    );
  }
}

/** Gives the number of operations that follow. */
function readHeader(input: DumpInput): number {
  let header: [count: number, schema: number, version: string];
  try {
    header = [input.expect('array').count, input.number(), input.text()];
  } catch {
    throw valueError('these bytes are no dump; make one with `export({dump: true})`');
  }
  const [count, schema, version] = header;
  const [number = ''] = /^\d{1,9}(\.\d{1,9}){0,2}/.exec(version) ?? [];
  if (number.localeCompare(DUMP_VERSION, 'en', { numeric: true }) > 0) {
    throw valueError(`the dump comes from ThingsDB ${number}, which is newer than ${DUMP_VERSION}`);
  }
  if (schema !== DUMP_SCHEMA)
    throw valueError(`the dump has format ${schema}, and only ${DUMP_SCHEMA} is known`);
  return count - 2;
}

/** The root, and garbage that only keeps itself alive, have ids that the dump needs. */
function dropAllThings({ store, root }: Collection): void {
  for (const thing of store.things.all()) rawReshape(thing, EMPTY_SHAPE, []);
  store.release(root);
  store.sweep();
}

function storeContent(collection: Collection, content: DumpContent): void {
  const { store, procedures } = collection;
  for (const [id, item] of content.items) store.restore(item, id);
  for (const id of content.tasks.keys()) store.nextId = Math.max(store.nextId, id + 1);
  collection.root = content.root;
  store.retain(content.root);
  for (const [member, value] of content.memberValues) member.owner.setValue(member, value);
  for (const [room, name] of content.roomNames) store.nameRoom(room, name);
  for (const [name, procedure] of content.procedures) procedures.set(name, procedure);
}

function startTasks(
  { engine, caller }: Query,
  collection: Collection,
  { tasks }: DumpContent,
): void {
  for (const [id, { runAt, closure, args }] of tasks) {
    collection.tasks.add({ id, runAt, ownerId: caller.userId, closure, args: [], error: null });
    setTaskArguments(collection, id, args);
    if (runAt) engine.scheduler.expect(runAt);
  }
}
