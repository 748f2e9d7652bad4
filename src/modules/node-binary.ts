// Runs a deployed binary as a node does: packages over standard input and output, and its log on
// standard error.
import { spawn } from 'node:child_process';
import { basename } from 'node:path';
import { createInterface } from 'node:readline';
import type { ModuleListener, ModuleProcess } from '../engine/index.ts';
import type { ModuleProgram } from '../language/module-source.ts';

/** From asking a program to end, to ending it by force. */
const GRACE = 1000;

type Order = { name: string; code: string; grace: number };

/**
 * Its text is a process between the command and the program. A killed command can clean up nothing,
 * but this process then loses its channel, ends the program and removes its file.
 */
function supervise(load: NodeJS.Require): void {
  const fs: typeof import('node:fs') = load('node:fs');
  const { join }: typeof import('node:path') = load('node:path');
  const children: typeof import('node:child_process') = load('node:child_process');
  const os: typeof import('node:os') = load('node:os');

  process.once('message', ({ name, code, grace }: Order) => {
    const folder = fs.mkdtempSync(join(os.tmpdir(), 'thingsql-module-'));
    const file = join(folder, name);
    fs.writeFileSync(file, code, { encoding: 'latin1', mode: 0o700 });
    // In a group of its own, so that what it starts ends with it.
    const hasGroups = process.platform !== 'win32';
    const program = children.spawn(file, { cwd: folder, stdio: 'inherit', detached: hasGroups });
    const signal = (name: NodeJS.Signals): void => {
      try {
        if (program.pid) process.kill(hasGroups ? -program.pid : program.pid, name);
      } catch {
        // It has ended already.
      }
    };
    const finish = (exit: string, isFinal: boolean): void => {
      signal('SIGKILL');
      fs.rmSync(folder, { recursive: true, force: true });
      process.send!({ exit, isFinal }, () => process.exit());
    };
    const end = (): void => {
      signal('SIGTERM');
      setTimeout(signal, grace, 'SIGKILL');
    };
    program.on('exit', (status, cause) =>
      finish(cause ? `signal ${cause}` : `exit code ${status}`, false),
    );
    program.on('error', (error) => finish(`it cannot be run: ${error.message}`, true));
    for (const event of ['disconnect', 'SIGINT', 'SIGTERM', 'SIGHUP']) process.on(event, end);
    if (!process.connected) end();
  });
}

export function startBinary(
  { source, code }: ModuleProgram,
  listener: ModuleListener,
): ModuleProcess {
  // Run from source, tsx has wrapped each function in `__name`.
  const script = `const __name = (value) => value; (${supervise})(require)`;
  const child = spawn(process.execPath, ['-e', script], { stdio: ['pipe', 'pipe', 'pipe', 'ipc'] });
  let isStopped = false;
  let ending = { exit: 'it was killed', isFinal: false };
  const end = (): void => {
    if (!isStopped) listener.onExit(ending.exit, ending.isFinal);
    isStopped = true;
  };

  child.send({ name: basename(source), code, grace: GRACE } satisfies Order, () => {});
  child.on('message', (message: typeof ending) => (ending = message));
  child.on('error', (error) => {
    ending = { exit: `it cannot be run: ${error.message}`, isFinal: true };
    end();
  });
  // Not `exit`: its last replies may still be on their way then.
  child.on('close', end);
  // A program that has ended takes no more input, and `close` tells of that.
  child.stdin!.on('error', () => {});
  child.stdout!.on('data', (bytes: Buffer) => isStopped || listener.onData(new Uint8Array(bytes)));
  createInterface(child.stderr!).on('line', (line) => isStopped || listener.onConsole('log', line));
  return {
    write: (bytes) => child.stdin!.write(bytes),
    stop() {
      isStopped = true;
      child.stdin!.destroy();
      if (child.connected) child.disconnect();
    },
  };
}
