// One module's process, and the packages that pass to and from it.
import { byteStringToBytes } from '../../base/byte-string.ts';
import { deferredProcess } from '../../base/deferred-process.ts';
import { MsgpackReader } from '../../base/msgpack-reader.ts';
import { ProtocolError } from '../../base/protocol-error.ts';
import { ErrorCode } from '../../language/errors.ts';
import {
  badDataError,
  cancelledError,
  maxQuotaError,
  operationError,
  QueryError,
} from '../../language/query-error.ts';
import { encodePackage, PackageReader, PackageType, type Package } from '../../protocol/package.ts';
import type { ModuleActivity } from '../../protocol/playground.ts';
import { decodeWire } from '../../protocol/wire-value.ts';
import type { OnReply } from '../runtime/running-node.ts';
import type { ModuleListener, ModuleProcess } from '../state/host.ts';
import { isRepository, isScopeConnector, programKind } from '../../language/module-source.ts';
import type { ModuleRecord } from '../state/records.ts';
import type { NodeWithClients } from './scope-connector.ts';

type Activity<A = ModuleActivity> = A extends unknown ? Omit<A, 'module' | 'time'> : never;

const MAX_RESTARTS = 3;
const MAX_SURPLUS = 1000;
const MAX_PID = 0xffff;
const LOWEST_ERROR_CODE = -127;

const Status = {
  running: 'running',
  stopped: 'stopped',
  notInstalled: 'module not installed',
  notFetched: 'a module from GitHub cannot be fetched here; the Modules panel offers a stand-in',
  binary: 'a binary runs only in the `thingsql` command, with `--allow-modules`',
  notAllowed:
    'module code is not allowed to run here; the `thingsql` command needs `--allow-modules`',
  badConfiguration: 'configuration error',
  gaveUp: 'too many restarts',
};

export class ModuleRunner {
  record: ModuleRecord;
  status = Status.notInstalled;
  /** Since it was last started on purpose. */
  restarts = 0;
  private readonly engine: NodeWithClients;
  private process: ModuleProcess | null = null;
  /** `confCount` is how many configurations were sent before the request. */
  private readonly waiting = new Map<
    number,
    { onReply: OnReply; confCount: number; job: object }
  >();
  private confsSent = 0;
  private confsAnswered = 0;
  private lastPid = 0;
  /** How many more packages it sent than it got. */
  private surplus = 0;

  constructor(engine: NodeWithClients, record: ModuleRecord) {
    this.engine = engine;
    this.record = record;
  }

  get openCount(): number {
    return this.waiting.size;
  }

  /** Follows a change of the stored module. */
  update(record: ModuleRecord): void {
    const before = this.record;
    this.record = record;
    const isOtherCode = record.code !== before.code || record.source !== before.source;
    if (isOtherCode || record.startedBy !== before.startedBy) this.restart();
    else if (record.conf !== before.conf) this.reconfigure();
  }

  restart(): void {
    this.stop('was restarted');
    this.restarts = 0;
    this.start();
  }

  reconfigure(): void {
    if (!this.process) return this.restart();
    this.setStatus(Status.running);
    this.sendConfiguration();
  }

  /** `what` goes in the error for its open futures, as in "module `x` was restarted". */
  stop(what: string): void {
    this.process?.stop();
    if (this.process) this.setStatus(Status.stopped);
    this.process = null;
    this.failRequests(() =>
      cancelledError(`module \`${this.record.name}\` ${what} before it replied`),
    );
  }

  /** `onReply` is called once, and never from inside a running query. */
  ask(data: Uint8Array, onReply: OnReply, job: object): void {
    if (this.status !== Status.running) throw this.notRunning();
    if (this.waiting.size >= MAX_PID) {
      throw maxQuotaError(`a module can have ${MAX_PID} open requests at most`);
    }
    do this.lastPid = (this.lastPid % MAX_PID) + 1;
    while (this.waiting.has(this.lastPid));
    this.waiting.set(this.lastPid, { onReply, confCount: this.confsSent, job });
    this.send({ pid: this.lastPid, type: PackageType.moduleRequest, data });
  }

  private start(): void {
    const { engine, record } = this;
    const { code, source } = record;
    const { modules } = engine.host;
    const kind = programKind(source);
    if (code === null)
      return this.setStatus(isRepository(source) ? Status.notFetched : Status.notInstalled);
    if (kind === 'binary' && !modules?.runsBinaries) return this.setStatus(Status.binary);
    if (!modules) return this.setStatus(Status.notAllowed);
    const reader = new PackageReader();
    const listener: ModuleListener = {
      onData: (bytes) => this.read(reader, bytes),
      onConsole: (level, text) => this.tell({ kind: 'console', level, text }),
      onExit: (reason, isFinal) => this.crashed(reason, isFinal),
    };
    this.confsSent = this.confsAnswered = this.surplus = 0;
    this.process = isScopeConnector(source)
      ? deferredProcess(import('./scope-connector.ts'), listener, ({ connectScopes }) =>
          connectScopes(engine, listener, (pid) => this.waiting.get(pid)?.job),
        )
      : modules.start({ kind, source, code }, listener);
    this.setStatus(Status.running);
    this.sendConfiguration();
  }

