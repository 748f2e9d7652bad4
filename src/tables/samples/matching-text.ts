// Makes text that matches a pattern. The libraries for this know JavaScript's patterns, not PCRE2's,
// so it walks the tree that our own matcher uses.
import type { Faker } from '@faker-js/faker';
import { tryDecodeUtf8 } from '../../base/byte-string.ts';
import { parsePattern } from '../../base/regex/parser.ts';
import type { PatternNode } from '../../base/regex/tree.ts';
import type { Regex } from '../../language/regex.ts';

const ATTEMPTS = 30;
const MAX_STEPS = 20_000;
/** A repeat without an end stops this many past its minimum. */
const EXTRA_REPEATS = 8;
/** The characters to take from a set, the best first. */
const PREFERRED = [/[a-z\d]/, /[A-Z]/, /[ -~]/, /[\t\n]/];

const choices = new WeakMap<Uint8Array, string[]>();

function charactersIn(set: Uint8Array): string[] {
  let found = choices.get(set);
  if (!found) {
    const all = Array.from(set.keys(), (byte) => String.fromCharCode(byte)).filter(
      (_, byte) => byte && set[byte],
    );
    found =
      PREFERRED.map((kind) => all.filter((char) => kind.test(char))).find((some) => some.length) ??
      all;
    choices.set(set, found);
  }
  return found;
}

/** A guess: it pays no heed to what a pattern only looks at. */
function attempt(groups: PatternNode[], faker: Faker): string {
  const captured = new Map<number, string>();
  let steps = 0;
  function write(node: PatternNode, depth: number): string {
    if (++steps > MAX_STEPS || depth > 20) return '';
    switch (node.type) {
      case 'set': {
        const characters = charactersIn(node.set);
        return characters.length ? faker.helpers.arrayElement(characters) : '';
      }
      case 'sequence':
        return node.items.map((item) => write(item, depth)).join('');
      case 'choice':
        return write(faker.helpers.arrayElement(node.items), depth);
      case 'capture':
        return captured.set(node.group, write(node.body, depth)).get(node.group)!;
      case 'atomic':
        return write(node.body, depth);
      case 'repeat': {
        const max = Math.min(node.max, node.min + EXTRA_REPEATS);
        const length = faker.number.int({ min: max > 3 ? Math.max(node.min, 3) : node.min, max });
        return Array.from({ length }, () => write(node.body, depth)).join('');
      }
      case 'backreference':
        return captured.get(node.groups[0]) ?? '';
      case 'call':
        return write(groups[node.groups[0]], depth + 1);
      case 'condition':
        return write(faker.datatype.boolean() ? node.yes : node.no, depth);
      default:
        return '';
    }
  }
  return write(groups[0], 0);
}

/** Gives a maker of matches, which gives undefined when it finds none. */
export function matchMaker(regex: Regex, faker: Faker): () => string | undefined {
  const lastSlash = regex.text.lastIndexOf('/');
  const { groups } = parsePattern(regex.text.slice(1, lastSlash), regex.text.slice(lastSlash + 1));
  return () => {
    for (let tries = 0; tries < ATTEMPTS; tries++) {
      const bytes = attempt(groups, faker);
      const text = regex.test(bytes) ? tryDecodeUtf8(bytes) : undefined;
      if (text !== undefined) return text;
    }
    return undefined;
  };
}
