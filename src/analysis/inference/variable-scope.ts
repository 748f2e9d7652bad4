import type { Node } from '../../language/syntax/ast.ts';
import { walk } from '../../language/syntax/walk.ts';
import { held } from './changes.ts';
import { doubted, GUESS, isKnown, isNumber, LIKELY, merge, orAlso, type Sketch } from './sketch.ts';

/** The variables of a query, or of one call of a closure in it. */
export class VariableScope {
  readonly own = new Map<string, Sketch>();
  /** What the `return` statements of this closure give. */
  readonly returns: Sketch[] = [];
  readonly parent: VariableScope | null;
  /** A closure that is kept sees the variables of whoever calls it, which may be other ones. */
  private readonly isKept: boolean;
  /** How many branches and loops lie between the start of this scope and the code being read. */
  branches = 0;

  constructor(parent: VariableScope | null = null, isKept = false) {
    this.parent = parent;
    this.isKept = isKept;
  }

  find(name: string): Sketch | undefined {
    const sketch = this.own.get(name);
    if (sketch) return sketch;
    const outer = this.parent?.find(name);
    return outer && this.isKept ? doubted(outer, GUESS) : outer;
  }

  visible(): Map<string, Sketch> {
    return new Map([...this.own, ...(this.parent?.visible() ?? []), ...this.own]);
  }

  assign(name: string, given: Sketch): void {
    // A field can let go of its list, which is then free of the field's demands.
    const value = given.restriction ? doubted(given, LIKELY) : given;
    const old = this.branches ? this.find(name) : undefined;
    const either = old && merge([old, value]);
    this.own.set(name, held(either ? (isKnown(either) ? either : doubted(value, GUESS)) : value));
  }

  /** As `+=` does: in the nearest scope that has the name. */
  update(name: string, value: Sketch): void {
    const old = this.own.get(name);
    if (!old) this.parent?.weaken(name, false);
    else if (this.branches) this.weaken(name, false);
    else this.own.set(name, value);
  }

  /** Before code that runs many times: each turn sees what the one before it has assigned. */
  expectRepeats(body: Node, isClosure = false): void {
    walk(body, (node) => {
      if (node.kind !== 'assign') return;
      // In a closure, `=` makes a variable of its own.
      const { operator } = node.assignment;
      if (operator || !isClosure) this.weaken(node.name.text, !operator);
    });
  }

  weaken(name: string, isReplaced: boolean): void {
    const old = this.own.get(name);
    if (!old) return this.parent?.weaken(name, isReplaced);
    // Arithmetic keeps a number a number, and text stays text.
    if (!isReplaced && isNumber(old)) this.own.set(name, orAlso(orAlso(old, 'float'), 'int'));
    else if (isReplaced || old.kind !== 'str') this.own.set(name, doubted(old, GUESS));
  }
}
