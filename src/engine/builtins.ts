// The engine's second entry: the signatures and docs of the built-ins, as plain data.
// In the site this file is replaced by its result, so it brings no engine along.
import type { BuiltinInfo } from '../language/signature.ts';
import { TOPICS } from './library/catalog.ts';

export interface CatalogEntry extends BuiltinInfo {
  /** Unique, and its address in the reference: `range`, or `list.push` for a method. */
  id: string;
  topic: string;
}

/** The declarations as plain data. */
export function catalog(): CatalogEntry[] {
  return Object.entries(TOPICS).flatMap(([topic, builtins]) =>
    builtins.map(({ name, params, returns, effect, doc, example, on, scopes }) => {
      const id = on.length ? `${on[0]}.${name}` : name;
      return { id, topic, name, params, returns, effect, doc, example, on, scopes };
    }),
  );
}
