import { create } from 'zustand';
import type { Environment } from '../../analysis/inference/environment.ts';
import { loadEnvironment } from '../../analysis/inference/load-environment.ts';
import { withFiles } from '../../analysis/inference/parameters.ts';
import { tryParse } from '../../analysis/inference/paths.ts';
import type { Mention, Referent } from '../../analysis/navigate/mentions.ts';
import { findMentions, referentAt } from '../../analysis/navigate/rename.ts';
import type { WorkspaceFile } from '../../storage/workspace-files.ts';
import { currentEditor, revealInFile } from '../code/current-editor.ts';
import { useFiles } from '../state/files.ts';
import { openDialog } from '../state/layout.ts';
import { showNotice } from '../state/notices.ts';
import { currentSession, useSession } from '../state/session.ts';

/** The name at the cursor, and where to look for it. */
export interface Subject {
  referent: Referent;
  scope: string;
  live: Environment;
  /** With what the files define. */
  environment: Environment;
  /** The file in the editor comes first. A variable belongs to that one alone. */
  files: WorkspaceFile[];
}

export const useSubject = create<{ subject?: Subject }>(() => ({}));

export function labelOf(referent: Referent): string {
  if (referent.kind === 'part') return `${referent.owner}.${referent.name}`;
  return referent.kind === 'stored' ? `.${referent.name}` : referent.name;
}

async function subjectAtCursor(): Promise<Subject | void> {
  const { scope } = useSession.getState();
  const live = await loadEnvironment((await currentSession()).client, scope);
  const { active, files } = useFiles.getState();
  const view = currentEditor.current;
  if (!active || !view) return;
  if (!tryParse(active.text))
    return showNotice({ message: 'Fix the syntax error in this file first.' });
  const environment = withFiles(
    live,
    files.map(({ text }) => text),
  );
  const referent = referentAt({ text: active.text, environment }, view.state.selection.main.head);
  if (!referent)
    return showNotice({
      message: 'Put the cursor on a variable, field, member, type or procedure of your own.',
    });
  const others = referent.kind === 'variable' ? [] : files.filter((file) => file.id !== active.id);
  return { referent, scope, live, environment, files: [active, ...others] };
}

export function mentionsInFiles({
  referent,
  environment,
  files,
}: Subject): (Mention & { file: WorkspaceFile })[] {
  return files.flatMap((file) =>
    findMentions({ text: file.text, environment }, referent).map((mention) => ({
      ...mention,
      file,
    })),
  );
}

export async function openFor(dialog: 'uses' | 'rename'): Promise<void> {
  const subject = await subjectAtCursor();
  if (!subject) return;
  useSubject.setState({ subject });
  openDialog(dialog);
}

export async function goToDefinition(): Promise<void> {
  const subject = await subjectAtCursor();
  if (!subject) return;
  const found = mentionsInFiles(subject).find(({ role }) => role === 'definition');
  if (found) revealInFile(found.file.id, found.start);
  else
    showNotice({
      message: `No file defines ${labelOf(subject.referent)}. The Schema tab shows what is stored.`,
    });
}
