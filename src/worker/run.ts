import type { Observe } from '../engine/runtime/compile-flow.ts';
import { summarize } from '../engine/values/summarize.ts';
import { decodeUtf8 } from '../protocol/byte-string.ts';
import { MsgpackReader } from '../protocol/msgpack-reader.ts';
import { PackageType, ProtocolError, type Package } from '../protocol/package.ts';
import type { ChangeSummary, RunReport } from '../protocol/playground.ts';

const MAX_LABEL_LENGTH = 200;
const MAX_STATEMENTS = 2000;

/** What a stored change is filed under. */
export interface Cause {
  /** The same for every change of one run. */
  run: string;
  scope: string;
  label: string;
  onRecorded?(summary: ChangeSummary): void;
}

/** One request, from its arrival to its reply, over all the turns that its futures take. */
export class Run implements Cause {
  readonly run: string;
  readonly scope: string;
  readonly label: string;
  /** The text of a query; undefined for any other request. */
  readonly code: string | undefined;
  readonly report: Promise<RunReport>;
  isAnswered = false;

  private readonly sofar: Omit<RunReport, 'reply'> = {
    statements: [],
    duration: 0,
    changes: [],
    total: 0,
  };
  private resolve!: (report: RunReport) => void;

  constructor(request: Package, run: string) {
    const [scope, text] = leadingTexts(request);
    this.run = run;
    this.scope = scope;
    this.code = request.type === PackageType.query ? text : undefined;
    this.label = text.trim().slice(0, MAX_LABEL_LENGTH);
    this.report = new Promise((resolve) => (this.resolve = resolve));
  }

  readonly observe: Observe = ({ start, end }, value) => {
    const { statements } = this.sofar;
    if (statements.length >= MAX_STATEMENTS) return;
    statements.push({ range: { start, end }, text: summarize(value) });
  };

  readonly answer = (reply: Package): void => {
    this.isAnswered = true;
    // A copy, or the whole buffer that the reply is a part of would be sent to the page.
    this.resolve({ ...this.sofar, reply: { ...reply, data: reply.data.slice() } });
  };

  /** Counts the time that `work` takes as running time. */
  time(work: () => void): void {
    const start = performance.now();
    work();
    this.sofar.duration += performance.now() - start;
  }

  onRecorded({ changes, total }: ChangeSummary): void {
    this.sofar.changes.push(...changes);
    this.sofar.total += total;
  }
}

/** A request starts with its scope, and then has code or the name of a procedure. */
function leadingTexts({ data }: Package): [string, string] {
  try {
    const reader = new MsgpackReader(data).expect('array');
    return [decodeUtf8(reader.expect('str').bytes), decodeUtf8(reader.expect('str').bytes)];
  } catch (error) {
    if (error instanceof ProtocolError) return ['', ''];
    throw error;
  }
}
