// `npm start`: installs what is missing, builds what is out of date, and serves the playground.
import { readdirSync, statSync } from 'node:fs';
import path from 'node:path';
import { installWhatIsMissing, run } from './shell.js';

const changedAt = (file) => statSync(file, { throwIfNoEntry: false })?.mtimeMs ?? 0;

function isBuilt() {
  const inFolders = ['src', 'public', 'scripts'].flatMap((folder) =>
    readdirSync(folder, { recursive: true }).map((name) => path.join(folder, name)),
  );
  const atTop = readdirSync('.').filter((name) => /\.(html|ts|json)$/.test(name));
  // The build writes this file last.
  const builtAt = changedAt('dist/library.d.ts');
  return [...inFolders, ...atTop].every((file) => changedAt(file) < builtAt);
}

installWhatIsMissing();
if (!isBuilt()) run('npm run build');
await import('../dist/cli.js');
