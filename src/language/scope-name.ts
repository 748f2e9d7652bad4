import { isName } from './names.ts';
import { quoted, valueError } from './query-error.ts';

export type ScopeKind = 'collection' | 'thingsdb' | 'node';

/** For a sentence in which `code` is markup. */
export const SCOPE_NAMES = { collection: 'a collection', thingsdb: '`@thingsdb`', node: '`@node`' };

export type ScopeName =
  { kind: 'thingsdb' } | { kind: 'node'; nodeId: number } | { kind: 'collection'; name: string };

const MAX_NODES = 64;

/** Reads a byte string such as `@t`, `/node/0` or `//stuff`. Any start of a word will do. */
export function tryParseScopeName(text: string): ScopeName | undefined {
  const [, word, rest] =
    /^@([^:]*)(?::(.*))?$/s.exec(text) ?? /^\/([^/]*)(?:\/(.*))?$/s.exec(text) ?? [];
  if (word && 'thingsdb'.startsWith(word) && rest === undefined) return { kind: 'thingsdb' };
  if (word && 'node'.startsWith(word)) {
    const nodeId = Number(rest ?? 0);
    if (/^\d*$/.test(rest ?? '') && nodeId < MAX_NODES) return { kind: 'node', nodeId };
  } else if (rest && 'collection'.startsWith(word) && isName(rest)) {
    return { kind: 'collection', name: rest };
  }
}

export function parseScopeName(text: string): ScopeName {
  const scope = tryParseScopeName(text);
  if (scope) return scope;
  throw valueError(`${quoted(text)} is not a scope; write \`@thingsdb\`, \`@node\` or \`//name\``);
}

/** Undefined for another kind of scope, and for text that is no scope. */
export function collectionNameOf(text: string): string | undefined {
  const scope = tryParseScopeName(text);
  return scope?.kind === 'collection' ? scope.name : undefined;
}

/** The spelling that we show: `@thingsdb`, `@node` or `//name`. Text that is no scope stays. */
export function shortScopeName(text: string): string {
  const scope = tryParseScopeName(text);
  if (!scope) return text;
  return scope.kind === 'collection' ? `//${scope.name}` : `@${scope.kind}`;
}
