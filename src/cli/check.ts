import { fork, type ChildProcess } from 'node:child_process';
import { readdir, stat } from 'node:fs/promises';
import path from 'node:path';
import { CommandError, type Options } from './arguments.ts';
import { readSource, unreadable } from './source-file.ts';
import type { CheckReply, CheckRequest } from './check-process.ts';
import { isRun } from '../examples/written-example.ts';
import { findExamples } from './find-examples.ts';

const TIME_LIMIT_SECONDS = 10;
const MARKDOWN_FILE = /\.(md|mdx|markdown)$/i;
// Beside this file both as source and when built.
const CHECK_PROCESS = import.meta.url.replace(/[^/]+(\.\w+)$/, 'check-process$1');

export async function checkFiles({ paths, allowModules }: Options): Promise<number> {
  const files = new Set((await Promise.all(paths.map(findMarkdown))).flat());
  if (!files.size) throw new CommandError(`there is no Markdown file in ${paths.join(', ')}`);

  let child: ChildProcess | undefined;
  let [total, failed, parsedOnly] = [0, 0, 0];
  try {
    for (const file of files) {
      const { name, text } = await readSource(file);
      for (const example of findExamples(text)) {
        if (!child || child.killed || !child.connected) child = await startProcess();
        const { mismatch } = await ask(child, { file, example, allowModules });
        total++;
        if (mismatch) {
          failed++;
          console.log(`${name}:${example.line}: ${mismatch}`);
        } else if (!isRun(example)) parsedOnly++;
      }
    }
  } finally {
    child?.kill('SIGKILL');
  }

  if (!total) console.error('thingsql: no block is labelled `thingsdb`, `thingsql` or `ti`');
  const count = (n: number, noun: string): string => `${n} ${noun}${n === 1 ? '' : 's'}`;
  const passed = `${total - failed} passed${parsedOnly ? ` (${parsedOnly} by syntax alone)` : ''}`;
  console.log(
    `${count(total, 'example')} in ${count(files.size, 'file')}: ${passed}, ${failed} failed`,
  );
  return failed ? 1 : 0;
}

/** A file that is named is taken whatever its extension. */
async function findMarkdown(start: string): Promise<string[]> {
  try {
    if (start === '-' || !(await stat(start)).isDirectory()) return [start];
    const found: string[] = [];
    const entries = await readdir(start, { withFileTypes: true });
    for (const entry of entries.sort((a, b) => (a.name < b.name ? -1 : 1))) {
      if (entry.name.startsWith('.') || entry.name === 'node_modules') continue;
      const child = path.join(start, entry.name);
      if (entry.isDirectory()) found.push(...(await findMarkdown(child)));
      else if (MARKDOWN_FILE.test(entry.name)) found.push(child);
    }
    return found;
  } catch (error) {
    throw error instanceof CommandError ? error : unreadable(start, error);
  }
}

function startProcess(): Promise<ChildProcess> {
  const child = fork(new URL(CHECK_PROCESS));
  return new Promise((resolve, reject) => {
    child.once('message', () => resolve(child)).on('error', reject);
    child.once('exit', () => reject(new CommandError('the engine did not start')));
  });
}

function ask(child: ChildProcess, request: CheckRequest): Promise<CheckReply> {
  return new Promise((resolve) => {
    const finish = (reply: CheckReply): void => {
      clearTimeout(timer);
      child.off('message', finish).off('exit', onExit);
      resolve(reply);
    };
    const onExit = (): void => finish({ mismatch: 'the engine stopped during this example' });
    const timer = setTimeout(() => {
      child.kill('SIGKILL');
      finish({ mismatch: `the example did not end within ${TIME_LIMIT_SECONDS} seconds` });
    }, TIME_LIMIT_SECONDS * 1000);
    child.on('message', finish).on('exit', onExit).send(request);
  });
}
