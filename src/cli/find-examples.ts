import MarkdownIt from 'markdown-it';
import { dedent } from '../examples/dedent.ts';
import { readDirectives, readLabel } from '../examples/directives.ts';
import { slipInAttributes, slipInComment, slipInLabel } from './directive-slips.ts';
import { locate } from './source-file.ts';
import type { WrittenExample } from '../examples/written-example.ts';

interface Fence {
  label: string;
  /** What follows the label on its line. */
  rest: string;
  code: string;
  line: number;
  endLine: number;
}

const markdown = new MarkdownIt({ html: true });
const ATTRIBUTES = String.raw`((?:[^>"']|"[^"]*"|'[^']*')*)`;
const ELEMENT = new RegExp(
  String.raw`^[ \t]*<thingsql-example(?=[\s>])${ATTRIBUTES}>([^]*?)(</thingsql-example>|(?![^]))`,
  'dgm',
);
const CHILD = new RegExp(String.raw`<(script|pre)\b${ATTRIBUTES}>([^]*?)</\1>`, 'dg');
const ATTRIBUTE = /([\w-]+)(?:\s*=\s*(?:"([^"]*)"|'([^']*)'|(\S+)))?/g;

/** The fenced examples and `<thingsql-example>` elements of a Markdown file, in order. */
export function findExamples(source: string): WrittenExample[] {
  const text = source.replace(/\r\n?/g, '\n');
  const fences = findFences(text, 0);
  const loose = new Set(fences.filter(({ label }) => readLabel(label)));
  const html = blankOut(text, fences);
  const examples = Array.from(html.matchAll(ELEMENT), (match) => readElement(html, match, loose));
  examples.push(...Array.from(loose, readFence));
  examples.sort((a, b) => a.line - b.line);

  const answers = fences.filter(({ label }) => /^json$/i.test(label));
  return examples.map((example, index) => {
    const limit = examples[index + 1]?.line ?? Infinity;
    const answer = answers.find(({ line }) => line > example.line && line < limit);
    return { ...example, documented: answer?.code };
  });
}

function findFences(text: string, linesBefore: number): Fence[] {
  let inMkDocsBlock = false;
  return markdown.parse(text, {}).flatMap(({ type, info, content, map }) => {
    const [start, end] = (map ?? [0, 0]).map((line) => line + linesBefore);
    // MkDocs indents the content of its notes and tabs, which plain Markdown takes for code.
    if (type === 'inline') inMkDocsBlock = /^(!!!|\?\?\?|===)\+? /.test(content);
    if (type === 'code_block' && inMkDocsBlock) return findFences(content, start);
    if (type !== 'fence') return [];
    const [label, ...rest] = info
      .trim()
      .replace(/,\s+/g, ',')
      .split(/[\s{]|:(?:no-)?line-numbers/);
    return [{ label, rest: rest.join(' '), code: content, line: start + 1, endLine: end }];
  });
}

/** The text with fences and comments emptied, since an element in there is only talked about. */
function blankOut(text: string, fences: Fence[]): string {
  const lines = text.split('\n');
  for (const { line, endLine } of fences) lines.fill('', line - 1, endLine);
  return lines.join('\n').replace(/^ *<!--[^]*?-->/gm, (comment) => comment.replace(/.+/g, ''));
}

function readFence({ label, rest, code, line }: Fence): WrittenExample {
  const mistake = slipInLabel(label, rest) ?? slipInComment(code);
  return { ...readDirectives(code, label), code, line, codeLine: line + 1, setups: [], mistake };
}

/** Takes the element's fence, if it has one, out of `loose`. */
function readElement(html: string, match: RegExpExecArray, loose: Set<Fence>): WrittenExample {
  const [whole, attributes, body, closingTag] = match;
  const line = locate(html, match.index).line;
  const endLine = locate(html, match.index + whole.length).line;
  const lineOf = (part: RegExpExecArray): number => {
    const start = match.indices![2]![0] + part.indices![3]![0] + Math.max(0, part[3].search(/\S/));
    return locate(html, start).line;
  };

  const children = Array.from(body.matchAll(CHILD), (child) => {
    const [, tag, childAttributes, content] = child;
    const attribute = readAttributes(childAttributes);
    return {
      isSetup: attribute('data-setup') !== null,
      code: dedent(tag === 'pre' ? htmlToText(content) : content),
      scope: attribute('data-scope') || undefined,
      codeLine: lineOf(child),
    };
  });
  const setups = children.filter(({ isSetup }) => isSetup);
  const block = children.find(({ isSetup }) => !isSetup);

  const fence = [...loose].find((each) => each.line > line && each.line < endLine);
  if (fence) loose.delete(fence);
  const code = fence?.code ?? block?.code ?? dedent(htmlToText(body.replace(CHILD, '')));
  const codeLine = fence ? fence.line + 1 : (block?.codeLine ?? line);
  const attribute = readAttributes(attributes);
  const directives = readDirectives(code, fence?.label ?? '', attribute);

  const names = Array.from(attributes.matchAll(ATTRIBUTE), ([, name]) => name.toLowerCase());
  let mistake = slipInAttributes(names) ?? (fence ? readFence(fence).mistake : slipInComment(code));
  if (!closingTag) mistake = 'the <thingsql-example> is never closed';
  else if (attribute('mode') && attribute('mode') !== directives.mode) {
    mistake = `\`${attribute('mode')}\` is not a mode`;
  }
  const mode = directives.mode ?? 'should_pass';
  return { ...directives, mode, code, line, codeLine, setups, mistake };
}

function readAttributes(text: string): (name: string) => string | null {
  const values = new Map<string, string>();
  for (const [, name, ...forms] of text.matchAll(ATTRIBUTE))
    values.set(name.toLowerCase(), forms.join(''));
  return (name) => values.get(name) ?? null;
}

function htmlToText(html: string): string {
  return html
    .replace(/<\/?[a-z][^>]*>/gi, '')
    .replace(/&#?\w+;/g, (entity) => markdown.utils.unescapeAll(entity));
}
