import type { Rolldown } from 'vite';

const WORKER = 'src/worker/engine-worker.ts';
const PAGE = 'src/app/shell/main.tsx';

/** A chunk takes the modules that match, and that one of its entries loads at once. */
const CHUNKS = [
  { name: 'language', test: /\/(src\/(base|language|protocol)|comlink)\//, of: [WORKER, PAGE] },
  { name: 'engine', test: /\/src\/(engine|modules)\//, of: [WORKER] },
  { name: 'storage', test: /\/(src\/storage|idb)\/|\/worker\/replies\.ts/, of: [WORKER] },
  // Apart from the page, since an embedded example uses some of these.
  { name: 'workspaces', test: /\/src\/(storage|modules)\//, of: [PAGE] },
  { name: 'page', test: /\/(src\/app|node_modules)\/|vite\/preload-helper/, of: [PAGE] },
];

function isLoadedBy(entries: string[], id: string, context: Rolldown.ChunkingContext): boolean {
  const users = new Set([id]);
  for (const user of users) {
    if (entries.some((entry) => user.endsWith(entry))) return true;
    for (const importer of context.getModuleInfo(user)?.importers ?? []) users.add(importer);
  }
  return false;
}

/**
 * Puts what a first result needs in a few chunks. Left alone, the bundler makes one for each set of
 * users, some thirty, and over HTTP/1.1 a first visit waits a round trip for every six.
 */
export const firstChunks: Rolldown.CodeSplittingGroup[] = CHUNKS.map(({ name, test, of }) => ({
  test,
  debugName: name,
  name: (id, context) => (isLoadedBy(of, id, context) ? name : null),
}));
