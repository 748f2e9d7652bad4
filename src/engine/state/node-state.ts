import { LogLevel, Privilege } from '../../language/constants.ts';
import { lookupError } from '../../language/query-error.ts';
import { parseScopeName } from '../../language/scope-name.ts';
import { Quota } from '../model/quota.ts';
import type { Value } from '../model/value.ts';
import { Counters } from './counters.ts';
import { DEFAULT_HOST, type EngineHost } from './host.ts';
import type { ModuleRecord, User } from './records.ts';
import { Collection, NODE_SCOPE_ID, Scope, THINGSDB_SCOPE_ID } from './scope.ts';
import { Roster, Table } from './table.ts';

export const FIRST_USER_ID = 1;

/**
 * What one ThingsDB node holds. It starts as a fresh one does: user `admin`, and the collection
 * `stuff`. `records.ts` lists what must be stored.
 */
export abstract class NodeState {
  readonly host: EngineHost;
  readonly quota: Quota;
  readonly nodeScope = new Scope(this, 'node', NODE_SCOPE_ID);
  readonly thingsdbScope = new Scope(this, 'thingsdb', THINGSDB_SCOPE_ID);
  readonly collections = new Table<string, Collection>();
  readonly users = new Roster<User>();
  readonly modules = new Table<string, ModuleRecord>();
  lastChangeId = 1;
  /** Users, collections and the tasks of `@thingsdb` share this counter. */
  nextId = FIRST_USER_ID;
  /** How many seconds the engine's clock is ahead of the host's. */
  clockOffset = 0;

  /** By the host's clock. */
  readonly startedAt: number;
  counters: Counters;
  logLevel = LogLevel.WARNING;

  constructor(host: Partial<EngineHost>) {
    this.host = { ...DEFAULT_HOST, ...host };
    this.quota = new Quota(this.host.maxStoredMegabytes, () =>
      this.scopes().flatMap((scope) => scope.storedValues()),
    );
    this.startedAt = this.host.now();
    this.counters = new Counters(this.nowInSeconds());
    this.addUser('admin', 'pass');
    this.addCollection('stuff');
    for (const scope of this.scopes()) scope.setPrivileges(FIRST_USER_ID, Privilege.FULL);
  }

  /** What the variables of running code hold, which is alive though nothing stored holds it. */
  abstract heldValues(): Value[];

  /** The engine's clock, in milliseconds since 1970. */
  now(): number {
    return this.host.now() + 1000 * this.clockOffset;
  }

  nowInSeconds(): number {
    return Math.floor(this.now() / 1000);
  }

  /** `@node`, `@thingsdb`, and then the collections in their order. */
  scopes(): Scope[] {
    return [this.nodeScope, this.thingsdbScope, ...this.listCollections()];
  }

  listCollections(): Collection[] {
    return [...this.collections.values()].sort((a, b) => a.settings.position - b.settings.position);
  }

  /** The scope for a byte string such as `@t`, `/node` or `//stuff`. */
  findScope(text: string): Scope {
    const usual = text.startsWith('//') && this.collections.get(text.slice(2));
    if (usual) return usual;
    const parsed = parseScopeName(text);
    if (parsed.kind === 'thingsdb') return this.thingsdbScope;
    if (parsed.kind === 'node') {
      if (parsed.nodeId === 0) return this.nodeScope;
      throw lookupError(`there is no node ${parsed.nodeId}; the playground is the single node 0`);
    }
    const collection = this.collections.get(parsed.name);
    if (!collection) throw lookupError(`there is no collection \`${parsed.name}\``);
    return collection;
  }

  /** As `findScope`, for a setting. Those of `@node` hold for every node, so any node id will do. */
  findTarget(text: string): Scope {
    return parseScopeName(text).kind === 'node' ? this.nodeScope : this.findScope(text);
  }

  nameOfScope(id: number): string {
    return this.scopes().find((scope) => scope.id === id)?.name ?? '@collection:<unknown>';
  }

  addUser(name: string, password: string | null): void {
    const whitelists = { rooms: null, procedures: null };
    const createdAt = this.nowInSeconds();
    this.users.add({ id: this.nextId++, name, createdAt, password, tokens: [], whitelists });
  }

  addCollection(name: string): Collection {
    const collection = new Collection(this, this.nextId++, name, this.nowInSeconds());
    const { defaultDeep, timeZone } = this.thingsdbScope;
    collection.configure({ position: this.collections.size, defaultDeep, timeZone });
    this.collections.set(name, collection);
    return collection;
  }
}
