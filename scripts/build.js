// `npm run build`: the site, the command and the library, into dist/.
import { chmodSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import typescript from 'typescript';
import { build, runnerImport } from 'vite';
import { completeNotices } from './notices.js';

const LIBRARY = 'src/cli/library.ts';

// `npm pack` runs this too, and whoever calls that reads the file's name from standard output.
console.log = console.error;

rmSync('dist', { recursive: true, force: true });
await build({ logLevel: 'warn' });
completeNotices();

// Node.js 20 does not load TypeScript by itself.
const { pythonRuntimePlugin } = (await runnerImport('./scripts/python-runtime.ts')).module;

// One build for both entries, so that they share one copy of the engine.
await build({
  configFile: false,
  logLevel: 'warn',
  publicDir: false,
  plugins: [pythonRuntimePlugin()],
  build: {
    ssr: true,
    target: 'node20',
    outDir: 'dist',
    emptyOutDir: false,
    rolldownOptions: {
      input: {
        cli: 'src/cli/main.ts',
        library: LIBRARY,
        'lib/check-process': 'src/cli/check-process.ts',
      },
      output: { entryFileNames: '[name].js', chunkFileNames: 'lib/[name].js' },
    },
  },
});
chmodSync('dist/cli.js', 0o755);

const types = typescript.transpileDeclaration(readFileSync(LIBRARY, 'utf8'), { fileName: LIBRARY });
if (types.diagnostics?.length || /^import /m.test(types.outputText)) {
  throw new Error(
    `The exports of ${LIBRARY} need explicit types that name nothing from other files.`,
  );
}
writeFileSync('dist/library.d.ts', types.outputText);
