#!/usr/bin/env node
import { isMainThread } from 'node:worker_threads';
import { CommandError, HELP, parseCommand, UsageError, type Command } from './arguments.ts';

/** Resolves to the exit code, or to undefined for a server, which keeps the process alive. */
async function execute(command: Command): Promise<number | void> {
  // Each command loads only what it needs, so that all of them start quickly.
  switch (command.name) {
    case 'help':
      console.log(HELP);
      return 0;
    case 'site':
      return (await import('./site.ts')).serveSite(command);
    case 'serve':
      // A thread cannot load this file from source.
      if (isMainThread && import.meta.url.endsWith('.js'))
        return (await import('./large-heap-thread.ts')).runInLargeHeapThread(import.meta.url);
      return (await import('./serve.ts')).serveNode(command);
    case 'run':
      return (await import('./run.ts')).runScripts(command);
    case 'lint':
      return (await import('./lint.ts')).lintFiles(command);
    case 'format':
      return (await import('./format.ts')).formatFiles(command);
    case 'diff':
      return (await import('./diff.ts')).diffFiles(command);
    case 'check':
      return (await import('./check.ts')).checkFiles(command);
  }
}

// A reader such as `head` may close the pipe before the output ends.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') throw error;
});

try {
  process.exitCode = (await execute(parseCommand(process.argv.slice(2)))) ?? undefined;
} catch (error) {
  if (!(error instanceof CommandError)) throw error;
  console.error(`thingsql: ${error.message}`);
  if (error instanceof UsageError) console.error('See `thingsql --help`.');
  process.exitCode = error instanceof UsageError ? 2 : 1;
}
