import { basename } from 'node:path';
import type { Plugin } from 'vite';

function isEngineWorker({ facadeModuleId }: { facadeModuleId: string | null }): boolean {
  return !!facadeModuleId?.endsWith('worker/engine-worker.ts');
}

/**
 * Starts the engine's worker from the page's own text, so that it downloads beside the page's
 * scripts and not after them. `src/worker/start-worker.ts` takes it over. Under a policy that forbids
 * inline scripts, the worker just starts later.
 */
export function earlyEngine(): Plugin {
  return {
    name: 'early-engine',
    apply: 'build',
    // A worker has no `modulepreload`. Naming every chunk in its first script does the same.
    renderChunk(code, chunk, _options, { chunks }) {
      if (!isEngineWorker(chunk)) return null;
      const needed = new Set(chunk.imports);
      for (const name of needed) for (const inner of chunks[name].imports) needed.add(inner);
      return code + Array.from(needed, (name) => `\nimport './${basename(name)}';`).join('');
    },
    transformIndexHtml(html, { bundle }) {
      const { fileName } = Object.values(bundle!).find(
        (file) => file.type === 'chunk' && isEngineWorker(file),
      )!;
      // Before the style sheet, which a script after it would wait for. The link gets the worker's
      // script a connection before the page's own files have taken them all.
      return html.replace(
        '</title>',
        `</title>
    <link rel="modulepreload" href="./${fileName}" />
    <script>
      earlyEngine = new Promise((resolve) => {
        const worker = new Worker('./${fileName}', { type: 'module' });
        worker.onmessage = () => resolve(worker);
        worker.onerror = () => resolve();
      });
    </script>`,
      );
    },
  };
}
