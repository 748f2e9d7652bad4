import { closeBrackets, closeBracketsKeymap } from '@codemirror/autocomplete';
import { defaultKeymap, history, historyKeymap } from '@codemirror/commands';
import {
  bracketMatching,
  foldGutter,
  foldKeymap,
  indentOnInput,
  indentUnit,
} from '@codemirror/language';
import type { Extension } from '@codemirror/state';
import {
  EditorView,
  highlightActiveLine,
  highlightActiveLineGutter,
  highlightSpecialChars,
  keymap,
  lineNumbers,
} from '@codemirror/view';
import { typeOverClosingBracket } from './closing-bracket.ts';
import { runErrorField } from './look/run-error.ts';
import { theme } from './look/theme.ts';

/** What every editor has. Tab is left alone, so that it always moves the focus on. */
export function editorBasics(): Extension {
  return [
    history(),
    indentUnit.of('    '),
    indentOnInput(),
    bracketMatching(),
    closeBrackets(),
    typeOverClosingBracket,
    highlightSpecialChars(),
    keymap.of([
      ...closeBracketsKeymap,
      // Mod-Enter runs the code.
      ...defaultKeymap.filter((binding) => binding.key !== 'Mod-Enter'),
      ...historyKeymap,
    ]),
    // The explicit tabindex lets checkers see that a scrolling editor can be reached by keyboard.
    EditorView.contentAttributes.of({ 'aria-label': 'Code', tabindex: '0' }),
    runErrorField,
    theme,
  ];
}

/** Line numbers, fold markers and the active line, for an editor of whole files. */
export function editorGutters(): Extension {
  return [
    lineNumbers(),
    foldGutter(),
    highlightActiveLine(),
    highlightActiveLineGutter(),
    keymap.of(foldKeymap),
  ];
}
