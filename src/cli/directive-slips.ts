// A page passes over what it does not understand, so after one of these slips an example would
// never be checked as its author meant.
import { closest } from '../analysis/advice/spelling.ts';
import { readDirectives, readLabel, type Mode } from '../examples/directives.ts';

const MODES: Mode[] = ['json_response', 'should_pass', 'should_err', 'syntax_only'];
const ATTRIBUTES = ['mode', 'scope', 'group', 'readonly'];

const isDirective = (word: string): boolean => !readLabel(`ti,${word}`)![1].length;

function notADirective(word: string, place: string): string {
  const meant = closest(word, MODES);
  const hint = meant ? `; did you mean \`${meant}\`?` : '';
  return `\`${word}\` in the ${place} is not a mode, a scope or a group${hint}`;
}

/** `rest` is what follows the label on the fence's line, such as a title. */
export function slipInLabel(label: string, rest: string): string | undefined {
  const unknown = readLabel(label)?.[1][0];
  if (unknown) return notADirective(unknown, 'label');
  const words = rest.replace(/"[^"]*"|'[^']*'/g, '""').split(/[\s,]+/);
  const lost = words.find(
    (word) => /^(\w+_|group=[^"]|@|\/\/\w+$)/.test(word) && isDirective(word),
  );
  return lost && `a label ends at a space; write \`${label},${lost}\``;
}

/** Only a list of single words with something like a mode in it is taken to be meant as directives. */
export function slipInComment(code: string): string | undefined {
  if (readDirectives(code, '').mode) return undefined;
  const words = (/^\s*\/\/(.*)/.exec(code)?.[1] ?? '').split(',').map((word) => word.trim());
  if (words.some((word) => /\s/.test(word))) return undefined;
  if (!words.some((word) => MODES.includes(word as Mode) || closest(word, MODES))) return undefined;
  const unknown = words.find((word) => !isDirective(word));
  return unknown && notADirective(unknown, 'first comment');
}

export function slipInAttributes(names: string[]): string | undefined {
  for (const name of names) {
    const meant = closest(name, ATTRIBUTES);
    if (meant) return `there is no attribute \`${name}\`; did you mean \`${meant}\`?`;
  }
}
