import type { Plugin } from 'vite';

const PLAIN_HELPER = '\0plain-import:';
const WITHOUT_PRELOADS = /\/src\/(embed|engine|storage|modules|worker)\//;

/**
 * Vite wraps each `import()` in a helper that adds preload links to the page. In the embed loader,
 * that would be a second request, a fifth of its size, and a change to someone else's page.
 * In a worker, which has no page, it would throw.
 */
export function plainImportsInLoader(): Plugin {
  return {
    name: 'plain-imports-in-loader',
    apply: 'build',
    enforce: 'pre',
    config: () => ({
      build: {
        modulePreload: {
          resolveDependencies: (_file, files, { hostId }) => (hostId === 'embed.js' ? [] : files),
        },
      },
    }),
    resolveId: {
      filter: { id: /vite\/preload-helper/ },
      // One for each file, so that the loader shares no chunk with the others.
      handler: (_source, importer = '') =>
        WITHOUT_PRELOADS.test(importer) ? `${PLAIN_HELPER}${importer}.js` : null,
    },
    load: {
      filter: { id: new RegExp(`^${PLAIN_HELPER}`) },
      handler: () => 'export const __vitePreload = (load) => load();',
    },
  };
}
