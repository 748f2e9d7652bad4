// The stand-in for the official `thingsdb` module. It is a client of this very node, whatever host
// its configuration names, and has the rights of the user that the configuration logs in as.
import { ErrorCode } from '../../language/errors.ts';
import {
  encodePackage,
  NO_DATA,
  PackageReader,
  PackageType,
  type Package,
} from '../../protocol/package.ts';
import { decodeWire, encodeWire, type WireMap, type WireValue } from '../../protocol/wire-value.ts';
import type { EngineHost, ModuleListener, ModuleProcess } from '../state/host.ts';

export interface NodeWithClients {
  readonly host: EngineHost;
  connect(send: (reply: Package) => void): { receive(request: Package): void; close(): void };
}

/** The Pid of a configuration, and so of the login that follows from it. */
const LOGIN = 0;

function fieldsOf(data: Uint8Array): Partial<Record<string, WireValue>> {
  const value = decodeWire(data);
  if (!(value instanceof Map)) return {};
  return Object.fromEntries([...value].filter(([, item]) => item !== null));
}

function loginFor(conf: Uint8Array): Package | string {
  const { host, username, password, token } = fieldsOf(conf);
  if (typeof host !== 'string') return 'The configuration needs a `host`.';
  if (token === undefined ? !username || !password : username !== undefined) {
    return 'The configuration needs either a `username` and a `password`, or a `token`.';
  }
  return { pid: LOGIN, type: PackageType.auth, data: encodeWire(token ?? [username, password]) };
}

function requestFor({ pid, data }: Package): (Package & { scope: string }) | string {
  const { scope, code, name, vars, args } = fieldsOf(data);
  if (typeof scope !== 'string') return 'a request needs a `scope`';
  if ((code === undefined) === (name === undefined))
    return 'a request needs either `code` for a query, or the `name` of a procedure';
  const isQuery = code !== undefined;
  if ((isQuery ? args : vars) !== undefined) return 'a query takes `vars`, and a procedure `args`';
  const body = [scope, code ?? name, vars ?? args].filter((part) => part !== undefined);
  return {
    scope,
    pid,
    type: isQuery ? PackageType.query : PackageType.run,
    data: encodeWire(body),
  };
}

/** `jobOf` gives the job that waits for a request, so that its changes count as part of that run. */
export function connectScopes(
  node: NodeWithClients,
  listener: ModuleListener,
  jobOf: (pid: number) => object | undefined,
): ModuleProcess {
  const reader = new PackageReader();
  let isLoggedIn = false;
  let isStopped = false;

  // Later, since the query that gives the answer may still be running.
  const write = (pid: number, type: number, data = NO_DATA): void =>
    queueMicrotask(() => isStopped || listener.onData(encodePackage({ pid, type, data })));
  const fail = (pid: number, code: WireValue, message: WireValue): void => {
    if (pid !== LOGIN) return write(pid, PackageType.moduleError, encodeWire([code, message]));
    listener.onConsole('error', String(message));
    write(pid, PackageType.moduleConfError);
  };

  const connection = node.connect(({ pid, type, data }) => {
    if (type === PackageType.data) write(pid, PackageType.moduleResponse, data);
    else if (type === PackageType.ok) {
      isLoggedIn = true;
      write(pid, PackageType.moduleConfOk);
    } else if (type === PackageType.error) {
      const error = decodeWire(data) as WireMap;
      fail(pid, error.get('error_code')!, error.get('error_msg')!);
    } else if (type === PackageType.warning) {
      listener.onConsole('warn', String((decodeWire(data) as WireMap).get('warn_msg')));
    }
  });

  function take(received: Package): void {
    const { pid, type, data } = received;
    if (type === PackageType.moduleConf) isLoggedIn = false;
    else if (!isLoggedIn) {
      return fail(
        pid,
        ErrorCode.cancelled_err,
        'not connected: give the module a login with `set_module_conf`',
      );
    }
    const request = type === PackageType.moduleConf ? loginFor(data) : requestFor(received);
    if (typeof request === 'string') return fail(pid, ErrorCode.bad_data_err, request);
    if (!('scope' in request)) return connection.receive(request);
    node.host.perform(() => {
      const job = jobOf(pid);
      if (isStopped) return null;
      connection.receive(request);
      return { scope: String(request.scope), label: "a module's query", failed: false, job };
    });
  }

  return {
    write(bytes) {
      for (const received of reader.read(bytes)) {
        try {
          take(received);
        } catch (error) {
          fail(received.pid, ErrorCode.bad_data_err, (error as Error).message);
        }
      }
    },
    stop() {
      isStopped = true;
      connection.close();
    },
  };
}
