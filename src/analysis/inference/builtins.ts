// The engine's declarations, indexed for the editor.
import { catalog, type CatalogEntry } from '../../engine/builtins.ts';
import type { Kind } from '../../language/kinds.ts';

const ENTRIES = catalog();

export const FUNCTIONS = new Map(
  ENTRIES.filter((entry) => !entry.on.length).map((entry) => [entry.name, entry]),
);

const METHODS = new Map<string, Map<string, CatalogEntry>>();
for (const entry of ENTRIES)
  for (const kind of entry.on)
    METHODS.set(kind, (METHODS.get(kind) ?? new Map()).set(entry.name, entry));

export function hasMethods(kind: string): kind is Kind {
  return METHODS.has(kind);
}

export function methodsOf(kind: string): CatalogEntry[] {
  return [...(METHODS.get(kind)?.values() ?? [])];
}

export function methodOf(kind: string, name: string): CatalogEntry | undefined {
  return METHODS.get(kind)?.get(name);
}

/** The methods of this name, of whatever kind. */
export function methodsNamed(name: string): CatalogEntry[] {
  return ENTRIES.filter((entry) => entry.on.length && entry.name === name);
}
