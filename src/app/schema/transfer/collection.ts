// Moving a whole collection, with the queries that any node has.
import type { Client } from '../../../protocol/client.ts';
import { ThingsDBError } from '../../../protocol/thingsdb-error.ts';
import { openLocalSession } from '../../../worker/local-session.ts';
import type { Session } from '../../../worker/session.ts';

const IS_EMPTY =
  '!root().len() && !types_info() && !enums_info() && !procedures_info() && !tasks();';

export function collectionName(scope: string): string {
  return scope.slice('//'.length);
}

export async function exportDump(client: Client, scope: string): Promise<Uint8Array> {
  return (await client.query(scope, 'export({dump: true});')) as Uint8Array;
}

/** The query that takes a dump as its argument `dump`. */
export function importQuery(withTasks: boolean): string {
  return `import(dump, {import_tasks: ${withTasks}});`;
}

/**
 * Fills a collection that is empty or new, and gives its scope. When `fill` is refused, a
 * collection that was made for it is deleted again.
 */
export async function intoEmptyCollection(
  client: Client,
  name: string,
  fill: (scope: string) => Promise<unknown>,
): Promise<string> {
  const scope = `//${name}`;
  const administer = (code: string): Promise<unknown> =>
    client.query('@thingsdb', `try(commit('Import a collection')); ${code}`, { name });
  // Asking the collection itself needs no access to @thingsdb.
  const wasEmpty = await client.query(scope, IS_EMPTY).catch((error) => {
    if (error instanceof ThingsDBError && error.kind === 'lookup_err') return undefined;
    throw error;
  });
  if (wasEmpty === false) throw new Error(`${scope} is not empty. Choose another name.`);
  if (!wasEmpty) await administer('new_collection(name);');
  try {
    await fill(scope);
  } catch (error) {
    if (!wasEmpty) await administer('del_collection(name);').catch(() => {});
    throw error;
  }
  return scope;
}

export function importDump(
  client: Client,
  name: string,
  dump: Uint8Array,
  withTasks: boolean,
): Promise<string> {
  return intoEmptyCollection(client, name, (scope) =>
    client.query(scope, importQuery(withTasks), { dump }),
  );
}

/** A session in memory that holds this dump. */
export async function openDump(
  dump: Uint8Array,
  scope: string,
  withTasks: boolean,
): Promise<Session> {
  const session = await openLocalSession({ memory: true });
  try {
    await importDump(session.client, collectionName(scope), dump, withTasks);
    return session;
  } catch (error) {
    session.close();
    throw error;
  }
}
