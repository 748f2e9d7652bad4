import { decodeUtf8 } from '../../protocol/byte-string.ts';
import { MsgpackReader } from '../../protocol/msgpack-reader.ts';
import { NO_DATA, PackageType, type Package } from '../../protocol/package.ts';
import { decodeWire, encodeWire } from '../../protocol/wire-value.ts';
import type { Observe } from '../runtime/compile-flow.ts';
import { asQueryError, execute } from '../runtime/execute.ts';
import { compileQuery } from '../runtime/program.ts';
import { Query, type Caller } from '../runtime/query.ts';
import { packValue } from '../values/pack.ts';
import { authError, badDataError } from '../values/query-error.ts';
import { readValue } from '../values/unpack.ts';
import type { Value } from '../values/value.ts';
import type { Engine } from './engine.ts';

/** One client: packages in, packages out. */
export class Connection implements Caller {
  private readonly engine: Engine;
  private readonly send: (reply: Package) => void;
  private authenticated = false;

  constructor(engine: Engine, send: (reply: Package) => void) {
    this.engine = engine;
    this.send = send;
  }

  /** `observe` hears the value of each top-level statement of a query; see `summarize`. */
  receive(request: Package, observe?: Observe): void {
    let reply: Omit<Package, 'pid'>;
    try {
      reply = this.answer(request, observe);
    } catch (thrown) {
      reply = { type: PackageType.error, data: encodeWire(asQueryError(thrown).toBody()) };
    }
    this.send({ pid: request.pid, ...reply });
  }

  warn(code: number, message: string): void {
    const data = encodeWire({ warn_msg: message, warn_code: code });
    this.send({ pid: 0, type: PackageType.warning, data });
  }

  close(): void {
    this.engine.connections.delete(this);
  }

  private answer({ type, data }: Package, observe?: Observe): Omit<Package, 'pid'> {
    if (type === PackageType.ping) return { type: PackageType.pong, data: NO_DATA };
    if (type === PackageType.auth) {
      this.authenticated = String(decodeWire(data)) === 'admin,pass';
      if (!this.authenticated) throw authError('the name or the password is wrong');
      return { type: PackageType.ok, data: NO_DATA };
    }
    if (!this.authenticated) throw authError('log in first');
    if (type !== PackageType.query) throw badDataError(`a package of type ${type} is no request`);
    return { type: PackageType.data, data: this.query(new MsgpackReader(data), observe) };
  }

  private query(reader: MsgpackReader, observe?: Observe): Uint8Array {
    const { count } = reader.expect('array');
    const scope = this.engine.findScope(decodeUtf8(reader.expect('str').bytes));
    const source = decodeUtf8(reader.expect('str').bytes);
    const variables: [string, Value][] = [];
    for (let left = count > 2 ? reader.expect('map').count : 0; left > 0; left--) {
      variables.push([reader.expect('str').bytes, readValue(reader)]);
    }
    const { run, needsChange } = compileQuery(source, scope.kind, observe);
    const query = new Query(this.engine, scope, this, source);
    if (needsChange) query.changeId = ++this.engine.lastChangeId;
    // Packing comes before the variables go, since a wrap's method can read them.
    return execute(query, variables, () => {
      const result = run(query);
      return packValue(query, result, query.deep, query.flags);
    });
  }
}
