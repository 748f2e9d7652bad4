// The service worker holds every file of one version. A newer version waits until no tab needs the
// old files, so an update never reloads a page or breaks the parts that it has yet to load.
import { loadEditor } from '../code/load-editor.ts';
import { flushFiles } from '../state/files.ts';
import { showFailure, showNotice } from '../state/notices.ts';
import { useWorkspace } from '../state/workspace.ts';

const TAB_LOCK = 'thingsql:tab';
const HANDOVER_WAIT = 3000;

export async function keepOfflineCopy(): Promise<void> {
  // Every tab holds this lock for life, which lets one count the others.
  void navigator.locks.request(TAB_LOCK, { mode: 'shared' }, () => new Promise(() => {}));
  await loadEditor();
  const registration = await navigator.serviceWorker.register('sw.js');
  const offerUpdate = (): void => {
    if (!registration.waiting || !registration.active) return;
    showNotice({
      message: 'A new version is ready. It starts the next time you open the playground.',
      action: { label: 'Update now', run: () => void update(registration).catch(showFailure) },
    });
  };
  const watchInstall = (): void =>
    registration.installing?.addEventListener('statechange', offerUpdate);
  registration.addEventListener('updatefound', watchInstall);
  watchInstall();
  offerUpdate();
}

async function update({ waiting }: ServiceWorkerRegistration): Promise<void> {
  const { held = [] } = await navigator.locks.query();
  if (held.filter(({ name }) => name === TAB_LOCK).length > 1) {
    throw new Error('Other tabs still use this version. Close them, then reload this one.');
  }
  if (useWorkspace.getState().current?.scratch) {
    throw new Error('This workspace is in memory only. Keep it first, then reload.');
  }
  await flushFiles();
  if (!waiting) return location.reload();
  waiting.addEventListener('statechange', () => waiting.state === 'activated' && location.reload());
  waiting.postMessage({ type: 'SKIP_WAITING' });
  // A browser may put the handover off for minutes, and by then a reload would be a surprise.
  setTimeout(() => location.reload(), HANDOVER_WAIT);
}
