// One engine with its one client. It knows nothing of storage: it tells what changed, and holds
// back all that the engine sends until that change has been stored.
import type { Connection } from '../engine/node/connection.ts';
import type { Engine } from '../engine/node/engine.ts';
import { applyRecord } from '../engine/persistence/apply.ts';
import { Journal, type Recorded } from '../engine/persistence/journal.ts';
import type { Observe } from '../engine/runtime/compile-flow.ts';
import { PackageType, type Package } from '../protocol/package.ts';
import { encodeWire } from '../protocol/wire-value.ts';
import { errorReply } from './replies.ts';

/** What the engine did since it was last asked. */
export interface Outcome {
  recorded: Recorded | undefined;
  hasFailure: boolean;
  /** Lets the replies and events out. */
  release(): void;
  /** Answers the requests with this instead, and drops the events. */
  refuse(reply: Package): void;
}

type Answer = (reply: Package) => void;

export class HostedEngine {
  readonly engine: Engine;
  private readonly connection: Connection;
  private readonly onEvent: (event: Package) => void;
  private readonly waiting = new Map<number, Answer>();
  private journal: Journal | undefined;
  private outbox: Package[] = [];
  private lastPid = 0;

  constructor(engine: Engine, onEvent: (event: Package) => void) {
    this.engine = engine;
    this.onEvent = onEvent;
    this.connection = engine.connect((sent) => this.outbox.push(sent));
    this.connection.receive({
      pid: 0,
      type: PackageType.auth,
      data: encodeWire(['admin', 'pass']),
    });
    this.outbox = [];
  }

  apply(record: Uint8Array): void {
    this.journal = undefined;
    applyRecord(this.engine, [record]);
  }

  /** Does something to the engine, such as `send`, and collects what comes of it. */
  act(action: () => void): Outcome {
    this.journal ??= new Journal(this.engine);
    action();
    const recorded = this.journal.take();
    const sent = this.outbox.map((item) => ({ item, answer: this.takeAnswer(item) }));
    this.outbox = [];
    return {
      recorded,
      hasFailure: sent.some(({ item }) => item.type === PackageType.error),
      release: () => sent.forEach(({ item, answer }) => (answer ?? this.onEvent)(item)),
      refuse: (reply) => sent.forEach(({ answer }) => answer?.(reply)),
    };
  }

  /** The answer may come with a later outcome, when the query waits for a future. */
  send(request: Package, answer: Answer, observe?: Observe): void {
    do this.lastPid = (this.lastPid % 0xffff) + 1;
    while (this.waiting.has(this.lastPid));
    this.waiting.set(this.lastPid, answer);
    this.connection.receive({ ...request, pid: this.lastPid }, observe);
  }

  close(): void {
    this.engine.close();
    const reply = errorReply('cancelled_err', 'the data was replaced while this query waited');
    for (const answer of this.waiting.values()) answer(reply);
    this.waiting.clear();
  }

  private takeAnswer({ type, pid }: Package): Answer | undefined {
    if (type < PackageType.pong) return undefined;
    const answer = this.waiting.get(pid);
    this.waiting.delete(pid);
    return answer ?? ((): void => {});
  }
}
