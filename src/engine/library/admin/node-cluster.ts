// What needs a cluster or a disk. The arguments are checked as on a real node, so that a mistake
// shows here too; the rest is answered as by one node without backups, or refused.
import { Privilege } from '../../../language/constants.ts';
import type { Int } from '../../../language/limits.ts';
import {
  lookupError,
  operationError,
  valueError,
  type QueryError,
} from '../../../language/query-error.ts';
import { List } from '../../model/containers.ts';
import { builtinFunction } from '../../runtime/declare.ts';
import { needs } from '../../runtime/requirements.ts';
import { readOptions } from './node-options.ts';

const inNode = { scopes: ['node'] } as const;
const changesNode = { ...inNode, guard: needs(Privilege.CHANGE) } as const;
const changesCluster = { scopes: ['thingsdb'], effect: 'always' } as const;
const MAX_NODE_ID = 2 ** 32 - 1;
const MAX_PORT = 65535;
const USE_EXPORT = 'it has no disk; use `export({dump: true})` and `import`';

function unavailable(name: string, reason: string): QueryError {
  return operationError(`\`${name}\` is not available in the playground: ${reason}`);
}

function checkBackupId(id: Int): void {
  if (id < 0) throw valueError("a backup's id cannot be negative");
}

function unknownBackup(_: unknown, id: Int): never {
  checkBackupId(id);
  throw lookupError(`there is no backup with id ${id}; the playground makes none`);
}

export const nodeClusterBuiltins = [
  builtinFunction({
    name: 'has_node',
    params: ['id: int'],
    returns: 'bool',
    scopes: ['thingsdb'],
    doc: 'Tells whether the cluster has a node with this id. The playground is the single node 0.',
    example: { scope: '@thingsdb', code: '[has_node(0), has_node(1)]', result: '[true, false]' },
    run(_, id) {
      if (id < 0 || id > MAX_NODE_ID) throw valueError(`a node's id runs from 0 to ${MAX_NODE_ID}`);
      return id === 0;
    },
  }),
  builtinFunction({
    ...changesCluster,
    name: 'new_node',
    params: ['secret: str', 'address: str', 'port?: int'],
    returns: 'int',
    doc: 'On a real node, invites another node into the cluster. The playground refuses.',
    example: {
      scope: '@thingsdb',
      code: "new_node('secret', 'node2.local')",
      result: '! operation_err',
    },
    checks: [
      (_, secret) => {
        if (!/^[!-~]+$/.test(secret))
          throw valueError('a secret has only ASCII letters, digits and signs');
      },
    ],
    run(_query, _secret, _address, port = MAX_PORT) {
      if (port < 1 || port > MAX_PORT) throw valueError(`a port runs from 1 to ${MAX_PORT}`);
      throw unavailable('new_node', 'it is a single node');
    },
  }),
  builtinFunction({
    ...changesCluster,
    name: 'del_node',
    params: ['id: int'],
    returns: 'nil',
    doc: 'Removes a node that is offline from the cluster. The playground has only node 0, which is active.',
    example: { scope: '@thingsdb', code: 'del_node(1)', result: '! lookup_err' },
    run(_, id) {
      if (id !== 0) throw lookupError(`there is no node with id ${id}`);
      throw operationError('node 0 is active, and only a node that is offline can be removed');
    },
  }),
  builtinFunction({
    ...changesCluster,
    name: 'restore',
    params: ['file: str', 'options?: thing'],
    returns: 'nil',
    doc: 'On a real node, replaces everything by a backup file. The playground refuses; use `import` for a dump.',
    example: {
      scope: '@thingsdb',
      code: "restore('/tmp/backup.tar.gz')",
      result: '! operation_err',
    },
    guard: needs(Privilege.FULL),
    run(_query, _file, given) {
      const options = given && readOptions(given, { take_access: 'bool', restore_tasks: 'bool' });
      if (options?.take_access && options.restore_tasks) {
        throw valueError('only one of `take_access` and `restore_tasks` can be true');
      }
      throw unavailable('restore', USE_EXPORT);
    },
  }),
  builtinFunction({
    ...changesNode,
    name: 'shutdown',
    params: [],
    returns: 'nil',
    doc: 'Ends a real node. The playground refuses.',
    example: { scope: '@node', code: 'shutdown()', result: '! operation_err' },
    run() {
      throw unavailable('shutdown', 'close the page, or end the command');
    },
  }),
  builtinFunction({
    ...changesNode,
    name: 'new_backup',
    params: ['file: str', 'start?: datetime | nil', 'repeat?: int', 'max_files?: int'],
    returns: 'int',
    doc: 'On a real node, schedules a backup to a `.tar.gz` file. The playground refuses; use `export` for a dump.',
    example: {
      scope: '@node',
      code: "new_backup('/tmp/backup.tar.gz')",
      result: '! operation_err',
    },
    checks: [
      (_, file) => {
        if (!file.endsWith('.tar.gz'))
          throw valueError("a backup's file name must end in `.tar.gz`");
      },
    ],
    run() {
      throw unavailable('new_backup', USE_EXPORT);
    },
  }),
  builtinFunction({
    ...changesNode,
    name: 'del_backup',
    params: ['id: int', 'delete_files?: bool'],
    returns: 'nil',
    doc: 'Removes a scheduled backup. The playground has none.',
    example: { scope: '@node', code: 'del_backup(0)', result: '! lookup_err' },
    run: unknownBackup,
  }),
  builtinFunction({
    ...inNode,
    name: 'backup_info',
    params: ['id: int'],
    returns: 'mpdata',
    doc: 'Describes a scheduled backup. The playground has none.',
    example: { scope: '@node', code: 'backup_info(0)', result: '! lookup_err' },
    run: unknownBackup,
  }),
  builtinFunction({
    ...inNode,
    name: 'backups_info',
    params: [],
    returns: '[mpdata]',
    doc: 'Describes every scheduled backup. The playground has none.',
    example: { scope: '@node', code: 'backups_info()', result: '[]' },
    run: () => new List([]),
  }),
  builtinFunction({
    ...inNode,
    name: 'has_backup',
    params: ['id: int'],
    returns: 'bool',
    doc: 'Tells whether a backup with this id is scheduled. The playground has none.',
    example: { scope: '@node', code: 'has_backup(0)', result: 'false' },
    run(_, id) {
      checkBackupId(id);
      return false;
    },
  }),
  builtinFunction({
    ...inNode,
    name: 'backups_ok',
    params: [],
    returns: 'bool',
    doc: 'False when a backup has failed. The playground makes none, so none has.',
    example: { scope: '@node', code: 'backups_ok()', result: 'true' },
    run: () => true,
  }),
];
