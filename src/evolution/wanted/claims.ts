// A file's claims are the paths that it has defined at some time. They tell what the user removed
// from it apart from what it never defined.
import type { Schema } from '../../language/schema.ts';
import { selfLineage, splitPath } from '../migration/lineage.ts';
import { relationPath, ROOT_PATH } from './outline.ts';

/**
 * One list of paths for each design that the file has held, the latest last. A file that is emptied
 * and used for other types starts a new list.
 */
export type ClaimHistory = string[][];

const MAX_DESIGNS = 8;
const MAX_PATHS = 5000;

/**
 * Claims a type or enum that a failed run made. After a rename in the file, Run makes an empty one
 * under the new name before it fails, and that one must not stand in the rename's way.
 */
export function leftoverPath(owner: string): string {
  return `${owner}!`;
}

export function pathsIn(schema: Schema): string[] {
  return [
    ...[...selfLineage(schema).keys()].filter(Boolean),
    ...schema.relations.flat().map(({ type, field }) => relationPath(type, field)),
    ...(schema.rootType ? [ROOT_PATH] : []),
  ];
}

/** Those that have a type, enum or procedure in common with the paths. */
export function designsWith(history: ClaimHistory, paths: string[]): ClaimHistory {
  const owners = new Set(paths.map((path) => splitPath(path)[0] || path));
  return history.filter((design) => design.some((path) => owners.has(path)));
}

export function withClaims(history: ClaimHistory, paths: string[]): ClaimHistory {
  if (!paths.length) return history;
  const same = designsWith(history, paths);
  const merged = [...new Set([...paths, ...same.flat()])].slice(0, MAX_PATHS);
  return [...history.filter((design) => !same.includes(design)), merged].slice(-MAX_DESIGNS);
}

export function withoutClaims(history: ClaimHistory, paths: string[]): ClaimHistory {
  return history.map((design) => design.filter((path) => !paths.includes(path)));
}
