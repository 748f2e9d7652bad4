import { connectLocally, Engine } from '../engine/index.ts';
import { type Fate, merge } from '../evolution/apply/merge.ts';
import { NO_CHOICES, planChange } from '../evolution/apply/plan.ts';
import { pathOf, splitPath } from '../evolution/migration/lineage.ts';
import { Script } from '../evolution/migration/script.ts';
import { readFullSchema } from '../evolution/model/full-schema.ts';
import { pathsIn } from '../evolution/wanted/claims.ts';
import { definesNothing, type Defined } from '../evolution/wanted/defined.ts';
import { readDefinitions } from '../evolution/wanted/read-definitions.ts';
import { isName } from '../language/names.ts';
import type { Schema } from '../language/schema.ts';
import { ThingsDBError } from '../protocol/thingsdb-error.ts';
import { decodeExport, type ExportFile } from '../storage/export-file.ts';
import { CommandError, UsageError, type Options } from './arguments.ts';
import { locate, readDecoded } from './source-file.ts';

/** Prints the script from the schema of one file to that of another. */
export async function diffFiles({ paths, renames = [] }: Options): Promise<number> {
  if (paths.length !== 2) throw new UsageError('diff takes two files: the old one and the new one');
  if (paths.every((path) => path === '-'))
    throw new UsageError('only one file can be standard input');
  const asked = renames.map(parseRename);
  const { schema: stored } = await readDefined(paths[0]);
  const defined = await readDefined(paths[1]);
  const claims = pathsIn(stored);
  const given = resolveRenames(asked, stored, defined.schema);

  // Only what the user calls a rename is one.
  const guessed = merge(stored, defined.schema, claims, given).removals.filter(
    ({ path }) => !given.has(path),
  );
  const deletions = guessed.map(({ path }): [string, Fate] => [path, { action: 'delete' }]);
  const fates = new Map([...deletions, ...given]);
  const { script } = planChange(
    { stored, defined, claims },
    { ...NO_CHOICES, fates },
    new Script(),
  );

  if (definesNothing(defined.schema)) console.error(`warning: ${paths[1]} defines nothing`);
  for (const warning of script.warnings) console.error(`warning: ${warning}`);
  for (const { kind, path, fate } of guessed) {
    if (fate.action !== 'rename' || kind === 'method' || kind === 'procedure') continue;
    console.error(
      `warning: ${path} looks renamed to ${fate.to}. To keep its data, add --rename ${path}=${fate.to}`,
    );
  }
  process.stdout.write(script.withCommit('Schema change'));
  return 0;
}

function parseRename(text: string): [path: string, name: string] {
  const [, path = '', name = ''] = /^([^=.]+(?:\.[^=.]+)?)=(.+)$/.exec(text) ?? [];
  if (isName(name) && path.split('.').every(isName)) return [path, name];
  throw new UsageError(
    `--rename takes Type=Name, Type.field=name or Enum.MEMBER=NAME, not \`${text}\``,
  );
}

/** The owner of a field or member may go by its old name or its new one. */
function resolveRenames(
  asked: [string, string][],
  stored: Schema,
  wanted: Schema,
): Map<string, Fate> {
  const oldPaths = pathsIn(stored);
  const fates = new Map<string, Fate>();
  const resolved = asked.map(([written, to]) => {
    const [owner, name] = splitPath(written);
    const oldOwner = asked.find(([path, now]) => now === owner && !path.includes('.'))?.[0];
    const path = name && oldOwner && !oldPaths.includes(written) ? pathOf(oldOwner, name) : written;
    if (!oldPaths.includes(path))
      throw new CommandError(`cannot rename ${written}: the old schema does not have it`);
    if (fates.has(path)) throw new CommandError(`${written} is renamed twice`);
    fates.set(path, { action: 'rename', to });
    return { path, to };
  });
  // An owner counts as renamed only when that is asked too.
  const others = [...stored.types, ...stored.enums].map(({ name }): [string, Fate] => [
    name,
    { action: 'delete' },
  ]);
  const { lineage } = merge(stored, wanted, oldPaths, new Map([...others, ...fates]));
  for (const { path, to } of resolved) {
    if ([...lineage].some(([now, old]) => old === path && now.split('.').at(-1) === to)) continue;
    throw new CommandError(`cannot rename ${path}: the new schema has no ${to} to take its place`);
  }
  return fates;
}

async function readDefined(path: string): Promise<Defined> {
  const { name, content } = await readDecoded<ExportFile>(path, decodeExport);
  if (content.code === undefined) {
    return { schema: await schemaOfDump(name, content.dump), hasData: true, callbacks: new Map() };
  }
  const defined = await readDefinitions([content.code]);
  if (!('error' in defined)) return defined;
  const { line, column } = locate(content.code, defined.error.range?.start ?? 0);
  throw new CommandError(`${name}:${line}:${column}: ${defined.error.error_msg}`);
}

async function schemaOfDump(name: string, dump: Uint8Array): Promise<Schema> {
  const engine = new Engine();
  try {
    const client = connectLocally(engine);
    await client.query('//stuff', 'import(dump);', { dump });
    return await readFullSchema(client, '//stuff');
  } catch (error) {
    throw error instanceof ThingsDBError
      ? new CommandError(`cannot read ${name}: ${error.message}`)
      : error;
  } finally {
    engine.close();
  }
}
