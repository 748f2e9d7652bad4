import type { Tree } from '@lezer/common';
import type { SourceRange } from '../../language/errors.ts';
import type { Link, Node } from '../../language/syntax/ast.ts';
import { children, linkChildren } from '../../language/syntax/walk.ts';
import { thingsqlLanguage } from '../language/language.ts';
import { Inference } from './infer.ts';
import { readTree } from './read-tree.ts';
import type { Schema } from './schema.ts';
import { type Shape, unknown } from './shape.ts';

/** Code, and what it would run against. */
export interface Code {
  text: string;
  schema: Schema;
  /** The query's arguments, as plain values. */
  variables?: Record<string, unknown>;
  /** The editor's tree of `text`, which saves parsing it again. */
  tree?: Tree;
}

export interface Analysis {
  inference: Inference;
  /** The nodes and links around the cursor, outermost first. */
  path: (Node | Link)[];
  tree: Tree;
}

function plainShape(value: unknown, depth = 0): Shape {
  if (typeof value === 'string') return { kind: 'str' };
  if (typeof value === 'boolean') return { kind: 'bool' };
  if (typeof value === 'number') return { kind: Number.isInteger(value) ? 'int' : 'float' };
  if (!value || typeof value !== 'object' || depth > 6) return unknown();
  if (Array.isArray(value)) return { kind: 'list', item: plainShape(value[0], depth + 1) };
  const entries = Object.entries(value).slice(0, 100);
  return { kind: 'thing', props: new Map(entries.map(([k, v]) => [k, plainShape(v, depth + 1)])) };
}

export function infer(code: Code, statements: Node[], cursor?: number): Inference {
  const inference = new Inference(code.text, structuredClone(code.schema), cursor);
  for (const [name, value] of Object.entries(code.variables ?? {}))
    inference.declare(name, plainShape(value));
  for (const statement of statements) inference.visit(statement);
  return inference;
}

export function covers({ start, end }: SourceRange, offset: number): boolean {
  return start <= offset && offset <= end;
}

export function isLink(part: Node | Link): part is Link {
  return ['property', 'method', 'index', 'slice'].includes(part.kind);
}

/** As `children`, with the links of a chain as parts of their own. */
function partsOf(part: Node | Link): (Node | Link)[] {
  if (isLink(part)) return linkChildren(part);
  if (part.kind !== 'chain') return children(part);
  return part.head ? [part.head, ...part.links] : part.links;
}

function pathTo(statements: Node[], offset: number): (Node | Link)[] {
  const path: (Node | Link)[] = [];
  let parts: (Node | Link)[] = statements;
  // Where two parts touch, the cursor belongs to the first: that is the one being typed.
  for (let part; (part = parts.find((one) => covers(one, offset))); parts = partsOf(part))
    path.push(part);
  return path;
}

/** Reads code that may be half typed, by default only up to the cursor. */
export function analyse(code: Code, cursor: number, upTo = cursor): Analysis {
  const tree = code.tree ?? thingsqlLanguage.parser.parse(code.text);
  const statements = readTree(tree, code.text, cursor);
  return { inference: infer(code, statements, upTo), path: pathTo(statements, cursor), tree };
}

/** Visits every node and link, parents first. The path ends with the part that is visited. */
export function walkPaths(statements: Node[], visit: (path: (Node | Link)[]) => void): void {
  const path: (Node | Link)[] = [];
  const enter = (part: Node | Link): void => {
    path.push(part);
    visit(path);
    partsOf(part).forEach(enter);
    path.pop();
  };
  statements.forEach(enter);
}
