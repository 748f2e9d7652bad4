import type { Plugin } from 'vite';

const PACKAGE = '@codemirror/autocomplete';

/**
 * Every editor closes brackets, which CodeMirror ships in one file with all of completion. A file is
 * never split over chunks, so this gives the editor's basics a copy of their own, of which the build
 * keeps only the brackets. The two parts share no state.
 */
export function bracketsApart(): Plugin {
  return {
    name: 'brackets-apart',
    apply: 'build',
    enforce: 'pre',
    resolveId: {
      filter: { id: new RegExp(`^${PACKAGE}$`) },
      async handler(source, importer) {
        if (!importer?.endsWith('src/editor/basics.ts')) return null;
        const file = await this.resolve(source, importer);
        return file && { ...file, id: `${file.id}?brackets` };
      },
    },
  };
}
