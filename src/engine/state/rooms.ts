import { MsgpackWriter } from '../../base/msgpack-writer.ts';
import { PackageType } from '../../protocol/package.ts';
import { encodeWire } from '../../protocol/wire-value.ts';
import type { Room } from '../model/room.ts';
import type { Collection } from './scope.ts';

/** A client that can join rooms. */
export interface Listener {
  notify(type: number, data: Uint8Array): void;
  /** Tells it that it has joined. */
  welcome(data: Uint8Array): void;
}

/** Who has joined the rooms of one collection. None of it is stored. */
export class Audience {
  private readonly collection: Collection;
  private readonly listeners = new Map<number, Set<Listener>>();

  constructor(collection: Collection) {
    this.collection = collection;
  }

  /** By id, or by name as a byte string. */
  findRoom(key: number | bigint | string): Room | undefined {
    const { rooms, roomsByName } = this.collection.store;
    return typeof key === 'string' ? roomsByName.get(key) : rooms.get(Number(key));
  }

  join(id: number, listener: Listener): void {
    const listeners = this.listeners.get(id) ?? new Set();
    if (listeners.has(listener)) return;
    this.listeners.set(id, listeners.add(listener));
    listener.welcome(this.notice(id));
  }

  leave(id: number, listener: Listener): void {
    if (!this.listeners.get(id)?.delete(listener)) return;
    listener.notify(PackageType.roomLeave, this.notice(id));
  }

  /** `event` is a byte string, and `args` a packed list. */
  emit(id: number, event: string, args: Uint8Array, except?: Listener): void {
    const listeners = this.listeners.get(id);
    if (!listeners?.size) return;
    const writer = new MsgpackWriter();
    writer.map(4);
    writer.str('scope');
    writer.str(this.collection.name);
    writer.str('id');
    writer.int(id);
    writer.str('event');
    writer.str(event);
    writer.str('args');
    writer.raw(args);
    const data = writer.finish();
    for (const listener of listeners) {
      if (listener !== except) listener.notify(PackageType.roomEmit, data);
    }
  }

  /** Tells its listeners that a room is gone. */
  dismiss(id: number): void {
    const listeners = this.listeners.get(id) ?? [];
    this.listeners.delete(id);
    for (const listener of listeners) listener.notify(PackageType.roomDelete, this.notice(id));
  }

  dismissAll(): void {
    for (const id of this.listeners.keys()) this.dismiss(id);
  }

  forget(listener: Listener): void {
    for (const listeners of this.listeners.values()) listeners.delete(listener);
  }

  private notice(id: number): Uint8Array {
    return encodeWire({ scope: this.collection.name, id });
  }
}
