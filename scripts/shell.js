// For the scripts that run before anything is installed, so it imports only Node's own modules.
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

process.chdir(fileURLToPath(new URL('..', import.meta.url)));

/** Runs a command line in the project's folder, and tells whether it succeeded. */
export function attempt(command) {
  return spawnSync(command, { shell: true, stdio: 'inherit' }).status === 0;
}

export function run(command) {
  if (attempt(command)) return;
  console.error(`Failed: ${command}`);
  process.exit(1);
}

/** Installs the locked dependencies, unless node_modules has every one at its version. */
export function installWhatIsMissing() {
  const readJson = (file) => JSON.parse(readFileSync(file, 'utf8'));
  const complete = Object.entries(readJson('package-lock.json').packages).every(
    ([folder, { version, optional }]) => {
      const manifest = `${folder}/package.json`;
      return (
        !folder || optional || (existsSync(manifest) && readJson(manifest).version === version)
      );
    },
  );
  // Without --ignore-scripts, `prepare` would build the project a first time.
  if (!complete) run('npm ci --include=dev --ignore-scripts');
}
