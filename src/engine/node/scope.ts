import type { ScopeKind } from '../library/declare.ts';
import type { Closure } from '../runtime/closure.ts';
import { Schema } from '../schema/schema.ts';
import { emptyThing } from '../values/construct.ts';
import { UTC, type TimeZone } from '../values/datetime/zones.ts';
import { MAX_DEEP } from '../values/pack.ts';
import { Store } from '../values/store.ts';
import type { Thing } from '../values/thing.ts';
import type { Value } from '../values/value.ts';

export interface Procedure {
  closure: Closure;
  /** Seconds since 1970. */
  createdAt: number;
}

/** `@node`, `@thingsdb`, or a collection. */
export class Scope {
  readonly kind: ScopeKind;
  readonly procedures = new Map<string, Procedure>();
  defaultDeep: number;
  timeZone: TimeZone = UTC;

  constructor(kind: ScopeKind) {
    this.kind = kind;
    this.defaultDeep = kind === 'node' ? MAX_DEEP : 1;
  }

  /** Such as `@thingsdb` or `@collection:stuff`. */
  get name(): string {
    return `@${this.kind}`;
  }

  /** False lets a call skip straight to the variables. */
  hasNames(): boolean {
    return this.procedures.size > 0;
  }

  /** What a name means here apart from the variables. */
  resolveName(name: string): Value | undefined {
    return this.procedures.get(name)?.closure;
  }
}

export class Collection extends Scope {
  readonly id: number;
  collectionName: string;
  readonly createdAt: number;
  readonly store = new Store();
  readonly schema = new Schema();
  root: Thing = emptyThing();

  constructor(id: number, name: string, createdAt: number) {
    super('collection');
    this.id = id;
    this.collectionName = name;
    this.createdAt = createdAt;
    this.store.retain(this.root);
  }

  override get name(): string {
    return `@collection:${this.collectionName}`;
  }

  override hasNames(): boolean {
    return this.procedures.size > 0 || this.schema.types.size > 0;
  }
}
