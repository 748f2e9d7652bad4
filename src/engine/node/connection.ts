import { MsgpackReader } from '../../base/msgpack-reader.ts';
import { authError, badDataError, QueryError } from '../../language/query-error.ts';
import { NO_DATA, PackageType, type Package } from '../../protocol/package.ts';
import { encodeWire } from '../../protocol/wire-value.ts';
import type { Observe } from '../runtime/compile-flow.ts';
import { asQueryError } from '../runtime/execute.ts';
import { runJob, type Work } from '../runtime/job.ts';
import { packValue } from '../runtime/pack-result.ts';
import type { Caller } from '../runtime/query.ts';
import { userWithId } from '../state/access.ts';
import type { Engine } from './engine.ts';
import { readEmit, readLogin, readQuery, readRooms, readRun } from './requests.ts';

/** The Pid of a package that answers no request. */
const UNASKED = 0xffff;
/** Connectors register a room after the reply to their join, and would miss an event beside it. */
const WELCOME_DELAY = 20;

/** One client: packages in, packages out. */
export class Connection implements Caller {
  /** 0 until it has logged in. */
  userId: number;
  private readonly engine: Engine;
  private send: (reply: Package) => void;
  private readonly welcomes: Uint8Array[] = [];

  constructor(engine: Engine, send: (reply: Package) => void, userId: number) {
    this.engine = engine;
    this.send = send;
    this.userId = userId;
  }

  /**
   * The reply is sent before this returns, unless a future waits for a module.
   * `observe` hears the value of each top-level statement of a query; see `summarize`.
   */
  receive(request: Package, observe?: Observe): void {
    let act: () => void;
    try {
      act = this.read(request, observe);
    } catch (thrown) {
      if (request.type === PackageType.query || request.type === PackageType.run) {
        this.engine.counters.queriesWithError++;
      }
      return this.fail(request.pid, asQueryError(thrown));
    }
    act();
  }

  warn(code: number, message: string): void {
    this.notify(PackageType.warning, encodeWire({ warn_code: code, warn_msg: message }));
  }

  notify(type: number, data: Uint8Array): void {
    this.sendWelcomes();
    this.send({ pid: UNASKED, type, data });
  }

  /** Sends a room's join event shortly, and before any other event. */
  welcome(data: Uint8Array): void {
    if (this.welcomes.push(data) > 1) return;
    this.engine.host.setTimer(() => this.sendWelcomes(), WELCOME_DELAY);
  }

  close(): void {
    this.send = () => {};
    this.engine.connections.delete(this);
    for (const { audience } of this.engine.collections.values()) audience.forget(this);
  }

  private sendWelcomes(): void {
    for (const data of this.welcomes.splice(0))
      this.send({ pid: UNASKED, type: PackageType.roomJoin, data });
  }

  /** Checks a request without any effect, and gives what carries it out. */
  private read({ pid, type, data }: Package, observe?: Observe): () => void {
    const { engine } = this;
    const reply = (type: number, data = NO_DATA): void => this.send({ pid, type, data });
    if (type === PackageType.ping) return () => reply(PackageType.pong);
    const reader = new MsgpackReader(data);
    if (type === PackageType.auth) {
      const { id } = readLogin(engine, reader);
      return () => {
        this.userId = id;
        reply(PackageType.ok);
      };
    }

    if (this.userId === 0) throw authError('log in first');
    const user = userWithId(engine, this.userId);
    switch (type) {
      case PackageType.query:
        return this.answer(pid, readQuery(engine, this, reader, observe));
      case PackageType.run:
        return this.answer(pid, readRun(engine, this, user, reader));
      case PackageType.join:
      case PackageType.leave: {
        const action = type === PackageType.join ? 'join' : 'leave';
        const { audience, ids } = readRooms(engine, user, reader, action);
        return () => {
          reply(PackageType.data, encodeWire(ids));
          for (const id of ids) if (id !== null) audience[action](id, this);
        };
      }
      case PackageType.emit:
      case PackageType.emitPeers: {
        const { audience, id, event, args } = readEmit(engine, user, reader);
        return () => {
          audience.emit(id, event, args, type === PackageType.emitPeers ? this : undefined);
          reply(PackageType.ok);
        };
      }
      default:
        throw badDataError(`a package of type ${type} is no request`);
    }
  }

  private answer(pid: number, work: Work): () => void {
    const { engine } = this;
    const { query } = work;
    return () =>
      runJob(
        work,
        (result) => packValue(query, result, query.deep, query.flags),
        (outcome) => {
          const { counters } = engine;
          if (outcome instanceof QueryError) {
            counters.queriesWithError++;
            return this.fail(pid, outcome);
          }
          counters.queriesSuccess++;
          counters.queryDurations.add(query.startedAt);
          counters.largestResultSize = Math.max(counters.largestResultSize, outcome.length);
          this.send({ pid, type: PackageType.data, data: outcome });
        },
      );
  }

  private fail(pid: number, error: QueryError): void {
    this.send({ pid, type: PackageType.error, data: encodeWire(error.toBody()) });
  }
}
