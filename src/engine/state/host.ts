import type { ModuleProgram } from '../../language/module-source.ts';
import type { ModuleActivity } from '../../protocol/playground.ts';

/** What a piece of work that no request started has done. */
export interface WorkReport {
  /** Such as `@collection:stuff`. */
  scope: string;
  /** Such as `task 12`. */
  label: string;
  failed: boolean;
  /** For a module's reply: the job, in `Scope.jobs`, that waited for it. */
  job?: object;
}

/** What a running module tells. */
export interface ModuleListener {
  /** Its output: a stream of packages, cut anywhere. */
  onData(bytes: Uint8Array): void;
  onConsole(level: string, text: string): void;
  /** It ended by itself. Nothing follows. `isFinal` says that starting it again would not help. */
  onExit(reason: string, isFinal?: boolean): void;
}

export interface ModuleProcess {
  /** May be called at once: what is written waits until the code has loaded. */
  write(bytes: Uint8Array): void;
  /** Ends it, even in an endless loop. Its listener hears nothing more. */
  stop(): void;
}

/** Runs the code of modules. It never calls a listener from inside one of its methods. */
export interface ModuleHost {
  /** Without it, `start` gets no binary. */
  readonly runsBinaries?: boolean;
  start(program: ModuleProgram, listener: ModuleListener): ModuleProcess;
}

/** What the engine takes from its surroundings. */
export interface EngineHost {
  /** Milliseconds since 1970. */
  now(): number;
  /** From 0 up to 1. */
  random(): number;
  /** Calls back once, and gives a function that cancels that. */
  setTimer(callback: () => void, milliseconds: number): () => void;
  /**
   * All work that starts outside a request passes here: a due task, or the callbacks after a
   * module's reply. The host calls `work` once, now or later, and may bring the engine up to date
   * first: `work` looks only then at what is due, so a task that ran elsewhere does not run again.
   * It gives null when nothing ran. It may send the reply to an earlier request.
   */
  perform(work: () => WorkReport | null): void;
  /** For a query, a task or a callback; past it that fails with a `max_quota_err`. Null for no limit. */
  maxRunSeconds: number | null;
  /** What the node may store, by an estimate of the memory that it takes. */
  maxStoredMegabytes: number;
  /** Without it, modules are stored but do not run. */
  modules: ModuleHost | null;
  onModuleActivity: ((activity: ModuleActivity) => void) | null;
}

export const DEFAULT_HOST: EngineHost = {
  now: () => Date.now(),
  random: () => Math.random(),
  setTimer(callback, milliseconds) {
    const timer = setTimeout(callback, milliseconds);
    return () => clearTimeout(timer);
  },
  perform: (work) => void work(),
  maxRunSeconds: null,
  maxStoredMegabytes: 512,
  modules: null,
  onModuleActivity: null,
};
