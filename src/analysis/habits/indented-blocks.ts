// Python's blocks: a line that ends in a colon, and the indented lines below it.
import { replace } from '../../base/text-edits.ts';
import { note, type Note, rewrite } from '../advice/note.ts';
import type { Environment } from '../inference/environment.ts';
import { ENUM_ABOUT, enumCode, TYPE_ABOUT, typeCode } from './declaration-habits.ts';
import { loopHead, parameterNames, WHILE_ABOUT, whileHead } from './statement-habits.ts';

const HEADER =
  /^([ \t]*)(if|elif|else if|else|for|while|def|class)\b((?:[^:\n[({]|\[[^\]\n]*\]|\{[^}\n]*\}|\((?:[^()\n]|\([^()\n]*\))*\))*):(?![:=])/;
const BLOCK_ABOUT =
  'A block goes in braces, and indentation means nothing. What follows `if` or `for` goes in parentheses: `if (x > 3) {...};`.';

function opening(keyword: string, rest: string): [code: string | null, about: string] {
  const bare = rest.replace(/^\(([^()]*)\)$/, '$1');
  if (keyword === 'else') return ['else {', BLOCK_ABOUT];
  if (keyword === 'while') return [whileHead(bare), WHILE_ABOUT];
  if (keyword === 'for') {
    const [, names, walked] = /^(.+?)\s+in\s+(.+)$/.exec(bare) ?? [];
    return [walked ? `${loopHead(names, walked)} {` : null, BLOCK_ABOUT];
  }
  if (keyword !== 'def') return [`${keyword === 'if' ? 'if' : 'else if'} (${bare}) {`, BLOCK_ABOUT];
  const [, name, params = ''] = /^(\w+)\s*\((.*)\)/.exec(rest) ?? [];
  const names = parameterNames(params);
  const about =
    'A function is a closure, with its parameters between bars and its body in braces. A parameter that is left out is nil. `new_procedure` stores one for later runs.';
  return [name && names !== null ? `${name} = |${names}| {` : null, about];
}

export function indentedBlockNote(
  code: string,
  masked: string,
  offset: number,
  environment: Environment,
): Note | null {
  const lineStart = masked.lastIndexOf('\n', offset - 1) + 1;
  const header = HEADER.exec(masked.slice(lineStart, lineStart + 500));
  if (!header) return null;
  const [whole, indent, keyword] = header;
  const [start, colon] = [lineStart + indent.length, lineStart + whole.length - 1];
  // An error at the very start of the line is a `;` that the line before it lacks.
  if (offset > colon || (offset === start && keyword !== 'elif')) return null;
  const body = new RegExp(`^[^\\n]*(?:\\n(?:${indent}[ \\t][^\\n]*|[ \\t]*(?=\\n)))*`).exec(
    masked.slice(colon + 1),
  )![0];
  const end = colon + 1 + body.trimEnd().length;
  const rest = code.slice(start + keyword.length, colon).trim();
  if (keyword === 'class') {
    const [name] = /^\w*/.exec(rest)!;
    const isEnum = /Enum\)$/.test(rest);
    const inside = code.slice(colon + 1, end);
    const made = isEnum ? enumCode(name, inside) : typeCode(name, inside, environment);
    const about = isEnum ? ENUM_ABOUT : TYPE_ABOUT;
    return made ? rewrite(about, { start, end }, made) : note(about);
  }
  const [head, about] = opening(keyword, rest);
  if (!head) return note(about);
  const goesOn = /^\s*(else|elif)\b/.test(masked.slice(end));
  const closing = `${code[end - 1] === ';' ? '' : ';'}${body.trimEnd().includes('\n') ? `\n${indent}` : ' '}}${goesOn ? '' : ';'}`;
  return note(
    about,
    'Use braces',
    replace({ start, end: colon + 1 }, head),
    replace({ start: end, end }, closing),
  );
}
