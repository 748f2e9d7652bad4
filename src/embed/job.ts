// What passes between a page and the worker that runs its examples.
import type { Environment } from '../analysis/inference/environment.ts';
import type { Mode } from '../examples/directives.ts';
import type { ErrorBody, SourceRange } from '../language/errors.ts';

export interface Script {
  scope: string;
  code: string;
}

export interface Job {
  /** Earlier examples of the page. They come first, and may fail. */
  earlier?: Script[];
  setups: Script[];
  /** Without it, the job only prepares the data. */
  main?: Script & { mode?: Mode; documented?: string; wantsEnvironment?: boolean };
  /** Names an engine that outlives the job. Without it, a fresh one is used once. */
  engineId?: number;
  /** What that engine starts from, if the worker does not have it yet. */
  snapshot?: Uint8Array;
}

export interface JobResult {
  /** The start of the value as JSON, unless there is an error. */
  json?: string;
  /** How many more characters the JSON has. */
  omitted?: number;
  error?: { kind: string; message: string; range?: SourceRange; body: ErrorBody };
  /** What advice needs to know of the scope: after an error, or when the job asks for it. */
  environment?: Environment;
  failedInSetup?: boolean;
  /** How the outcome goes against the page's documentation. */
  mismatch?: string;
  /** What `log` wrote, and the node's warnings. */
  logs: string[];
  /** The data afterwards, for a job with an `engineId` or without a `main`. */
  snapshot?: Uint8Array;
}

export interface ExampleWorkerApi {
  connectModules(port: MessagePort): void;
  run(job: Job): Promise<JobResult>;
  dropEngine(engineId: number): void;
}
