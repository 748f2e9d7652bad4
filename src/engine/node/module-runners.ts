import { manifestJson } from '../../language/manifest-literal.ts';
import { cancelledError, type QueryError } from '../../language/query-error.ts';
import type { ScopeKind } from '../../language/scope-name.ts';
import { readManifest } from '../formats/read-manifest.ts';
import { asQueryError } from '../runtime/execute.ts';
import type { OnReply } from '../runtime/running-node.ts';
import type { Manifest } from '../state/module-manifest.ts';
import { programKind } from '../../language/module-source.ts';
import type { ModuleRecord } from '../state/records.ts';
import type { Engine } from './engine.ts';
import { ModuleRunner } from './module-runner.ts';

/** Keeps one runner for each stored module. */
export class ModuleRunners {
  private readonly engine: Engine;
  private readonly runners = new Map<number, ModuleRunner>();
  private readonly manifests = new WeakMap<
    ModuleRecord,
    Map<ScopeKind, Manifest | QueryError | null>
  >();

  constructor(engine: Engine) {
    this.engine = engine;
  }

  /** Starts, stops and configures, as the stored modules now ask. */
  refresh(): void {
    const records = [...this.engine.modules.values()];
    for (const [id, runner] of this.runners) {
      if (records.some((record) => record.id === id)) continue;
      runner.stop('was deleted');
      this.runners.delete(id);
    }
    for (const record of records) this.of(record).update(record);
  }

  of(record: ModuleRecord): ModuleRunner {
    let runner = this.runners.get(record.id);
    if (!runner) {
      this.runners.set(record.id, (runner = new ModuleRunner(this.engine, record)));
      runner.restart();
    }
    return runner;
  }

  ask(moduleId: number, data: Uint8Array, onReply: OnReply, job: object): void {
    const runner = this.runners.get(moduleId);
    if (!runner) throw cancelledError('the module was deleted before it could be asked');
    runner.ask(data, (reply) => this.engine.isClosed || onReply(reply), job);
  }

  /** From its `module.json`, or else from what its JavaScript exports. */
  manifestOf(record: ModuleRecord, scopeKind: ScopeKind): Manifest | QueryError | null {
    const known = this.manifests.get(record) ?? new Map();
    this.manifests.set(record, known);
    if (known.has(scopeKind)) return known.get(scopeKind);
    let manifest: Manifest | QueryError | null;
    try {
      const { source, code } = record;
      const json =
        record.manifest ?? (code && programKind(source) === 'javascript' && manifestJson(code));
      manifest = json ? readManifest(this.engine.machine, json, scopeKind) : null;
    } catch (thrown) {
      manifest = asQueryError(thrown);
    }
    known.set(scopeKind, manifest);
    return manifest;
  }

  close(): void {
    for (const runner of this.runners.values()) runner.stop('was stopped');
    this.runners.clear();
  }
}
