import type { Store } from './store.ts';
import type { Thing } from './thing.ts';
import type { TypeDef } from './type.ts';

/**
 * The instances of one type that have an id. It costs nothing while things are written: ids only
 * count up, so each use looks at just those given since the last. That is cheap enough for every
 * type, with or without the flag IDX.
 */
export class InstanceIndex {
  private things: Thing[] = [];
  private nextId = 0;
  private retypings = -1;

  /** For a new type, which no existing thing can have. */
  clear(store: Store): void {
    this.things = [];
    this.nextId = store.nextId;
    this.retypings = store.retypings;
  }

  /** By rising id. Some of them may have lost their last reference. */
  update(store: Store, type: TypeDef): readonly Thing[] {
    const isInstance = (thing: Thing): boolean =>
      thing.shape.type === type && thing.store === store;
    const newIds = store.nextId - this.nextId;
    if (store.retypings !== this.retypings || newIds < 0 || newIds > store.things.size) {
      this.things = store.things.all().filter(isInstance);
    } else {
      if (!this.things.every(isInstance)) this.things = this.things.filter(isInstance);
      for (let id = this.nextId; id < store.nextId; id++) {
        const thing = store.things.get(id);
        if (thing !== undefined && isInstance(thing)) this.things.push(thing);
      }
    }
    this.nextId = store.nextId;
    this.retypings = store.retypings;
    return this.things;
  }
}