  private crashed(reason: string, isFinal?: boolean): void {
    this.tell({ kind: 'console', level: 'error', text: `The module ended: ${reason}` });
    this.stop(`ended (${reason})`);
    if (isFinal) return this.setStatus(reason);
    if (this.restarts === MAX_RESTARTS)
      return this.setStatus(`${Status.gaveUp}; it ended with: ${reason}`);
    this.restarts++;
    this.start();
  }

  private sendConfiguration(): void {
    const { conf } = this.record;
    if (conf === null) return;
    this.confsSent++;
    this.send({ pid: 0, type: PackageType.moduleConf, data: byteStringToBytes(conf) });
  }

  private send(sent: Package): void {
    this.tell({ kind: 'package', direction: 'to-module', package: sent });
    this.surplus--;
    this.process?.write(encodePackage(sent));
  }

  private read(reader: PackageReader, bytes: Uint8Array): void {
    const { process } = this;
    let packages: Package[];
    try {
      packages = reader.read(bytes);
    } catch (error) {
      // Nobody can tell where the next package begins, so only a new process will do.
      return this.crashed(`it sent bytes that are no package: ${(error as Error).message}`);
    }
    // A callback may stop this very process.
    for (const received of packages) if (this.process === process) this.receive(received);
  }

  private receive(received: Package): void {
    const { pid, type } = received;
    this.tell({ kind: 'package', direction: 'from-module', package: received });
    if (++this.surplus > MAX_SURPLUS) return this.crashed('it kept sending packages unasked');
    if (type === PackageType.moduleConfOk || type === PackageType.moduleConfError) {
      return this.configured(type === PackageType.moduleConfOk);
    }
    const request = this.waiting.get(pid);
    this.waiting.delete(pid);
    if (request) return request.onReply(readReply(this.record.name, received));
    const text = `Ignored a package: no open request has Pid ${pid}.`;
    this.tell({ kind: 'console', level: 'warn', text });
  }

  /** A request that was sent behind a configuration fails with it. */
  private configured(succeeded: boolean): void {
    const count = (this.confsAnswered = Math.min(this.confsAnswered + 1, this.confsSent));
    const isCurrent = count === this.confsSent && this.record.conf !== null;
    if (isCurrent) this.setStatus(succeeded ? Status.running : Status.badConfiguration);
    if (!succeeded) this.failRequests(() => this.notRunning(Status.badConfiguration), count);
  }

  private failRequests(makeError: () => QueryError, confCount?: number): void {
    for (const [pid, request] of this.waiting) {
      if (confCount !== undefined && request.confCount !== confCount) continue;
      this.waiting.delete(pid);
      const error = makeError();
      // Later, since the query that stops the module is still running.
      queueMicrotask(() => request.onReply(error));
    }
  }

  private notRunning(status = this.status): QueryError {
    return operationError(`module \`${this.record.name}\` is not running: ${status}`);
  }

  private setStatus(status: string): void {
    if (status === this.status) return;
    this.status = status;
    this.tell({ kind: 'status', status });
  }

  private tell(activity: Activity): void {
    const { host } = this.engine;
    host.onModuleActivity?.({ module: this.record.name, time: host.now(), ...activity });
  }
}

function readReply(name: string, { type, data }: Package): Uint8Array | QueryError {
  const refuse = (what: string): QueryError => badDataError(`module \`${name}\` sent ${what}`);
  try {
    if (type === PackageType.moduleResponse) {
      const reader = new MsgpackReader(data);
      reader.skip();
      return reader.done ? data : refuse('more than one value in a response');
    }
    if (type !== PackageType.moduleError) return refuse(`a package of the unknown type ${type}`);
    const body = decodeWire(data);
    const [code, message] = Array.isArray(body) && body.length === 2 ? body : [];
    if (typeof code !== 'number' || typeof message !== 'string') {
      return refuse('an error that is not `[code, message]`');
    }
    if (code >= LOWEST_ERROR_CODE && code <= ErrorCode.assert_err)
      return new QueryError(code, message);
    return refuse(
      `error code ${code}; codes run from ${LOWEST_ERROR_CODE} to ${ErrorCode.assert_err}`,
    );
  } catch (error) {
    if (error instanceof ProtocolError) return refuse(`a damaged reply: ${error.message}`);
    throw error;
  }
}
