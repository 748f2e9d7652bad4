import { EditorView } from '@codemirror/view';
import { CODE_FONT, color } from '../look/theme.ts';

const BORDER = `1px solid ${color('border')}`;

const BUTTON = {
  font: 'inherit',
  color: color('accent'),
  background: 'none',
  border: BORDER,
  borderRadius: '5px',
  padding: '2px 9px',
  cursor: 'pointer',
};

const ICONS = {
  variable: ['x', 'text'],
  property: ['p', 'property'],
  function: ['ƒ', 'function'],
  method: ['ƒ', 'function'],
  type: ['T', 'type'],
  enum: ['E', 'type'],
  constant: ['c', 'number'],
  keyword: ['k', 'keyword'],
} as const;

const icons = Object.entries(ICONS).map(([kind, [letter, name]]) => [
  `.cm-completionIcon-${kind}:after`,
  { content: `'${letter}'`, color: color(name) },
]);

export const intelligenceTheme = EditorView.theme({
  '.cm-tooltip, .cm-panels': {
    color: color('text'),
    backgroundColor: color('surface'),
    fontSize: '13px',
    lineHeight: '1.5',
  },
  '.cm-tooltip': {
    border: BORDER,
    borderRadius: '7px',
    boxShadow: '0 6px 20px #00000024',
    maxWidth: 'min(520px, 94vw)',
  },
  '.cm-tooltip-section:not(:first-child)': { borderTop: BORDER },
  '.cm-description': { display: 'grid', gap: '6px', padding: '8px 12px', whiteSpace: 'normal' },
  '.cm-description a': { color: color('accent'), justifySelf: 'start', fontSize: '12px' },
  '.cm-prose': { margin: '0' },
  '.cm-prose + .cm-prose': { marginTop: '2px', color: color('muted') },
  '.cm-signature, .cm-prose code': { fontFamily: CODE_FONT, fontSize: '12.5px' },
  '.cm-signature': { whiteSpace: 'pre-wrap', overflowWrap: 'anywhere' },
  '.cm-signature mark': { color: color('accent'), background: 'none', fontWeight: '700' },
  '.cm-signatureHelp': { padding: '3px 10px', pointerEvents: 'none' },

  '.cm-tooltip.cm-tooltip-autocomplete > ul': {
    fontFamily: CODE_FONT,
    maxHeight: '16em',
    maxWidth: 'min(420px, 92vw)',
    padding: '4px',
  },
  '.cm-tooltip.cm-tooltip-autocomplete > ul > li': {
    padding: '3px 8px 3px 4px',
    borderRadius: '4px',
  },
  '.cm-tooltip-autocomplete ul li[aria-selected]': {
    color: color('text'),
    background: `color-mix(in srgb, ${color('accent')} 12%, transparent)`,
  },
  '.cm-completionIcon': { opacity: '1', width: '1.2em', paddingRight: '.5em' },
  ...Object.fromEntries(icons),
  '.cm-completionMatchedText': { textDecoration: 'none', fontWeight: '700' },
  '.cm-completionDetail': { color: color('muted'), fontStyle: 'normal', marginLeft: '.8em' },
  '.cm-tooltip.cm-completionInfo': { padding: '0', maxWidth: '340px' },
  // Without room beside the list, the description would cover it.
  '.cm-completionInfo-left-narrow, .cm-completionInfo-right-narrow': { visibility: 'hidden' },

  '.cm-lintRange-error': {
    backgroundImage: 'none',
    textDecoration: `underline wavy ${color('error')}`,
    textDecorationSkipInk: 'none',
    textUnderlineOffset: '3px',
  },
  '.cm-lintRange-active': { backgroundColor: color('selection') },
  '.cm-diagnostic': { margin: '0', padding: '8px 12px', whiteSpace: 'normal' },
  '.cm-diagnostic-error': { borderLeft: 'none' },
  '.cm-diagnosticAction': { ...BUTTON, margin: '6px 6px 0 0' },
  '.cm-panel.cm-panel-lint ul [aria-selected], .cm-panel.cm-panel-lint ul:focus [aria-selected]': {
    color: color('text'),
    backgroundColor: color('active-line'),
  },

  '.cm-panels-top': { borderBottom: BORDER },
  '.cm-panels-bottom': { borderTop: BORDER },
  '.cm-panel.cm-search': { padding: '6px 28px 4px 10px' },
  '.cm-panel.cm-search label': {
    fontSize: '12px',
    display: 'inline-flex',
    alignItems: 'center',
    verticalAlign: 'middle',
  },
  '.cm-panel.cm-search [name=close], .cm-panel.cm-panel-lint [name=close], .cm-dialog-close': {
    color: color('muted'),
    fontSize: '18px',
    padding: '2px 6px',
    cursor: 'pointer',
  },
  '.cm-button, .cm-button:active': { ...BUTTON, color: color('text'), fontSize: '12px' },
  '.cm-textfield': {
    font: `12.5px ${CODE_FONT}`,
    color: color('text'),
    backgroundColor: color('background'),
    border: BORDER,
    borderRadius: '5px',
    padding: '4px 8px',
  },
  '.cm-searchMatch': {
    backgroundColor: `color-mix(in srgb, ${color('warning')} 16%, transparent)`,
  },
  '.cm-searchMatch-selected': { outline: `1px solid ${color('warning')}` },

  '.cm-line[data-value]::after': {
    content: "'→ ' attr(data-value)",
    marginLeft: '2ch',
    color: color('muted'),
    fontSize: '.92em',
    whiteSpace: 'pre',
    // A value that does not fit beside its line goes below it.
    display: 'inline-block',
    maxWidth: 'calc(100% - 2ch)',
    overflow: 'hidden',
    textOverflow: 'ellipsis',
    verticalAlign: 'bottom',
    pointerEvents: 'none',
  },
});
