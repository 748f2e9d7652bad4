import { decodeUtf8, encodeUtf8 } from '../../base/byte-string.ts';
import type { NodeOf } from '../../language/syntax/ast.ts';
import {
  closureDoc,
  closureSource,
  formatClosure,
  minifyClosure,
} from '../../language/syntax/closure-text.ts';
import { parse } from '../../language/syntax/parser.ts';
import type { Execution } from './execution.ts';
import type { Value } from './value.ts';

/** Formats a closure's text, as byte strings. Undefined for a minified one that does not parse back. */
export function reformat(text: string, indent = 0): string | undefined {
  const source = decodeUtf8(text);
  try {
    const [node] = parse(source).statements;
    return node.kind === 'closure' ? encodeUtf8(formatClosure(source, node, indent)) : undefined;
  } catch {
    return undefined;
  }
}

/** A closure captures nothing, so as a value it is only its text. The runtime adds its code. */
export abstract class Closure {
  readonly node: NodeOf<'closure'>;
  /** The text that the ranges in `node` refer to. */
  readonly source: string;
  readonly params: string[];
  readonly hasSideEffects: boolean;
  /** Set once a thing, list, type or procedure holds it. */
  private minified: string | null = null;

  constructor(node: NodeOf<'closure'>, source: string, hasSideEffects: boolean) {
    this.node = node;
    this.source = source;
    this.params = node.params.map((param) => param.text);
    this.hasSideEffects = hasSideEffects;
  }

  get kind(): 'closure' {
    return 'closure';
  }

  /** How an answer shows it, as a byte string: as it was typed, or minified once it is held. */
  get text(): string {
    return this.minified ?? encodeUtf8(closureSource(this.source, this.node));
  }

  /** What `str()` gives, as a byte string. */
  get formatted(): string {
    return encodeUtf8(formatClosure(this.source, this.node));
  }

  /** As ordinary text. */
  get doc(): string {
    return closureDoc(this.node);
  }

  get isDetached(): boolean {
    return this.minified !== null;
  }

  /** Readies it for being held. */
  detach(): this {
    if (this.minified === null) {
      this.leaveQuery();
      this.minified = encodeUtf8(minifyClosure(this.source, this.node));
    }
    return this;
  }

  apply(query: Execution, args: readonly Value[]): Value {
    return this.call(query, args[0], args[1], args[2], args.slice(3));
  }

  /** Surplus arguments are ignored, and missing ones are nil. `rest` has the fourth and later. */
  abstract call(query: Execution, a?: Value, b?: Value, c?: Value, rest?: Value[]): Value;

  /** Enters the closure once for a whole loop, which calls it through `repeat` and in no other way. */
  abstract during<T>(query: Execution, loop: () => T): T;

  abstract repeat(query: Execution, a: Value, b: Value, c?: Value): Value;

  /** Raises unless the query may call it. Built-ins ask first, so an empty list is refused too. */
  abstract checkCallable(query: Execution): void;

  /** The same closure, but for the query having no change while it runs. */
  abstract withoutChange(): Closure;

  /** From now on it stands apart from the query that wrote it. Raises if it cannot. */
  protected abstract leaveQuery(): void;
}
