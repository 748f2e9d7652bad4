import { cancelledError } from '../../language/query-error.ts';
import type { OnReply } from '../runtime/running-node.ts';
import type { ModuleRecord } from '../state/records.ts';
import type { Engine } from './engine.ts';
import { ModuleRunner } from './module-runner.ts';

/** Keeps one runner for each stored module. */
export class ModuleRunners {
  private readonly engine: Engine;
  private readonly runners = new Map<number, ModuleRunner>();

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
      this.runners.set(record.id, (runner = new ModuleRunner(this.engine.host, record)));
      runner.restart();
    }
    return runner;
  }

  ask(moduleId: number, data: Uint8Array, onReply: OnReply): void {
    const runner = this.runners.get(moduleId);
    if (!runner) throw cancelledError('the module was deleted before it could be asked');
    runner.ask(data, (reply) => {
      if (!this.engine.isClosed) onReply(reply);
    });
  }

  close(): void {
    for (const runner of this.runners.values()) runner.stop('was stopped');
    this.runners.clear();
  }
}
