import { gzipSync } from 'node:zlib';
import type { Plugin, Rolldown } from 'vite';

type Bundle = Rolldown.OutputBundle;

// Loaded with `import()`, but without the user doing anything.
const LOADED_AT_START = [
  'code/FileEditor.tsx',
  'explorer/Explorer.tsx',
  'history/HistoryPanel.tsx',
  'result/ResultPanel.tsx',
  'schema/migration/recording.ts',
].map((name) => `src/app/${name}`);

/** Each part is what a browser fetches to have these modules: their chunks, imports and styles. */
const BUDGETS = [
  { part: 'the loader', kilobytes: 5, modules: ['src/embed/loader.ts'] },
  { part: "the playground's engine", kilobytes: 150, modules: ['src/worker/engine-worker.ts'] },
  { part: "an example's engine", kilobytes: 150, modules: ['src/embed/example-worker.ts'] },
  {
    part: 'an editable example',
    kilobytes: 300,
    modules: ['loader', 'editor', 'actions', 'example-worker'].map(
      (name) => `src/embed/${name}.ts`,
    ),
  },
  {
    part: 'the first screen',
    kilobytes: 450,
    modules: ['src/app/shell/main.tsx', ...LOADED_AT_START, 'src/worker/engine-worker.ts'],
  },
];

function filesFor(modules: string[], bundle: Bundle): Set<string> {
  const chunks = Object.values(bundle).filter((file) => file.type === 'chunk');
  const files = new Set(
    modules.map((module) => {
      const chunk = chunks.find(({ moduleIds }) => moduleIds.some((id) => id.endsWith(module)));
      if (!chunk) throw new Error(`A size budget names ${module}, which is not in the build.`);
      return chunk.fileName;
    }),
  );
  for (const name of files) {
    const file = bundle[name];
    if (file.type !== 'chunk') continue;
    for (const needed of [...file.imports, ...(file.viteMetadata?.importedCss ?? [])]) {
      files.add(needed);
    }
  }
  return files;
}

function gzippedSize(file: Bundle[string]): number {
  return gzipSync(file.type === 'chunk' ? file.code : file.source).length;
}

/** Prints the gzipped size of each part, and fails the build when one is over its budget. */
export function sizeBudgets(): Plugin {
  return {
    name: 'size-budgets',
    writeBundle(_options, bundle) {
      const over = BUDGETS.filter(({ part, kilobytes, modules }) => {
        const files = [...filesFor(modules, bundle)];
        const size = files.reduce((sum, name) => sum + gzippedSize(bundle[name]), 0) / 1000;
        console.log(`${part}: ${size.toFixed(1)} of ${kilobytes} KB gzipped`);
        return size > kilobytes;
      });
      if (over.length)
        this.error(`Over its size budget: ${over.map(({ part }) => part).join(', ')}`);
    },
  };
}
