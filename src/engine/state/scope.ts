import type { ScopeKind } from '../../language/scope-name.ts';
import { emptyThing } from '../model/construct.ts';
import { UTC, type TimeZone } from '../model/datetime/zones.ts';
import { LiveSchema } from '../model/live-schema.ts';
import { MAX_DEEP } from '../model/pack.ts';
import { Store } from '../model/store.ts';
import type { Thing } from '../model/thing.ts';
import type { Value } from '../model/value.ts';
import type { NodeState } from './node-state.ts';
import type { Commit, Procedure, ScopeSettings, TaskRecord } from './records.ts';
import { Audience } from './rooms.ts';
import { Roster, Table } from './table.ts';

export const THINGSDB_SCOPE_ID = 0;
export const NODE_SCOPE_ID = 1;

/** A query or task that waits for its futures. */
export interface WaitingJob {
  /** Set for a task. */
  readonly taskId: number | undefined;
  heldValues(): Value[];
}

/** `@node`, `@thingsdb`, or a collection. */
export class Scope {
  readonly node: NodeState;
  readonly kind: ScopeKind;
  /** Never changes, and is never given out again. */
  readonly id: number;
  /** Replaced as a whole, so `!==` tells a change. */
  settings: ScopeSettings;
  readonly procedures = new Table<string, Procedure>();
  readonly tasks = new Roster<TaskRecord>();
  readonly commits = new Table<number, Commit>();
  /** The queries and tasks here that wait for their futures. */
  readonly jobs = new Set<WaitingJob>();

  constructor(node: NodeState, kind: ScopeKind, id: number) {
    this.node = node;
    this.kind = kind;
    this.id = id;
    const defaultDeep = kind === 'node' ? MAX_DEEP : 1;
    this.settings = {
      name: '',
      position: 0,
      defaultDeep,
      timeZone: UTC,
      keepsHistory: false,
      access: {},
    };
  }

  /** Such as `@thingsdb` or `@collection:stuff`. */
  get name(): string {
    return `@${this.kind}`;
  }

  get defaultDeep(): number {
    return this.settings.defaultDeep;
  }

  get timeZone(): TimeZone {
    return this.settings.timeZone;
  }

  configure(changes: Partial<ScopeSettings>): void {
    this.settings = { ...this.settings, ...changes };
  }

  privilegesOf(userId: number): number {
    return this.settings.access[userId] ?? 0;
  }

  setPrivileges(userId: number, mask: number): void {
    if (mask === this.privilegesOf(userId)) return;
    const access = { ...this.settings.access, [userId]: mask };
    if (mask === 0) delete access[userId];
    this.configure({ access });
  }

  /** Where its stored data starts. */
  storedValues(): Value[] {
    return [...this.tasks.values()].flatMap((task) => task.args);
  }
}

export class Collection extends Scope {
  readonly createdAt: number;
  readonly store = new Store();
  readonly schema = new LiveSchema(this.store, () => this.node.heldValues());
  readonly audience = new Audience(this);
  root: Thing = emptyThing();

  constructor(node: NodeState, id: number, name: string, createdAt: number) {
    super(node, 'collection', id);
    this.configure({ name });
    this.createdAt = createdAt;
    this.store.quota = node.quota;
    this.store.retain(this.root);
    this.store.onRoomDropped = (room) => this.audience.dismiss(room.id);
  }

  get collectionName(): string {
    return this.settings.name;
  }

  override get name(): string {
    return `@collection:${this.settings.name}`;
  }

  override storedValues(): Value[] {
    const members = [...this.schema.enums.values()].flatMap((owner) => owner.members);
    return [this.root, ...members.map((member) => member.value), ...super.storedValues()];
  }
}
