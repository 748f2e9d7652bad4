/**
 * Stored records by key. A record is never changed but replaced, so `version` and `watcher` tell
 * all that happens to it, and an old record can simply be put back.
 */
export class Table<K, V> extends Map<K, V> {
  /** Rises with every change. */
  version = 0;
  /** Hears of a change just after it was made. `before` is undefined for a new key. */
  watcher: ((key: K, before: V | undefined) => void) | null = null;

  override set(key: K, record: V): this {
    const before = this.get(key);
    super.set(key, record);
    this.version++;
    this.watcher?.(key, before);
    return this;
  }

  override delete(key: K): boolean {
    const before = this.get(key);
    if (!super.delete(key)) return false;
    this.version++;
    this.watcher?.(key, before);
    return true;
  }

  override clear(): void {
    for (const key of this.keys()) this.delete(key);
  }
}

interface Listed {
  readonly id: number;
  /** From 0, without gaps. */
  readonly position: number;
}

/** A table by id in ThingsDB's order: new records go last, and the last one fills a gap. */
export class Roster<V extends Listed> extends Table<number, V> {
  private readonly ids: number[] = [];

  override set(id: number, record: V): this {
    this.ids[record.position] = id;
    return super.set(id, record);
  }

  list(): V[] {
    return [...this.values()].sort((a, b) => a.position - b.position);
  }

  add(record: Omit<V, 'position'>): void {
    this.set(record.id, { ...record, position: this.size } as V);
  }

  update(id: number, changes: Partial<V>): void {
    const record = this.get(id);
    if (record) this.set(id, { ...record, ...changes });
  }

  remove(id: number): void {
    const record = this.get(id);
    if (!record) return;
    this.delete(id);
    const { position } = record;
    if (position < this.size) this.update(this.ids[this.size], { position } as Partial<V>);
  }
}

/** A copy of a list in which the last item has taken the place of this one. */
export function withoutItem<T>(items: readonly T[], item: T): readonly T[] {
  return items.with(items.indexOf(item), items[items.length - 1]).slice(0, -1);
}
