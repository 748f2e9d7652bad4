import type { Package } from '../../protocol/package.ts';
import { BUILTINS } from '../library/catalog.ts';
import type { Value } from '../model/value.ts';
import { Machine, type StepHook } from '../runtime/machine.ts';
import { compileQuery } from '../runtime/program.ts';
import type { RunningNode } from '../runtime/running-node.ts';
import type { EngineHost } from '../state/host.ts';
import { NodeState } from '../state/node-state.ts';
import { Connection } from './connection.ts';
import { ModuleRunners } from './module-runners.ts';
import { Scheduler } from './scheduler.ts';

/** One ThingsDB node: its state, the machine that runs its code, its clients, tasks and modules. */
export class Engine extends NodeState implements RunningNode {
  readonly machine: Machine;
  readonly connections = new Set<Connection>();
  readonly scheduler = new Scheduler(this);
  readonly moduleRunners = new ModuleRunners(this);
  isClosed = false;

  constructor(host: Partial<EngineHost> = {}, stepHook?: StepHook) {
    super(host);
    this.machine = new Machine(BUILTINS, stepHook);
  }

  heldValues(): Value[] {
    return this.machine.heldValues();
  }

  /** Whether this query could change stored data. Raises for a bad scope or bad syntax. */
  needsChange(scope: string, code: string): boolean {
    return compileQuery(this.machine, code, this.findScope(scope).kind).needsChange;
  }

  /**
   * Moves the clock ahead. The tasks on the way run before this returns, each at its own time,
   * and not through `host.perform`.
   */
  advanceClock(seconds: number): void {
    this.scheduler.advance(seconds);
  }

  /** Sets the timer for tasks, and starts or stops modules, as the stored state now asks. */
  refresh(): void {
    this.scheduler.refresh();
    this.moduleRunners.refresh();
  }

  /** A client's door. It must authenticate first, unless the id of its user is given. */
  connect(send: (reply: Package) => void, userId = 0): Connection {
    const connection = new Connection(this, send, userId);
    this.connections.add(connection);
    return connection;
  }

  close(): void {
    for (const connection of this.connections) connection.close();
    this.isClosed = true;
    this.scheduler.close();
    this.moduleRunners.close();
  }
}
