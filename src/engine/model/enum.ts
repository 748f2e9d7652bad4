import {
  lookupError,
  typeError,
  valueError,
  type QueryError,
  quoted,
} from '../../language/query-error.ts';
import type { Closure } from './closure.ts';
import { toNumber } from './compare.ts';
import type { Packer } from './pack.ts';
import { Bytes, Float } from './scalars.ts';
import { Special, type OwnMethod } from './special.ts';
import type { Store } from './store.ts';
import { summarize } from './summarize.ts';
import { Thing } from './thing.ts';
import { toText } from './to-text.ts';
import { isTruthy, kindOf, typeName, type Value } from './value.ts';

export type MemberKind = 'int' | 'float' | 'str' | 'bytes' | 'thing';

export class Member extends Special {
  readonly kind = 'enum';
  readonly owner: EnumDef;
  /** Unique in its enum and, unlike its name and position, never changed. For saved data. */
  readonly id: number;
  name: string;
  /** Change it through `EnumDef.setValue`. The enum keeps a thing stored, not the member. */
  value: Value = null;

  constructor(owner: EnumDef, id: number, name: string) {
    super();
    this.owner = owner;
    this.id = id;
    this.name = name;
  }

  pack(packer: Packer, deep: number, flags: number): void {
    packer.value(this.value, deep, flags);
  }

  toText(): string {
    return toText(this.value);
  }

  override typeName(): string {
    return this.owner.name;
  }

  override isTruthy(): boolean {
    return isTruthy(this.value);
  }

  override findMethod(name: string): OwnMethod | undefined {
    const closure = this.owner.methods.get(name);
    return closure && { closure, self: this, owner: this.owner };
  }
}

function memberKindOf(value: Value): MemberKind | undefined {
  const kind = value instanceof Thing ? 'thing' : kindOf(value);
  return (['int', 'float', 'str', 'bytes', 'thing'] as const).find((known) => known === kind);
}

/** The same for values that are equal, such as `1`, `1.0` and `true`. */
function keyOf(value: Value): unknown {
  if (typeof value !== 'object') return typeof value === 'boolean' ? Number(value) : value;
  return value instanceof Float ? value.value : value instanceof Bytes ? value.data : value;
}

export class EnumDef {
  readonly id: number;
  name: string;
  /** Seconds since 1970. */
  createdAt: number;
  modifiedAt: number | null = null;
  /** The first is the default. Call `reindex` after changing the list or a name in it. */
  members: Member[] = [];
  methods = new Map<string, Closure>();
  /** Above 0 while code runs that counts on it staying as it is. */
  locks = 0;
  nextMemberId = 0;
  /** Keeps the things among the values; null for an enum that is only being tried out. */
  private readonly store: Store | null;
  private readonly byName = new Map<string, Member>();
  private readonly byId = new Map<number, Member>();
  private readonly byValue = new Map<unknown, Member>();

  constructor(store: Store | null, id: number, name: string, createdAt: number) {
    this.store = store;
    this.id = id;
    this.name = name;
    this.createdAt = createdAt;
  }

  /** Undefined while it has only methods. */
  get valueKind(): MemberKind | undefined {
    return this.members.length ? memberKindOf(this.members[0].value) : undefined;
  }

  findMember(name: string): Member | undefined {
    return this.byName.get(name);
  }

  memberWithId(id: number): Member | undefined {
    return this.byId.get(id);
  }

  memberNamed(name: string): Member {
    const member = this.byName.get(name);
    if (member !== undefined) return member;
    const error = lookupError(`enum \`${this.name}\` has no member ${quoted(name)}`);
    throw error.because('unknown-member', name, this.byName.keys());
  }

  get defaultMember(): Member {
    if (this.members.length) return this.members[0];
    throw lookupError(`enum \`${this.name}\` has no members`);
  }

  /** The member whose value is equal to this one, as `==` sees it. */
  memberWithValue(value: Value): Member {
    const member = this.findByValue(value);
    if (member !== undefined) return member;
    const kind = this.valueKind;
    const given = toNumber(value) === undefined ? memberKindOf(value) : 'int';
    const isComparable =
      (kind === 'float' ? 'int' : kind === 'bytes' ? 'str' : kind) ===
      (given === 'bytes' ? 'str' : given);
    if (!isComparable) throw this.wrongKind(value);
    // For these, the server's error is that for a wrong type.
    const isWrongType = kind === 'float' || kind === 'bytes' || typeof value === 'boolean';
    const fail = isWrongType ? typeError : lookupError;
    throw fail(`enum \`${this.name}\` has no member with the value ${summarize(value)}`);
  }

  private findByValue(value: Value): Member | undefined {
    const key = keyOf(value);
    return Number.isNaN(key) ? undefined : this.byValue.get(key);
  }

  private wrongKind(value: Value): QueryError {
    return typeError(
      `the values of \`${this.name}\` are of type \`${this.valueKind}\`, not \`${typeName(value)}\``,
    );
  }

  /** Raises unless a member can get this value. */
  checkValue(value: Value): void {
    const holder = this.findByValue(value);
    if (holder !== undefined)
      throw valueError(`\`${this.name}{${holder.name}}\` already has this value`);
    const kind = memberKindOf(value);
    if (kind === undefined) {
      throw typeError(
        `the value of a member is an int, float, str, bytes or thing, not \`${typeName(value)}\``,
      );
    }
    if (kind !== (this.valueKind ?? kind)) throw this.wrongKind(value);
  }

  /** The member's value is nil until `setValue` gives it one. */
  addMember(name: string, id = this.nextMemberId): Member {
    const member = new Member(this, id, name);
    this.nextMemberId = Math.max(this.nextMemberId, id + 1);
    this.members.push(member);
    this.byName.set(name, member);
    this.byId.set(id, member);
    return member;
  }

  /** Stores the value unchecked. Nil lets go of the old one. */
  setValue(member: Member, value: Value): void {
    const before = member.value;
    if (this.byValue.get(keyOf(before)) === member) this.byValue.delete(keyOf(before));
    member.value = value;
    if (value !== null) this.byValue.set(keyOf(value), member);
    this.store?.retain(value);
    this.store?.release(before);
  }

  reindex(): void {
    this.byName.clear();
    this.byId.clear();
    for (const member of this.members) {
      this.byName.set(member.name, member);
      this.byId.set(member.id, member);
    }
  }
}

/** A conversion looks through an enum member at its value. */
export function plainValue(value: Value): Value {
  return value instanceof Member ? value.value : value;
}
