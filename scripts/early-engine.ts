import type { Plugin } from 'vite';

/**
 * Starts the engine's worker from the page's own text, so that it downloads beside the page's
 * scripts and not after them. `src/worker/start-worker.ts` takes it over. Under a policy that forbids
 * inline scripts, the worker just starts later.
 */
export function earlyEngine(): Plugin {
  return {
    name: 'early-engine',
    apply: 'build',
    transformIndexHtml(html, { bundle }) {
      const { fileName } = Object.values(bundle!).find(
        (file) => file.type === 'chunk' && file.facadeModuleId?.endsWith('worker/engine-worker.ts'),
      )!;
      // Before the style sheet, which a script after it would wait for.
      return html.replace(
        '</title>',
        `</title>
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
