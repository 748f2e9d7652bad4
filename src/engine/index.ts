// The engine's entry: all that the outside may use of it. `builtins.ts` is the other one.
export { packedToJson } from './formats/json/from-packed.ts';
export { MAX_JSON_NESTING } from './formats/json/syntax.ts';
export { applyRecord } from './formats/records/apply.ts';
export { Journal, type Recorded } from './formats/records/journal.ts';
export { takeSnapshot } from './formats/records/snapshot.ts';
export { summarize } from './model/summarize.ts';
export type { Value } from './model/value.ts';
export type { Connection } from './node/connection.ts';
export { Engine } from './node/engine.ts';
export { connectLocally } from './node/local-client.ts';
export { restoreSnapshot } from './node/restore.ts';
export type { TaskWatcher } from './node/scheduler.ts';
export type { Observe } from './runtime/compile-flow.ts';
export { asQueryError } from './runtime/execute.ts';
export type { StepHook } from './runtime/machine.ts';
export { DEFAULT_HOST } from './state/host.ts';
export type {
  EngineHost,
  ModuleHost,
  ModuleListener,
  ModuleProcess,
  WorkReport,
} from './state/host.ts';
export { FIRST_USER_ID } from './state/node-state.ts';
export type { TaskRecord } from './state/records.ts';
export type { Scope } from './state/scope.ts';
