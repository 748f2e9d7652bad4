import type { SpecialKind } from '../../language/kinds.ts';
import type { Cloner } from './clone.ts';
import type { Closure } from './closure.ts';
import type { Packer } from './pack.ts';
import type { Value } from './value.ts';

export interface OwnMethod {
  closure: Closure;
  /** What it gets as first argument. */
  self?: Value;
  /** The type or enum that has it, which cannot change while it runs. */
  owner: { locks: number };
}

/** A value that a higher layer defines, such as an enum member or a task. It answers for itself. */
export abstract class Special {
  abstract readonly kind: SpecialKind;

  abstract pack(packer: Packer, deep: number, flags: number): void;

  /** What `str()` gives, as a byte string; undefined when it has no text. */
  abstract toText(): string | undefined;

  /** For a value that has methods of its own. */
  findMethod?(name: string): OwnMethod | undefined;

  /** For a value that a deep `copy` or `dup` does not share. */
  clone?(cloner: Cloner, deep: number): Value;

  typeName(): string {
    return this.kind;
  }

  isTruthy(): boolean {
    return true;
  }

  equals(other: Value): boolean {
    return this === other;
  }

  /** The value that is stored along with this one, such as the thing in a wrap. */
  get held(): Value {
    return null;
  }

  /** What a thing or a list keeps when it is given this value. */
  get storable(): Value {
    return this;
  }
}
