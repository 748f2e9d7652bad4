// Runs a page's examples. Each has an engine of its own, so not even `@thingsdb` is shared.
import { expose } from 'comlink';
import {
  restoreSnapshot,
  takeSnapshot,
  Engine,
  connectLocally,
  type ModuleHost,
} from '../engine/index.ts';
import { runScript, type ValueOrError } from '../examples/run-script.ts';
import { findMismatch } from '../examples/verdict.ts';
import { portModuleHost } from '../modules/port-host.ts';
import type { Client } from '../protocol/client.ts';
import { ThingsDBError } from '../protocol/thingsdb-error.ts';
import { warningOf } from '../protocol/warning.ts';
import { wireToJson } from '../protocol/wire-text.ts';
import { joinSnapshot, splitSnapshot } from '../storage/envelope.ts';
import type { ExampleWorkerApi, Job, JobResult } from './job.ts';

// More would make someone else's page slow, and the playground shows all of it.
const MAX_SHOWN_CHARACTERS = 20_000;
const MAX_SHOWN_LOGS = 100;
const SHORT_JSON = 60;

const engines = new Map<number, { engine: Engine; client: Client }>();
let modules: ModuleHost | null = null;

function start(snapshot: Uint8Array | undefined): { engine: Engine; client: Client } {
  const engine = snapshot
    ? restoreSnapshot(splitSnapshot(snapshot), { modules })
    : new Engine({ modules });
  return { engine, client: connectLocally(engine) };
}

function describe(result: ValueOrError): Partial<JobResult> {
  if (result instanceof ThingsDBError) {
    const message = result.message.slice(0, MAX_SHOWN_CHARACTERS);
    return { error: { kind: result.kind, message, range: result.body.range, body: result.body } };
  }
  const spread = wireToJson(result);
  const oneLine =
    spread.length < 4 * SHORT_JSON &&
    spread.replace(/(,)?\n */g, (_, comma) => (comma ? ', ' : ''));
  const json = oneLine && oneLine.length <= SHORT_JSON ? oneLine : spread;
  return {
    json: json.slice(0, MAX_SHOWN_CHARACTERS),
    omitted: Math.max(0, json.length - MAX_SHOWN_CHARACTERS),
  };
}

/** The result matters more than the advice, so a failed download or an odd scope gives none. */
function readEnvironment(client: Client, scope: string): Promise<JobResult['environment']> {
  return import('../analysis/inference/load-environment.ts')
    .then(({ loadEnvironment }) => loadEnvironment(client, scope))
    .catch(() => undefined);
}

async function runScripts(client: Client, { earlier = [], setups, main }: Job): Promise<JobResult> {
  const logs: string[] = [];
  for (const { scope, code } of earlier) await runScript(client, scope, code);
  for (const { scope, code } of setups) {
    const result = await runScript(client, scope, code);
    if (result instanceof ThingsDBError) return { ...describe(result), failedInSetup: true, logs };
  }
  if (!main) return { logs };

  const stopListening = client.onEvent((event) => {
    const warning = warningOf(event);
    if (!warning) return;
    if (logs.length < MAX_SHOWN_LOGS) logs.push(warning.text.slice(0, MAX_SHOWN_CHARACTERS));
    else logs[MAX_SHOWN_LOGS] = '…';
  });
  const result = await runScript(client, main.scope, main.code).finally(stopListening);
  const needsAdvice =
    main.wantsEnvironment || (result instanceof ThingsDBError && main.mode !== 'should_err');
  return {
    ...describe(result),
    environment: needsAdvice ? await readEnvironment(client, main.scope) : undefined,
    mismatch: findMismatch(main.mode, main.documented, result),
    logs,
  };
}

const api: ExampleWorkerApi = {
  connectModules(port) {
    modules = portModuleHost(port);
  },

  async run(job) {
    const { engineId } = job;
    const node = (engineId && engines.get(engineId)) || start(job.snapshot);
    if (engineId) engines.set(engineId, node);
    try {
      const result = await runScripts(node.client, job);
      if (engineId || !job.main) result.snapshot = joinSnapshot(takeSnapshot(node.engine));
      return result;
    } finally {
      if (!engineId) node.engine.close();
    }
  },

  dropEngine(engineId) {
    engines.get(engineId)?.engine.close();
    engines.delete(engineId);
  },
};

expose(api);
// The page waits for this: what it sends while the worker is still importing us would be lost.
postMessage('ready');
