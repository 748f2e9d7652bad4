import { shorten } from '../base/shorten.ts';
import { decodeUtf8 } from '../base/byte-string.ts';
import { MsgpackReader } from '../base/msgpack-reader.ts';
import { ProtocolError } from '../base/protocol-error.ts';
import { summarize, type Value, type Observe } from '../engine/index.ts';
import type { SourceRange } from '../language/errors.ts';
import { PackageType, type Package } from '../protocol/package.ts';
import type { ChangeSummary, RunReport, StatementValue } from '../protocol/playground.ts';

const MAX_LABEL_LENGTH = 200;
const MAX_STATEMENTS = 2000;

/** One request, from its arrival to its reply, over all the turns that its futures take. */
export class Run {
  readonly request: Package;
  readonly id: string;
  readonly scope: string;
  readonly label: string;
  /** The text of a query; undefined for any other request. */
  readonly code: string | undefined;
  readonly observe: Observe | undefined;
  readonly report: Promise<RunReport>;
  duration = 0;

  private readonly statements: StatementValue[] = [];
  private readonly summary: ChangeSummary = { changes: [], total: 0 };
  private resolve!: (report: RunReport) => void;

  constructor(request: Package, id: string, wantsStatements: boolean) {
    const [scope, text] = leadingTexts(request);
    this.request = request;
    this.id = id;
    this.scope = scope;
    this.code = request.type === PackageType.query ? text : undefined;
    this.label = shorten(text.trim(), MAX_LABEL_LENGTH);
    this.report = new Promise((resolve) => (this.resolve = resolve));
    this.observe = wantsStatements ? (node, value) => this.addStatement(node, value) : undefined;
  }

  addChanges({ changes, total }: ChangeSummary): void {
    this.summary.changes.push(...changes);
    this.summary.total += total;
  }

  finish(reply: Package): void {
    const { statements, duration, summary } = this;
    // A copy, or the whole buffer that the reply is a part of would be sent to the page.
    this.resolve({
      ...summary,
      statements,
      duration,
      reply: { ...reply, data: reply.data.slice() },
    });
  }

  private addStatement({ start, end }: SourceRange, value: Value): void {
    if (this.statements.length >= MAX_STATEMENTS) return;
    this.statements.push({ range: { start, end }, text: summarize(value) });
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
