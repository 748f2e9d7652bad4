import type { Schema } from '../../language/schema.ts';
import { compose, pathOf, selfLineage, splitPath, type Lineage, type Trace } from './lineage.ts';

/**
 * A lineage over many runs. A part that goes, by a deletion or an undo, and is made again under its
 * name is the same part from then on: on a cluster it never went, and still has its data.
 */
export class Ancestry {
  lineage: Lineage;
  /** The origin of each part that went, by its last name. A field's owner has its original name. */
  private readonly gone = new Map<string, string>();

  constructor(start: Schema) {
    this.lineage = selfLineage(start);
  }

  follow({ lineage, firstNames }: Trace, after: Schema): void {
    const next = compose(this.lineage, lineage);
    const survivors = new Set(next.values());
    for (const [path, origin] of this.lineage) {
      if (survivors.has(origin)) continue;
      const [, name] = splitPath(path);
      this.gone.set(name ? pathOf(splitPath(origin)[0], name) : path, origin);
    }
    // Owners come before their parts.
    for (const path of selfLineage(after).keys()) {
      if (next.has(path)) continue;
      const [owner, name] = splitPath(path);
      const firstName = firstNames.get(path) ?? name ?? owner;
      if (name && !next.has(owner)) continue;
      const key = name ? pathOf(next.get(owner)!, firstName) : firstName;
      const origin = this.gone.get(key);
      if (origin !== undefined) next.set(path, origin);
      this.gone.delete(key);
    }
    this.lineage = next;
  }
}
