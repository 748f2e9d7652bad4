import { markError } from '../../editor/index.ts';
import { useFiles } from '../state/files.ts';
import { showNotice } from '../state/notices.ts';
import { runCode } from '../state/run.ts';
import { readArguments, useArgumentsPane } from './arguments.ts';
import { currentEditor } from './current-editor.ts';
import { loadIntelligence } from './intelligence.ts';

/** The marks in the editor can wait a frame; the result should not wait for them. */
function afterPaint(): Promise<void> {
  return new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
}

/** Runs the selection, or else the whole file. */
export async function runEditor(preview: boolean): Promise<void> {
  const view = currentEditor.current;
  const { active, args } = useFiles.getState();
  if (!view || !active) return;
  const { vars, problem } = readArguments(args);
  if (problem) {
    useArgumentsPane.setState({ open: true });
    return showNotice({
      message: 'Nothing ran, since the arguments have a mistake.',
      tone: 'warning',
    });
  }
  const { doc, selection } = view.state;
  const text = doc.toString();
  const { from, to } = selection.main.empty ? { from: 0, to: text.length } : selection.main;
  const origin = { fileId: active.id, text, offset: from };
  const { outcome, report } = await runCode(text.slice(from, to), { vars, preview, origin });
  await afterPaint();
  const intelligence = await loadIntelligence().catch(() => undefined);
  if (currentEditor.current !== view || view.state.doc !== doc) return;
  intelligence?.showStatementValues(view, report.statements, from);
  const range = outcome.error?.body.range;
  markError(
    view,
    range ? { start: from + range.start, end: from + range.end } : null,
    outcome.error?.message,
  );
}
