import type { SourceRange } from '../../language/errors.ts';
import { isName } from '../../language/names.ts';
import { type EnumSchema, named, type TypeSchema } from '../../language/schema.ts';
import type { Link, Node } from '../../language/syntax/ast.ts';
import { WALKS } from '../inference/builtin-sketches.ts';
import type { Code } from '../inference/code.ts';
import type { Environment } from '../inference/environment.ts';
import type { Inference } from '../inference/infer.ts';
import { isLink, type Path, tryParse } from '../inference/paths.ts';
import { type Sketch, unknown } from '../inference/sketch.ts';
import type { FileNames } from './file-names.ts';
import { type Note, rewrite } from './note.ts';

/** A text that parses, with all that is known about it. */
export interface Reading {
  code: Code;
  statements: Node[];
  inference: Inference;
  names: FileNames;
}

const TAKES_A_DOT =
  /^(variable|chain|call|string|template|list|thing|instance|member|group|regex)$/;

/** `user` for `.users`. */
export function singular(plural: string): string {
  const word = /(\w+)(?:\(.*\)|\W*)$/s.exec(plural)?.[1] ?? '';
  if (word === 'people') return 'person';
  const one = word.replace(/(?<!mov|cook|^[pt])ies$/, 'y').replace(/(?<=[^s])s$/, '');
  return one !== word && one.length > 1 && isName(one) ? one : 'item';
}

/** One part of the code, from where advice can look around. */
export class Locus {
  readonly reading: Reading;
  readonly path: Path;

  constructor(reading: Reading, path: Path) {
    this.reading = reading;
    this.path = path;
  }

  get part(): Node | Link {
    return this.path[this.path.length - 1];
  }

  get parent(): Node | Link | undefined {
    return this.path.at(-2);
  }

  /** The live scope, with what the code has defined. */
  get environment(): Environment {
    return this.reading.inference.environment;
  }

  get source(): string {
    return this.reading.code.text;
  }

  /** Whether it stands in a closure that is kept for later, by when any name may exist. */
  get runsLater(): boolean {
    return this.path.some((part, index) => {
      const parent = this.path[index - 1];
      if (part.kind !== 'closure') return false;
      return parent?.kind !== 'method' || !WALKS.test(parent.name.text);
    });
  }

  /** For a link: all of its chain that comes before it. That is empty for the root. */
  get receiverRange(): SourceRange {
    const { start } = this.parent ?? this.part;
    return { start, end: start + this.source.slice(start, this.part.start).trimEnd().length };
  }

  get receiverText(): string {
    return this.text(this.receiverRange) || 'root()';
  }

  get receiver(): Sketch {
    return this.reading.inference.receivers.get(this.part) ?? unknown();
  }

  /** For a link: its chain, up to and with it. */
  get rangeSoFar(): SourceRange {
    return { start: (isLink(this.part) ? this.parent! : this.part).start, end: this.part.end };
  }

  up(levels = 1): Locus {
    return new Locus(this.reading, this.path.slice(0, -levels));
  }

  down(part: Node | Link): Locus {
    return new Locus(this.reading, [...this.path, part]);
  }

  /** The closest locus around this one, itself included, that passes a test. */
  around(test: (locus: Locus) => boolean): Locus | undefined {
    if (test(this)) return this;
    return this.path.length > 1 ? this.up().around(test) : undefined;
  }

  sketch(part: Node | Link | null = this.part): Sketch {
    return (part && this.reading.inference.sketches.get(part)) ?? unknown();
  }

  type(name: string | undefined): TypeSchema | undefined {
    return named(this.environment.schema.types, name ?? '');
  }

  enum(name: string | undefined): EnumSchema | undefined {
    return named(this.environment.schema.enums, name ?? '');
  }

  text({ start, end }: SourceRange = this.part): string {
    return this.source.slice(start, end);
  }

  /** The text of a node, in parentheses where a dot or an operator would split it. */
  operand(node: Node | Link = this.part): string {
    return TAKES_A_DOT.test(node.kind) ? this.text(node) : `(${this.text(node)})`;
  }

  /** A name for a new parameter, which hides no variable that the code around here uses. */
  freshName(wish: string): string {
    const near = this.text(isLink(this.part) ? this.parent : this.part);
    const isFree = (name: string): boolean => !new RegExp(`(?<![.\\w])${name}\\b`).test(near);
    return [wish, 'item', 'one', 'each'].find(isFree) ?? 'x';
  }

  /** Puts an expression in the place of the part, or of a link and its chain so far. */
  rewrite(about: string, expression: string): Note {
    const holder = isLink(this.part) ? this.up() : this;
    const hasMore = holder.part.end > this.part.end;
    const isBound = hasMore || /^(binary|prefix|chain)$/.test(holder.parent?.kind ?? '');
    const isLoose = /^(binary|logical|ternary|assign|prefix)$/.test(
      tryParse(expression)?.[0]?.kind ?? '',
    );
    return rewrite(about, this.rangeSoFar, isBound && isLoose ? `(${expression})` : expression);
  }
}
