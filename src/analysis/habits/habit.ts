// A habit is a way to write something in another language, found by a pattern in text that does not
// parse. Patterns see the text with its comments and the insides of its strings blanked.
import type { Environment } from '../inference/environment.ts';

export interface Habit {
  pattern: RegExp;
  text: string;
  /** The replacement, from the real text of the match and of its groups. Null when there is none. */
  rewrite?: (groups: string[], environment: Environment) => string | null;
  label?: string;
  /** For a pattern that sound code matches too: without a replacement it says nothing. */
  onlyWithRewrite?: boolean;
}

export const LITERALS = /\/\/[^\n]*|\/\*[^]*?(?:\*\/|$)|'[^']*'|"[^"]*"|`[^`]*`/g;

/** The same length of text, with comments and the insides of strings blanked. */
export function maskLiterals(code: string): string {
  return code.replace(LITERALS, (literal) => {
    const blank = literal.replace(/[^\n]/g, ' ');
    return literal[0] === '/' ? blank : literal[0] + blank.slice(2) + literal[0];
  });
}

function balanced(open: string, close: string, depth: number): string {
  const other = `[^\\${open}\\${close}]`;
  return `\\${open}${depth ? `(?:${other}|${balanced(open, close, depth - 1)})` : other}*\\${close}`;
}

const PIECES: Record<string, string> = {
  PARENS: balanced('(', ')', 2),
  BRACKETS: balanced('[', ']', 2),
  BRACES: balanced('{', '}', 4),
  START: '(?<=(?:^|[;{}\\n])[ \\t]{0,40})',
  DECLARE: '(?:(?:let|const|var|int|auto|String)\\s+)?',
};
const { PARENS, BRACKETS } = PIECES;
PIECES.VALUE = `(?<![\\w.])(?:\\.?\\w+|'[^']*'|"[^"]*"|${BRACKETS}|${PARENS})(?:\\.\\w+|${PARENS}|${BRACKETS})*`;

/** A pattern in which `<VALUE>`, `<PARENS>`, `<START>` (of a statement) and the like stand for those. */
export function pattern({ source, flags }: RegExp): RegExp {
  return new RegExp(
    source.replace(/<([A-Z]{5,})>/g, (_, name: string) => `(?:${PIECES[name]})`),
    `dg${flags}`,
  );
}

/** Splits at the separators that are outside all brackets and strings. */
export function splitOutside(text: string, separators = ','): string[] {
  const masked = maskLiterals(text);
  const parts: string[] = [];
  let [depth, from] = [0, 0];
  for (let at = 0; at <= text.length; at++) {
    const char = masked.charAt(at);
    if (
      /[([{]/.test(char) ||
      (char === '<' && /\w<\w/.test(masked.slice(at - 1, at + 2)) && masked.includes('>', at))
    )
      depth++;
    else if (depth && /[)\]}>]/.test(char) && (char !== '>' || /[\w>\]]/.test(masked[at - 1])))
      depth--;
    else if (!char || (!depth && separators.includes(char))) {
      parts.push(text.slice(from, at).trim());
      from = at + 1;
    }
  }
  return parts.filter(Boolean);
}
