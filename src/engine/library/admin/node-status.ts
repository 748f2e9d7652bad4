// What a node tells of itself. The playground answers as one node that has no ports and no disk.
import { LogLevel, Privilege } from '../../../language/constants.ts';
import { WireFloat } from '../../../protocol/wire-value.ts';
import { List } from '../../model/containers.ts';
import { MAX_RESULT_SIZE } from '../../model/pack.ts';
import { infoData } from '../../model/unpack.ts';
import { builtinFunction } from '../../runtime/declare.ts';
import { needs } from '../../runtime/requirements.ts';
import type { RunningNode } from '../../runtime/running-node.ts';
import { Counters } from '../../state/counters.ts';
import { historySize } from './collections.ts';

const scope = '@node';
const scopes = ['node'] as const;
const NODE_NAME = 'playground';
const ABSENT = 'none';

function counterValues({ counters }: RunningNode): object {
  return {
    queries_success: counters.queriesSuccess,
    queries_with_error: counters.queriesWithError,
    tasks_success: counters.tasksSuccess,
    tasks_with_error: counters.tasksWithError,
    changes_with_gap: 0,
    changes_skipped: 0,
    changes_failed: 0,
    changes_killed: 0,
    changes_committed: counters.changesCommitted,
    changes_unaligned: 0,
    garbage_collected: 0,
    quorum_lost: 0,
    queries_from_cache: 0,
    wasted_cache: 0,
    longest_query_duration: new WireFloat(counters.queryDurations.longest),
    average_query_duration: new WireFloat(counters.queryDurations.average),
    longest_change_duration: new WireFloat(counters.changeDurations.longest),
    average_change_duration: new WireFloat(counters.changeDurations.average),
    started_at: counters.startedAt,
    largest_result_size: counters.largestResultSize,
  };
}

function nodeInfo(engine: RunningNode): object {
  const { lastChangeId } = engine;
  return {
    node_id: 0,
    version: '1.9.2',
    syntax_version: 'v1',
    msgpack_version: ABSENT,
    libcleri_version: ABSENT,
    libuv_version: ABSENT,
    libpcre2_version: ABSENT,
    status: 'READY',
    zone: 0,
    log_level: Object.keys(LogLevel)[engine.logLevel],
    node_name: NODE_NAME,
    client_port: 0,
    node_port: 0,
    ip_support: 'ALL',
    storage_path: '',
    uptime: new WireFloat((engine.host.now() - engine.startedAt) / 1000),
    changes_in_queue: 0,
    archived_in_memory: 0,
    archive_files: 0,
    local_stored_change_id: lastChangeId,
    local_committed_change_id: lastChangeId,
    global_stored_change_id: lastChangeId,
    global_committed_change_id: lastChangeId,
    db_stored_change_id: lastChangeId,
    next_change_id: lastChangeId + 1,
    cached_names: 0,
    http_status_port: 'disabled',
    http_api_port: 'disabled',
    scheduled_backups: 0,
    yajl_version: ABSENT,
    connected_clients: engine.connections.size,
    result_size_limit: MAX_RESULT_SIZE,
    cached_queries: 0,
    threshold_query_cache: 0,
    cache_expiration_time: 0,
    python_interpreter: ABSENT,
    modules_path: '',
    platform: NODE_NAME,
    architecture: 'javascript',
    next_free_id: engine.nextId,
    libwebsockets_version: ABSENT,
    commit_history: historySize(engine.thingsdbScope),
  };
}

export const nodeStatusBuiltins = [
  builtinFunction({
    name: 'counters',
    params: [],
    returns: 'mpdata',
    scopes,
    doc: 'Counts of queries, changes and tasks, and their durations in seconds, since the node started or `reset_counters` was called.',
    example: { scope, code: 'counters().load().changes_committed', result: '0' },
    run: ({ engine }) => infoData(counterValues(engine)),
  }),
  builtinFunction({
    name: 'reset_counters',
    params: [],
    returns: 'nil',
    scopes,
    doc: 'Sets every counter to zero. It takes `CHANGE`.',
    example: { scope, code: 'reset_counters(); counters().load().queries_success', result: '0' },
    guard: needs(Privilege.CHANGE),
    run({ engine }) {
      engine.counters = new Counters(engine.nowInSeconds());
      return null;
    },
  }),
  builtinFunction({
    name: 'node_info',
    params: [],
    returns: 'mpdata',
    scopes,
    doc: "Describes this node. The playground has all the keys of a real node, with 0, `''` or `'none'` for ports, paths, caches and libraries.",
    example: { scope, code: 'node_info().load().version', result: '"1.9.2"' },
    run: ({ engine }) => infoData(nodeInfo(engine)),
  }),
  builtinFunction({
    name: 'nodes_info',
    params: [],
    returns: '[mpdata]',
    scopes,
    doc: 'Describes each node of the cluster. The playground is a single node.',
    example: { scope, code: 'nodes_info().map(|n| n.load().status)', result: '["READY"]' },
    run: ({ engine }) =>
      new List([
        infoData({
          node_id: 0,
          syntax_version: 'v1',
          status: 'READY',
          zone: 0,
          committed_change_id: engine.lastChangeId,
          stored_change_id: engine.lastChangeId,
          node_name: NODE_NAME,
          port: 0,
          stream: null,
        }),
      ]),
  }),
  builtinFunction({
    name: 'set_log_level',
    params: ['level: int'],
    returns: 'nil',
    scopes,
    doc: 'Sets the level of the log that a real node writes, from `DEBUG` to `CRITICAL`. The playground only shows it in `node_info`. It takes `CHANGE`.',
    example: {
      scope,
      code: 'set_log_level(DEBUG); node_info().load().log_level',
      result: '"DEBUG"',
    },
    guard: needs(Privilege.CHANGE),
    run({ engine }, level) {
      engine.logLevel = Math.min(Math.max(Number(level), LogLevel.DEBUG), LogLevel.CRITICAL);
      return null;
    },
  }),
];
