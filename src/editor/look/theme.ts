import { HighlightStyle, syntaxHighlighting } from '@codemirror/language';
import type { Extension } from '@codemirror/state';
import { EditorView } from '@codemirror/view';
import { tags } from '@lezer/highlight';

// Text colours keep a contrast of 4.5 on the background, the active line and a tooltip.
const LIGHT_AND_DARK = {
  background: ['#ffffff', '#14171c'],
  text: ['#1f2530', '#dde2ea'],
  muted: ['#5d6675', '#98a2b3'],
  keyword: ['#8a2fb8', '#d3a1f7'],
  string: ['#17703a', '#8fd6a0'],
  number: ['#a34a00', '#f5b271'],
  regex: ['#b0245c', '#f59ab8'],
  comment: ['#5d6675', '#98a2b3'],
  function: ['#1d55c4', '#8ab8ff'],
  property: ['#0b6775', '#7fd0dc'],
  type: ['#855a00', '#ecd07a'],
  accent: ['#1d55c4', '#8ab8ff'],
  error: ['#c0262d', '#ff9492'],
  warning: ['#8f5f00', '#ecc05a'],
  selection: ['#3b78e733', '#6ea3ff40'],
  'active-line': ['#1f253008', '#ffffff09'],
  surface: ['#ffffff', '#1e232b'],
  border: ['#d8dde5', '#353c48'],
} as const;

/** A page sets `--code-NAME` to change a colour; otherwise it follows `color-scheme`. */
export function color(name: keyof typeof LIGHT_AND_DARK): string {
  return `var(--code-${name}, light-dark(${LIGHT_AND_DARK[name].join(', ')}))`;
}

export const CODE_FONT =
  "var(--code-font, ui-monospace, 'SF Mono', Menlo, Consolas, 'DejaVu Sans Mono', monospace)";

const highlightStyle = HighlightStyle.define([
  { tag: [tags.keyword, tags.special(tags.brace), tags.escape], color: color('keyword') },
  { tag: tags.string, color: color('string') },
  { tag: [tags.number, tags.bool, tags.null], color: color('number') },
  { tag: tags.regexp, color: color('regex') },
  { tag: tags.comment, color: color('comment'), fontStyle: 'italic' },
  {
    tag: [tags.function(tags.variableName), tags.function(tags.propertyName)],
    color: color('function'),
  },
  { tag: tags.propertyName, color: color('property') },
  { tag: tags.typeName, color: color('type') },
]);

const frame = EditorView.theme({
  '&': {
    color: color('text'),
    backgroundColor: color('background'),
    fontSize: 'var(--code-font-size, 13.5px)',
  },
  '&.cm-focused': { outline: 'none' },
  '.cm-scroller': { fontFamily: CODE_FONT, lineHeight: '1.6', fontVariantLigatures: 'none' },
  '.cm-content': { padding: '10px 0', caretColor: color('text') },
  '.cm-line': { padding: '0 12px' },
  '.cm-content ::selection': { backgroundColor: color('selection') },
  '.cm-activeLine': { backgroundColor: 'transparent' },
  '&.cm-focused .cm-activeLine': { backgroundColor: color('active-line') },
  '.cm-gutters': { color: color('muted'), backgroundColor: color('background'), border: 'none' },
  '.cm-lineNumbers .cm-gutterElement': { minWidth: '36px' },
  '.cm-activeLineGutter': { color: color('text'), backgroundColor: 'transparent' },
  '.cm-foldGutter span[title="Fold line"]': { opacity: '0' },
  '.cm-gutters:hover .cm-foldGutter span': { opacity: '1' },
  '.cm-foldPlaceholder': {
    color: color('muted'),
    backgroundColor: color('active-line'),
    borderColor: color('border'),
    padding: '0 5px',
  },
  '&.cm-focused .cm-matchingBracket': {
    backgroundColor: 'transparent',
    outline: `1px solid ${color('muted')}`,
    borderRadius: '2px',
  },
  '&.cm-focused .cm-nonmatchingBracket': { backgroundColor: 'transparent', color: color('error') },
  '.cm-specialChar': { color: color('error') },
  '.cm-placeholder': { color: color('muted') },
  '.cm-runError': {
    textDecoration: `underline wavy ${color('error')}`,
    textDecorationSkipInk: 'none',
    textUnderlineOffset: '3px',
    backgroundColor: `color-mix(in srgb, ${color('error')} 9%, transparent)`,
  },
});

export const theme: Extension = [frame, syntaxHighlighting(highlightStyle)];
