// Commit history: a log of the queries that changed a scope's structure.
import { decodeUtf8, encodeUtf8 } from '../../../base/byte-string.ts';
import { Privilege } from '../../../language/constants.ts';
import { lookupError, operationError, valueError } from '../../../language/query-error.ts';
import { List } from '../../model/containers.ts';
import { utcText } from '../../model/datetime/datetime.ts';
import type { MpData } from '../../model/scalars.ts';
import type { Thing } from '../../model/thing.ts';
import { infoData } from '../../model/unpack.ts';
import { builtinFunction } from '../../runtime/declare.ts';
import type { Query } from '../../runtime/query.ts';
import { requirePrivileges, userWithId } from '../../state/access.ts';
import type { Commit } from '../../state/records.ts';
import type { Scope } from '../../state/scope.ts';
import { readOptions, type Options } from './node-options.ts';

const scope = '@thingsdb';
const scopes = ['thingsdb'] as const;
const FILTERS = {
  contains: 'str',
  match: 'regex',
  id: 'int',
  first: 'int',
  last: 'int',
  before: 'datetime',
  after: 'datetime',
  has_err: 'bool',
} as const;
const SELECTION = { scope: 'str', ...FILTERS } as const;
type Selection = Options<typeof SELECTION>;

function checkAccess({ caller }: Query, target: Scope): Scope {
  if (target.kind === 'node') throw operationError('`@node` cannot keep a commit history');
  requirePrivileges(target, caller.userId, Privilege.QUERY | Privilege.CHANGE);
  return target;
}

function historyScope(query: Query, name: string | undefined): Scope {
  const { engine } = query;
  if (name !== undefined) {
    const target = checkAccess(query, engine.findTarget(name));
    if (target.settings.keepsHistory) return target;
    throw operationError(`\`${target.name}\` keeps no commit history; see \`set_history\``);
  }
  const keepers = engine.scopes().filter(({ settings }) => settings.keepsHistory);
  if (keepers.length === 1) return checkAccess(query, keepers[0]);
  throw lookupError(
    keepers.length
      ? 'several scopes keep a commit history, so name one with the option `scope`'
      : 'no scope keeps a commit history; see `set_history`',
  );
}

function matches(
  commit: Commit,
  { id, contains, match, before, after, has_err }: Selection,
): boolean {
  const texts = [commit.by, commit.message, commit.code, commit.error ?? []].flat().map(encodeUtf8);
  return (
    (id === undefined || commit.id === id) &&
    (contains === undefined || texts.some((text) => text.includes(contains))) &&
    (match === undefined || texts.some((text) => match.test(text))) &&
    (before === undefined || commit.createdAt < before.seconds) &&
    (after === undefined || commit.createdAt > after.seconds) &&
    (has_err === undefined || has_err === (commit.error !== null))
  );
}

/** `first` and `last` cut the whole history, and the other filters then pick from what is left. */
function select(query: Query, selection: Selection): { target: Scope; commits: Commit[] } {
  const { id = 0, first = Infinity, last = Infinity, contains } = selection;
  if (id < 0 || first < 0 || last < 0)
    throw valueError('`id`, `first` and `last` cannot be negative');
  if (contains === '') throw valueError('`contains` cannot be empty');
  if (!Object.keys(FILTERS).some((name) => name in selection)) {
    throw lookupError(`give at least one of the options ${Object.keys(FILTERS).join(', ')}`);
  }
  const target = historyScope(query, selection.scope);
  const all = [...target.commits.values()].sort((a, b) => a.id - b.id);
  if (last < first && first < all.length) {
    query.warn('ThingsDB 1.9.2 hangs when `first` is larger than `last`; give only one of them');
  }
  const commits = all.slice(Math.max(all.length - Number(last), 0)).slice(0, Number(first));
  return { target, commits: commits.filter((commit) => matches(commit, selection)) };
}

function commitInfo({ id, createdAt, by, message, code, error }: Commit, detail = false): MpData {
  return infoData({
    id,
    created_on: utcText(createdAt),
    by,
    message,
    ...(detail && { code }),
    ...(error !== null && { err_msg: error }),
  });
}

function history(query: Query, given: Thing): List | MpData | null {
  const options = readOptions(given, { ...SELECTION, detail: 'bool' }, { allowsNil: true });
  const found = select(query, options).commits.map((commit) => commitInfo(commit, options.detail));
  return options.id === undefined ? new List(found) : (found[0] ?? null);
}

export const historyBuiltins = [
  builtinFunction({
    name: 'set_history',
    params: ['scope: str', 'enabled: bool'],
    returns: 'nil',
    effect: 'always',
    scopes,
    doc: "Switches a scope's commit history on or off. While it is on, changing types, enums or procedures needs a `commit` first. Switching it off deletes the history.",
    example: {
      scope,
      code: "set_history('//stuff', true); collection_info('stuff').load().commit_history",
      result: '0',
    },
    checks: [(query, name) => checkAccess(query, query.engine.findTarget(name))],
    run({ engine }, name, keepsHistory) {
      const target = engine.findTarget(name);
      target.configure({ keepsHistory });
      if (!keepsHistory) target.commits.clear();
      return null;
    },
  }),
  builtinFunction({
    name: 'commit',
    params: ['message: str'],
    returns: 'nil',
    scopes: ['collection', 'thingsdb'],
    doc: "Records this query in the scope's commit history, with a message. The query needs a change, and history must be on; see `set_history`.",
    example: {
      scope,
      code: "set_history('@thingsdb', true); commit('Add ping'); new_procedure('ping', || 'pong')",
      result: '"ping"',
    },
    run(query, message) {
      const { engine, scope, changeId, source } = query;
      if (!scope.settings.keepsHistory) {
        throw operationError(`\`${scope.name}\` keeps no commit history; see \`set_history\``);
      }
      if (query.isCallback || source === '') {
        throw operationError('only a query can commit: not a future, a task or a run request');
      }
      if (changeId === 0)
        throw operationError('a commit needs a change; add `wse()`').because('needs-change');
      if (query.commit) throw operationError('this query has its commit already');
      if (message === '') throw valueError('a commit needs a message');
      query.commit = {
        id: changeId,
        createdAt: engine.nowInSeconds(),
        by: userWithId(engine, query.caller.userId).name,
        message: decodeUtf8(message),
        code: source,
        error: null,
      };
      return null;
    },
  }),
  builtinFunction({
    name: 'history',
    params: ['options: thing'],
    returns: '[mpdata] | mpdata | nil',
    scopes,
    doc: 'Lists commits, oldest first. Give at least one filter: `first`, `last`, `contains`, `match`, `before`, `after`, `has_err`, or `id` for a single commit. `scope` says whose history, and `detail: true` adds the code.',
    example: {
      scope,
      code: "set_history('//stuff', true); history({scope: '//stuff', last: 5})",
      result: '[]',
    },
    run: history,
  }),
  builtinFunction({
    name: 'del_history',
    params: ['options: thing'],
    returns: 'int',
    effect: 'always',
    scopes,
    doc: 'Removes the commits that `history` finds with the same options. Gives how many.',
    example: {
      scope,
      code: "set_history('//stuff', true); del_history({has_err: true})",
      result: '0',
    },
    run(query, given) {
      const { target, commits } = select(query, readOptions(given, SELECTION, { allowsNil: true }));
      for (const { id } of commits) target.commits.delete(id);
      return commits.length;
    },
  }),
];
