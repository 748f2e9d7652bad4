import type { Tree } from '@lezer/common';
import type { Node } from '../../language/syntax/ast.ts';
import type { Environment } from './environment.ts';
import { Inference } from './infer.ts';
import { doubted, LIKELY, type Sketch, unknown } from './sketch.ts';

/** Code, and what it would run against. */
export interface Code {
  text: string;
  environment: Environment;
  /** The query's arguments, as plain values. */
  variables?: Record<string, unknown>;
  /** The texts of other files, whose definitions may exist by the time that a stored closure runs. */
  others?: string[];
  /** The editor's tree of `text`, which saves parsing it again. */
  tree?: Tree;
}

function plainSketch(value: unknown, depth = 0): Sketch {
  if (typeof value === 'string') return { kind: 'str' };
  if (typeof value === 'boolean') return { kind: 'bool' };
  if (typeof value === 'number') return { kind: Number.isInteger(value) ? 'int' : 'float' };
  if (!value || typeof value !== 'object' || depth > 6) return unknown();
  if (Array.isArray(value)) return { kind: 'list', item: plainSketch(value[0], depth + 1) };
  const entries = Object.entries(value).slice(0, 100);
  return { kind: 'thing', props: new Map(entries.map(([k, v]) => [k, plainSketch(v, depth + 1)])) };
}

export function infer(code: Code, statements: Node[], cursor?: number): Inference {
  const inference = new Inference(code.text, structuredClone(code.environment), cursor);
  for (const [name, value] of Object.entries(code.variables ?? {}))
    inference.declare(name, doubted(plainSketch(value), LIKELY));
  for (const statement of statements) inference.visit(statement);
  return inference;
}
