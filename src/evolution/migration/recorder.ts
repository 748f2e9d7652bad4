// Keeps the journals of one workspace up to date with the runs and undos in its session.
import type { Schema } from '../../language/schema.ts';
import type { Client } from '../../protocol/client.ts';
import type { History } from '../../protocol/playground.ts';
import { ThingsDBError } from '../../protocol/thingsdb-error.ts';
import { readFullSchema } from '../model/full-schema.ts';
import type { JournalStore } from './journal-store.ts';
import {
  momentOf,
  stepsInEffect,
  withoutLostSteps,
  withStep,
  type Journal,
  type Step,
} from './journal.ts';
import { keptCode, type EndedRun } from './kept-code.ts';

export interface Progress extends Journal {
  /** Only those in effect. */
  steps: Step[];
  now: Schema;
}

export class Recorder {
  private readonly client: Client;
  private readonly readHistory: () => Promise<History>;
  private readonly journals: JournalStore;
  private readonly endedRuns: EndedRun[] = [];
  /** What each scope with a checkpoint had at the last look. */
  private schemas = new Map<string, Schema>();
  private history: History | undefined;
  private work: Promise<unknown> = Promise.resolve();

  constructor(client: Client, readHistory: () => Promise<History>, journals: JournalStore) {
    this.client = client;
    this.readHistory = readHistory;
    this.journals = journals;
  }

  /** Call it after each run, and without one after any other change. */
  notice(run?: EndedRun): Promise<void> {
    if (run) this.endedRuns.push(run);
    return this.inTurn(() => this.catchUp());
  }

  mark(scope: string): Promise<void> {
    return this.inTurn(async () => {
      await this.catchUp();
      const checkpoint = await readFullSchema(this.client, scope);
      await this.journals.write(scope, { markedAt: Date.now(), checkpoint, steps: [] });
      this.schemas.set(scope, checkpoint);
    });
  }

  unmark(scope: string): Promise<void> {
    return this.inTurn(() => this.journals.remove(scope));
  }

  /** Null without a checkpoint. */
  progress(scope: string): Promise<Progress | null> {
    return this.inTurn(async () => {
      await this.catchUp();
      const journal = await this.journals.read(scope);
      const now = this.schemas.get(scope);
      if (!journal || !now || !this.history) return null;
      return { ...journal, steps: stepsInEffect(journal, this.history), now };
    });
  }

  private inTurn<T>(action: () => Promise<T>): Promise<T> {
    const result = this.work.then(action);
    this.work = result.catch(() => {});
    return result;
  }

  private async catchUp(): Promise<void> {
    const scopes = await this.journals.scopes();
    if (!scopes.length) return void this.endedRuns.splice(0);
    const [history, schemas] = await this.look(scopes);
    const runs = this.endedRuns.splice(0);
    const ids = new Set(history.entries.map(({ id }) => id));
    const mayHaveLostSteps =
      this.history?.entries.some(({ id }) => id > history.earliest && !ids.has(id)) ?? true;
    const earlier = this.schemas;
    this.schemas = schemas;
    this.history = history;

    for (const [scope, after] of schemas) {
      const before = earlier.get(scope) ?? null;
      const procedures = [...(before?.procedures ?? []), ...after.procedures];
      const code = runs
        .filter((run) => run.scope === scope)
        .flatMap((run) => keptCode(run, procedures) || [])
        .join('\n');
      const step = { moment: momentOf(history), code, before, after };
      if (code) await this.journals.update(scope, (journal) => withStep(journal, history, step));
      else if (mayHaveLostSteps)
        await this.journals.update(scope, (journal) => withoutLostSteps(journal, history));
    }
  }

  /** The history and the schemas as they are at one moment. */
  private async look(scopes: string[]): Promise<[History, Map<string, Schema>]> {
    for (let history = await this.readHistory(); ;) {
      const schemas = new Map<string, Schema>();
      for (const scope of scopes) {
        try {
          schemas.set(scope, await readFullSchema(this.client, scope));
        } catch (error) {
          // The collection is gone, and an undo may bring it back.
          if (!(error instanceof ThingsDBError && error.kind === 'lookup_err')) throw error;
        }
      }
      const { current } = history;
      history = await this.readHistory();
      if (history.current === current) return [history, schemas];
    }
  }
}
