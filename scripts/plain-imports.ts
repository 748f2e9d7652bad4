import type { Plugin } from 'vite';

const PLAIN_HELPER = '\0plain-import';

/**
 * Vite wraps each `import()` in a helper that adds preload links to the page. In the embed loader,
 * that would be a second request, a fifth of its size, and a change to someone else's page.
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
      handler: (_source, importer) => (importer?.includes('/src/embed/') ? PLAIN_HELPER : null),
    },
    load: {
      filter: { id: new RegExp(`^${PLAIN_HELPER}$`) },
      handler: () => 'export const __vitePreload = (load) => load();',
    },
  };
}
