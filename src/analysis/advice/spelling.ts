import { replace } from '../../base/text-edits.ts';
import type { Name } from '../../language/syntax/ast.ts';
import { note, type Note } from './note.ts';

/** Edits from one word to another, where swapping two neighbours counts as one. */
function distance(a: string, b: string): number {
  const rows = [Array.from({ length: b.length + 1 }, (_, j) => j)];
  for (let i = 1; i <= a.length; i++) {
    const row = [i];
    for (let j = 1; j <= b.length; j++) {
      const substitution = rows[i - 1][j - 1] + (a[i - 1] === b[j - 1] ? 0 : 1);
      row[j] = Math.min(substitution, rows[i - 1][j] + 1, row[j - 1] + 1);
      if (i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1])
        row[j] = Math.min(row[j], rows[i - 2][j - 2] + 1);
    }
    rows.push(row);
  }
  return rows[a.length][b.length];
}

export function plain(word: string): string {
  return word.toLowerCase().replaceAll('_', '');
}

/** The candidate that a word is most likely a slip for. Case and underscores do not count. From the length of `longWord`, two letters may be wrong. */
export function closest(
  word: string,
  candidates: Iterable<string>,
  longWord = 6,
): string | undefined {
  const wanted = plain(word);
  let best: string | undefined;
  let limit = wanted.length < 3 ? 0 : wanted.length < longWord ? 1 : 2;
  for (const candidate of candidates) {
    const other = plain(candidate);
    if (candidate === word || !/^\w+$/.test(candidate)) continue;
    if (Math.abs(other.length - wanted.length) > limit) continue;
    const edits = distance(wanted, other);
    if (edits <= limit) [best, limit] = [candidate, edits - 1];
  }
  return best;
}

export function spellingNote(name: Name, candidates: Iterable<string>): Note | null {
  const meant = closest(name.text, candidates);
  return meant
    ? note(`Did you mean \`${meant}\`?`, `Change to ${meant}`, replace(name, meant))
    : null;
}
