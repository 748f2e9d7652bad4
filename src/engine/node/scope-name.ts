import { valueError } from '../values/query-error.ts';
import { isName } from '../values/thing.ts';
import { quoted } from '../values/to-text.ts';

export type ScopeName =
  { kind: 'thingsdb' } | { kind: 'node'; nodeId: number } | { kind: 'collection'; name: string };

const MAX_NODES = 64;

/** Reads a byte string such as `@t`, `/node/0` or `//stuff`. Any start of a word will do. */
export function parseScopeName(text: string): ScopeName {
  const [, word, rest] =
    /^@([^:]*)(?::(.*))?$/s.exec(text) ?? /^\/([^/]*)(?:\/(.*))?$/s.exec(text) ?? [];
  if (word && 'thingsdb'.startsWith(word) && rest === undefined) return { kind: 'thingsdb' };
  if (word && 'node'.startsWith(word)) {
    const nodeId = Number(rest ?? 0);
    if (/^\d*$/.test(rest ?? '') && nodeId < MAX_NODES) return { kind: 'node', nodeId };
  } else if (rest && 'collection'.startsWith(word) && isName(rest)) {
    return { kind: 'collection', name: rest };
  }
  throw valueError(`${quoted(text)} is not a scope; write \`@thingsdb\`, \`@node\` or \`//name\``);
}
