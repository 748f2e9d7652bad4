import { addFile, removeFile, renameFile, useFiles } from '../state/files.ts';
import { showNotice } from '../state/notices.ts';
import { ask, confirm } from '../state/question.ts';
import { download } from '../ui/transfer.ts';
import { currentEditor } from './current-editor.ts';
import { loadIntelligence } from './intelligence.ts';

export function newFile(): void {
  addFile('untitled.ti');
  requestAnimationFrame(() => currentEditor.current?.focus());
}

export async function renameActiveFile(): Promise<void> {
  const { files, active } = useFiles.getState();
  if (!active) return;
  const problem = (text: string): string | undefined =>
    files.some(({ id, name }) => name === text && id !== active.id)
      ? 'Another file has this name.'
      : undefined;
  const name = await ask({
    title: 'Rename file',
    confirm: 'Rename',
    field: { label: 'Name', value: active.name, problem },
  });
  if (name) renameFile(active.id, name);
}

export async function deleteActiveFile(): Promise<void> {
  const { active } = useFiles.getState();
  if (!active) return;
  const question = {
    title: `Delete ${active.name}?`,
    description: 'Its text is erased for good. The data stays.',
    confirm: 'Delete',
    danger: true,
  };
  if (active.text.trim() === '' || (await confirm(question))) removeFile(active.id);
}

export async function formatActiveFile(): Promise<void> {
  const { formatDocument } = await loadIntelligence();
  if (currentEditor.current && !formatDocument(currentEditor.current)) {
    showNotice({ message: 'Code with a syntax error cannot be formatted.', tone: 'warning' });
  }
}

export function downloadActiveFile(): void {
  const { active } = useFiles.getState();
  if (active) download(active.name, active.text);
}
