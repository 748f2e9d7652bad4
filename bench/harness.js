// A page that offers the playground's sessions and nothing else, for timing without the UI.
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { tmpdir } from 'node:os';
import path from 'node:path';
import sirv from 'sirv';
import { build, runnerImport } from 'vite';

const ROOT = path.join(import.meta.dirname, '..');

async function serve(folder, options) {
  const server = createServer(sirv(folder, options)).unref();
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  return `http://127.0.0.1:${server.address().port}/`;
}

/** The address of the built site: run `npm run build` first, or set PLAYGROUND_URL. */
export async function serveSite() {
  return process.env.PLAYGROUND_URL ?? serve(path.join(ROOT, 'dist/site'));
}

/** A folder that is removed when the process ends. */
export function temporaryFolder() {
  const folder = mkdtempSync(path.join(tmpdir(), 'thingsql-bench-'));
  process.on('exit', () => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** The address of a page with `openWorkspaces` and `openLocalSession` as globals. */
export async function serveHarness() {
  const folder = temporaryFolder();
  const source = (file) => JSON.stringify(path.join(ROOT, 'src', file));
  const harness = `
    import { openWorkspaces } from ${source('storage/workspaces.ts')};
    import { openLocalSession } from ${source('worker/local-session.ts')};
    Object.assign(window, { openWorkspaces, openLocalSession });`;
  writeFileSync(path.join(folder, 'harness.js'), harness);
  writeFileSync(
    path.join(folder, 'index.html'),
    '<script type="module" src="harness.js"></script>',
  );
  const { module } = await runnerImport(path.join(ROOT, 'scripts/python-runtime.ts'));
  const plugins = [module.pythonRuntimePlugin()];
  await build({
    configFile: false,
    root: folder,
    plugins,
    logLevel: 'error',
    worker: { format: 'es' },
  });
  // Only an isolated page may measure memory, and it has the finer clock.
  const setHeaders = (response) => {
    response.setHeader('Cross-Origin-Opener-Policy', 'same-origin');
    response.setHeader('Cross-Origin-Embedder-Policy', 'require-corp');
  };
  return serve(path.join(folder, 'dist'), { setHeaders });
}

export function spread(times) {
  const sorted = times.toSorted((a, b) => a - b);
  const at = (share) => sorted[Math.ceil(share * sorted.length) - 1].toFixed(1);
  return `median ${at(0.5)} ms, 95th percentile ${at(0.95)} ms, worst ${at(1)} ms`;
}
