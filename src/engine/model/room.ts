import type { Packer } from './pack.ts';
import { Special } from './special.ts';
import type { Store } from './store.ts';

/** A channel for events. Like a thing, it gets its id when it is stored. */
export class Room extends Special {
  readonly kind = 'room';
  id = 0;
  store: Store | null = null;
  refs = 0;
  name: string | null = null;

  toText(): string {
    return `room:${this.id || 'nil'}`;
  }

  override isTruthy(): boolean {
    return this.id !== 0;
  }

  override clone(): Room {
    return new Room();
  }

  pack(packer: Packer): void {
    packer.sink.str(this.toText());
  }
}
