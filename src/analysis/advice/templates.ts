// Writes templates, which is how ThingsQL joins text and values.
import type { Node } from '../../language/syntax/ast.ts';
import type { Locus } from './locus.ts';

const PLACEHOLDER = /%[-+\d.]*[sdfvq]|\{(\w*)(?::[^{}]*)?\}/g;

export function templateText(text: string): string {
  return text.replace(/[{}`]/g, '$&$&');
}

function inTemplate(node: Node, locus: Locus): string {
  if (node.kind === 'string') return templateText(node.value);
  if (node.kind === 'template') return locus.text(node).slice(1, -1);
  const text = locus.text(node.kind === 'group' ? node.inner : node);
  // Only a plain value can become text.
  const isWhole = /^(list|tuple|set|thing|typed)$/.test(locus.sketch(node).kind);
  return isWhole ? `{json_dump(${text})}` : `{${text}}`;
}

export function template(parts: Node[], locus: Locus, separator = ''): string {
  return `\`${parts.map((part) => inTemplate(part, locus)).join(separator)}\``;
}

/** Fills the `%s`, `{}`, `{0}` and `{name}` of another language's format. */
export function formatted(format: string, values: Node[], locus: Locus): string {
  let [next, copied, text] = [0, 0, ''];
  for (const { 0: whole, 1: key, index } of format.matchAll(PLACEHOLDER)) {
    const byName = values.find((value) => value.kind === 'assign' && value.name.text === key);
    const value =
      byName?.kind === 'assign' ? byName.assignment.value : values[key ? Number(key) : next++];
    text += templateText(format.slice(copied, index)) + (value ? inTemplate(value, locus) : whole);
    copied = index + whole.length;
  }
  return `\`${text}${templateText(format.slice(copied).replace(/\\n$/, ''))}\``;
}

/** The arguments of a `print` or a `printf`, as one text. */
export function joined(args: Node[], locus: Locus): string {
  const [first, ...rest] = args;
  const isFormat = first.kind === 'string' && first.value.search(PLACEHOLDER) >= 0;
  return isFormat ? formatted(first.value, rest, locus) : template(args, locus, ' ');
}
