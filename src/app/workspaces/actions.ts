import { forgetCrash } from '../../storage/crash-guard.ts';
import { flushFiles, unusedName } from '../state/files.ts';
import { usePreferences } from '../state/preferences.ts';
import { ask, confirm } from '../state/question.ts';
import { stopRunning, useRun } from '../state/run.ts';
import {
  createWorkspace,
  openLastWorkspace,
  openWorkspace,
  storedWorkspaces,
  useWorkspace,
} from '../state/workspace.ts';

function askName(
  title: string,
  value: string,
  confirm: string,
  ownId?: string,
): Promise<string | undefined> {
  const problem = (text: string): string | undefined =>
    useWorkspace.getState().stored.some(({ id, name }) => name === text && id !== ownId)
      ? 'Another workspace has this name.'
      : undefined;
  return ask({ title, confirm, field: { label: 'Name', value, problem } });
}

export async function newWorkspace(): Promise<void> {
  const name = await askName(
    'New workspace',
    unusedName('Untitled', useWorkspace.getState().stored),
    'Create',
  );
  if (name) await createWorkspace({ name, files: [{ name: 'main.ti', text: '' }] });
}

export async function renameWorkspace(): Promise<void> {
  const { id, name: before } = useWorkspace.getState().current!;
  const name = await askName('Rename workspace', before, 'Rename', id);
  if (name) await (await storedWorkspaces()).rename(id, name);
}

export async function duplicateWorkspace(): Promise<void> {
  const { current, stored } = useWorkspace.getState();
  const name = await askName(
    'Duplicate workspace',
    unusedName(`${current!.name} copy`, stored),
    'Duplicate',
  );
  if (!name) return;
  await flushFiles();
  const copy = await (await storedWorkspaces()).duplicate(current!.id, name);
  await openWorkspace(copy.id);
}

export async function resetWorkspace(): Promise<void> {
  const { id, name } = useWorkspace.getState().current!;
  const description = 'This erases its collections, modules and history for good. The files stay.';
  if (!(await confirm({ title: `Reset “${name}”?`, description, confirm: 'Reset', danger: true })))
    return;
  if (useRun.getState().busySince !== null) await stopRunning();
  await (await storedWorkspaces()).reset(id);
  forgetCrash(id);
  // Opening it anew also clears a fault that the erased data had.
  await openWorkspace(id);
}

export async function deleteWorkspace(): Promise<void> {
  const { id, name } = useWorkspace.getState().current!;
  const description = 'This erases its files, data and history for good.';
  if (
    !(await confirm({ title: `Delete “${name}”?`, description, confirm: 'Delete', danger: true }))
  )
    return;
  await flushFiles();
  await openLastWorkspace(id);
  await (await storedWorkspaces()).delete(id);
  usePreferences.setState(({ views }) => ({
    views: Object.fromEntries(Object.entries(views).filter(([other]) => other !== id)),
  }));
}
