import '../library/catalog.ts';
import type { Package } from '../../protocol/package.ts';
import { LogLevel, Privilege } from '../runtime/constants.ts';
import { lookupError } from '../values/query-error.ts';
import { Connection } from './connection.ts';
import { Counters } from './counters.ts';
import { DEFAULT_HOST, type EngineHost } from './host.ts';
import { ModuleRunners } from './module-runners.ts';
import type { ModuleRecord, User } from './records.ts';
import { Scheduler } from './scheduler.ts';
import { parseScopeName } from './scope-name.ts';
import { Collection, NODE_SCOPE_ID, Scope, THINGSDB_SCOPE_ID } from './scope.ts';
import { Roster, Table } from './table.ts';

export const FIRST_USER_ID = 1;

/**
 * One ThingsDB node. It starts as a fresh one does: user `admin`, and the collection `stuff`.
 * `records.ts` lists what must be stored; whoever puts that back calls `refresh` afterwards.
 */
export class Engine {
  readonly host: EngineHost;
  readonly nodeScope = new Scope('node', NODE_SCOPE_ID);
  readonly thingsdbScope = new Scope('thingsdb', THINGSDB_SCOPE_ID);
  readonly collections = new Table<string, Collection>();
  readonly users = new Roster<User>();
  readonly modules = new Table<string, ModuleRecord>();
  lastChangeId = 1;
  /** Users, collections and the tasks of `@thingsdb` share this counter. */
  nextId = FIRST_USER_ID;
  /** How many seconds the engine's clock is ahead of the host's. */
  clockOffset = 0;

  readonly connections = new Set<Connection>();
  readonly scheduler = new Scheduler(this);
  readonly moduleRunners = new ModuleRunners(this);
  isClosed = false;
  /** By the host's clock. */
  readonly startedAt: number;
  counters: Counters;
  logLevel = LogLevel.WARNING;

  constructor(host: Partial<EngineHost> = {}) {
    this.host = { ...DEFAULT_HOST, ...host };
    this.startedAt = this.host.now();
    this.counters = new Counters(this.nowInSeconds());
    this.addUser('admin', 'pass');
    this.addCollection('stuff');
    for (const scope of this.scopes()) scope.setPrivileges(FIRST_USER_ID, Privilege.FULL);
  }

  /** The engine's clock, in milliseconds since 1970. */
  now(): number {
    return this.host.now() + 1000 * this.clockOffset;
  }

  nowInSeconds(): number {
    return Math.floor(this.now() / 1000);
  }

  /**
   * Moves the clock ahead. The tasks on the way run before this returns, each at its own time,
   * and not through `host.perform`.
   */
  advanceClock(seconds: number): void {
    this.scheduler.advance(seconds);
  }

  /** Sets the timer for tasks, and starts or stops modules, as the stored state now asks. */
  refresh(): void {
    this.scheduler.refresh();
    this.moduleRunners.refresh();
  }

  /** A client's door. It must authenticate first, unless the id of its user is given. */
  connect(send: (reply: Package) => void, userId = 0): Connection {
    const connection = new Connection(this, send, userId);
    this.connections.add(connection);
    return connection;
  }

  close(): void {
    for (const connection of this.connections) connection.close();
    this.isClosed = true;
    this.scheduler.close();
    this.moduleRunners.close();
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
    const collection = new Collection(this.nextId++, name, this.nowInSeconds());
    const { defaultDeep, timeZone } = this.thingsdbScope;
    collection.configure({ position: this.collections.size, defaultDeep, timeZone });
    this.collections.set(name, collection);
    return collection;
  }
}
