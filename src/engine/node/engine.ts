import '../library/catalog.ts';
import type { Package } from '../../protocol/package.ts';
import { lookupError, valueError } from '../values/query-error.ts';
import { Connection } from './connection.ts';
import { DEFAULT_HOST, type EngineHost } from './host.ts';
import { Collection, Scope } from './scope.ts';

/** One ThingsDB node. It starts as a fresh one does: user `admin`, and the collection `stuff`. */
export class Engine {
  readonly host: EngineHost;
  readonly nodeScope = new Scope('node');
  readonly thingsdbScope = new Scope('thingsdb');
  readonly collections = new Map<string, Collection>();
  readonly connections = new Set<Connection>();
  lastChangeId = 0;
  nextId = 2;

  constructor(host: Partial<EngineHost> = {}) {
    this.host = { ...DEFAULT_HOST, ...host };
    this.collections.set('stuff', new Collection(this.nextId++, 'stuff', this.nowInSeconds()));
  }

  /** The engine's clock, in milliseconds since 1970. */
  now(): number {
    return this.host.now();
  }

  nowInSeconds(): number {
    return Math.floor(this.now() / 1000);
  }

  /** A client's door: it must authenticate first. */
  connect(send: (reply: Package) => void): Connection {
    const connection = new Connection(this, send);
    this.connections.add(connection);
    return connection;
  }

  close(): void {
    for (const connection of this.connections) connection.close();
  }

  /** The scope for a name such as `@t`, `/node` or `//stuff`. */
  findScope(name: string): Scope {
    const [, word, rest] =
      /^(?:@([^:]*)(?::(.*))?)$/s.exec(name.replace(/^\/([^/]*)\//, '@$1:').replace(/^\//, '@')) ??
      [];
    if (word && 'thingsdb'.startsWith(word)) return this.thingsdbScope;
    if (word && 'node'.startsWith(word)) return this.nodeScope;
    if (!rest || !'collection'.startsWith(word)) throw valueError(`\`${name}\` is not a scope`);
    const collection = this.collections.get(rest);
    if (!collection) throw lookupError(`there is no collection \`${rest}\``);
    return collection;
  }
}
