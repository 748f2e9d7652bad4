import type { Plugin } from 'vite';

const QUERY = '?worker&url';
const PREFIX = '\0worker-url:';

/**
 * Vite bundles each worker on its own, which would ship the engine once for the playground, once
 * for embedded examples and once for the editor. This builds `file?worker&url` as one more entry
 * of the site, so that pages and workers share chunks.
 */
export function sharedWorkers(): Plugin {
  return {
    name: 'shared-workers',
    apply: 'build',
    enforce: 'pre',
    resolveId: {
      filter: { id: /\?worker&url$/ },
      async handler(source, importer) {
        const file = await this.resolve(source.slice(0, -QUERY.length), importer);
        return file && PREFIX + file.id;
      },
    },
    load: {
      filter: { id: new RegExp(`^${PREFIX}`) },
      handler(id) {
        const chunk = this.emitFile({ type: 'chunk', id: id.slice(PREFIX.length) });
        return `export default import.meta.ROLLUP_FILE_URL_${chunk};`;
      },
    },
  };
}
