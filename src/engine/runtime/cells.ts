import type { Value } from '../model/value.ts';

/** The place of one name's current value. Compiled code captures it, so a read needs no search. */
export class Cell {
  readonly name: string;
  /** Undefined while the name is unbound. */
  value: Value | undefined;
  /** The depth of the call that bound it with `=`; parameters leave this alone. */
  depth = 0;

  constructor(name = '', value?: Value) {
    this.name = name;
    this.value = value;
  }
}

/** Never has a value. */
export const NO_CELL = new Cell();

const MAX_RECENT = 10_000;

/**
 * One cell for each name. A cell must stay for as long as compiled code has it, such as a stored
 * procedure's. All but the recent ones are held weakly, so the names of past queries cost nothing.
 */
export class Cells {
  private readonly recent = new Map<string, Cell>();
  private readonly older = new Map<string, WeakRef<Cell>>();
  private readonly collected = new FinalizationRegistry<string>((name) => {
    if (!this.older.get(name)?.deref()) this.older.delete(name);
  });

  of(name: string): Cell {
    let cell = this.recent.get(name) ?? this.older.get(name)?.deref();
    if (cell !== undefined) return cell;
    if (this.recent.size === MAX_RECENT) this.loosen();
    this.recent.set(name, (cell = new Cell(name)));
    return cell;
  }

  private loosen(): void {
    for (const [name, cell] of this.recent) {
      this.older.set(name, new WeakRef(cell));
      this.collected.register(cell, name);
    }
    this.recent.clear();
  }
}
