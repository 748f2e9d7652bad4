// All that the editor knows beyond syntax. It brings the engine's declarations along, so load it
// with `import()`. It goes on top of `thingsql()` and `editorBasics()`.
import { search, searchKeymap } from '@codemirror/search';
import type { Extension } from '@codemirror/state';
import { keymap } from '@codemirror/view';
import { completion } from './views/completion.ts';
import { diagnostics } from './views/diagnostics.ts';
import { formatDocument } from './views/edits.ts';
import type { IntelligenceSource } from './views/source.ts';
import { statementValues } from './views/statement-values.ts';
import { intelligenceTheme } from './views/theme.ts';
import { tooltips } from './views/tooltips.ts';

export { explainError } from '../analysis/explain/explain-error.ts';
export { explainResult } from '../analysis/explain/explain-result.ts';
export type { Fix, Note } from '../analysis/advice/note.ts';
export { loadEnvironment } from '../analysis/inference/load-environment.ts';
export { emptyEnvironment, type Environment } from '../analysis/inference/environment.ts';
export { formatSource } from '../analysis/format/format.ts';
export { applyFix, formatDocument } from './views/edits.ts';
export type { IntelligenceSource } from './views/source.ts';
export { showStatementValues } from './views/statement-values.ts';

/**
 * Completion (Ctrl+Space), hover (F1), signature help, diagnostics (F8 for the next, Mod+. for its
 * fix), search (Mod+F), formatting (Shift+Alt+F), and room for `showStatementValues`.
 */
export function intelligence(source: IntelligenceSource): Extension {
  return [
    completion(source),
    tooltips(source),
    diagnostics(source),
    search({ top: true }),
    keymap.of([...searchKeymap, { key: 'Shift-Alt-f', run: formatDocument, preventDefault: true }]),
    statementValues,
    intelligenceTheme,
  ];
}
