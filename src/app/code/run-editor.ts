import type { Variables } from '../../protocol/client.ts';
import { useFiles } from '../state/files.ts';
import { showNotice } from '../state/notices.ts';
import { runCode, type Run, type RunOrigin } from '../state/run.ts';
import { readArguments, useArgumentsPane } from './arguments.ts';
import { currentEditor } from './current-editor.ts';
import { loadIntelligence } from './intelligence.ts';
import { loadEditor } from './load-editor.ts';

/** The marks in the editor can wait a frame; the result should not wait for them. */
function afterPaint(): Promise<void> {
  return new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
}

/** The selection, or else the whole file. Undefined when nothing can run, which it tells the user. */
export function codeToRun(): { code: string; vars?: Variables; origin: RunOrigin } | undefined {
  const view = currentEditor.current;
  const { active, args } = useFiles.getState();
  if (!active) return void showNotice({ message: 'There is no file to run.' });
  const { vars, problem } = readArguments(args);
  if (problem) {
    useArgumentsPane.setState({ open: true });
    showNotice({ message: 'Nothing ran, since the arguments have a mistake.', tone: 'warning' });
    return undefined;
  }
  // On a slow line, Run is there before the editor.
  const text = view?.state.doc.toString() ?? active.text;
  const selected = view?.state.selection.main;
  const { from, to } = selected && !selected.empty ? selected : { from: 0, to: text.length };
  return { code: text.slice(from, to), vars, origin: { fileId: active.id, text, offset: from } };
}

export async function runEditor(preview: boolean): Promise<void> {
  const wanted = codeToRun();
  if (!wanted) return;
  const { code, vars, origin } = wanted;
  await markRun(await runCode(code, { vars, preview, origin }));
}

/** Shows a run's values and error in the editor, if that still has its text. Any other run clears them. */
export async function markRun({ outcome, report, origin }: Run): Promise<void> {
  const { markError } = await loadEditor();
  await afterPaint();
  const intelligence = await loadIntelligence().catch(() => undefined);
  const view = currentEditor.current;
  const isShown =
    origin?.fileId === useFiles.getState().active?.id &&
    origin?.text === view?.state.doc.toString();
  if (!view || (origin && !isShown)) return;
  const from = origin?.offset ?? 0;
  intelligence?.showStatementValues(view, origin ? report.statements : [], from);
  const range = origin && outcome.error?.body.range;
  markError(
    view,
    range ? { start: from + range.start, end: from + range.end } : null,
    outcome.error?.message,
  );
}
