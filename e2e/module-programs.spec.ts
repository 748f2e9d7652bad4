// The built command with modules that are real programs, or Python. These need no browser.
import { spawn, spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { expect, test } from '@playwright/test';

/** Echoes requests, one of them late. It ignores polite ways to end it. */
const PROGRAM = `#!${process.execPath}
process.on('SIGTERM', () => {});
setInterval(() => {}, 1000);
console.error('started ' + process.pid + ' ' + process.argv[1]);
let input = Buffer.alloc(0);
const write = (request, type, body) => {
  const header = Buffer.from([body.length, 0, 0, 0, request[4], request[5], type, type ^ 255]);
  for (const part of [header.subarray(0, 3), header.subarray(3), body]) process.stdout.write(part);
};
let held;
process.stdin.on('data', (chunk) => {
  input = Buffer.concat([input, chunk]);
  while (input.length >= 8 && input.length >= 8 + input.readUInt32LE(0)) {
    const request = input.subarray(0, 8 + input.readUInt32LE(0));
    input = input.subarray(request.length);
    if (request[6] === 64) write(request, 65, Buffer.alloc(0));
    else if (request.includes('crash')) process.exit(7);
    else if (request.includes('hold')) held = request;
    else for (const it of [request, held].filter(Boolean)) write(it, 81, it.subarray(8));
  }
});`;

const quote = (text: string) => `"${text.replaceAll('"', '""')}"`;
const DEPLOY = `new_module('m', 'bin/m', {}); deploy_module('m', bytes(${quote(PROGRAM)}));`;
const RUN = ['dist/cli.js', 'run', '-', '--scope', '@t'];

function run(input: string, ...flags: string[]) {
  const { status, stdout, stderr } = spawnSync(process.execPath, [...RUN, ...flags], {
    input,
    env: { ...process.env, FORCE_COLOR: undefined },
    encoding: 'utf8',
    timeout: 60_000,
  });
  return { status, answer: stdout && JSON.parse(stdout), stderr };
}

/** Of each start that the log tells of: whether its process or its file is still there. */
function leftBehind(log: string): boolean[] {
  return Array.from(log.matchAll(/started (\d+) (.*)/g), ([, pid, file]) => {
    try {
      return process.kill(Number(pid), 0);
    } catch {
      return existsSync(file);
    }
  });
}

test.skip(process.platform === 'win32', 'the test program is a script with a #! line');

test('a binary answers over its standard streams, restarts, and ends with the command', async () => {
  const calls = `order = [];
    m({crash: 1}, order).else(|e, order| {
      order.push(e.msg());
      ['hold', 'go'].each(|word| m({word:, load: true}, order).then(|r, order| order.push(r.word)));
    });
    order;`;
  const { answer, stderr } = run(DEPLOY + calls, '--allow-modules');
  expect(answer).toEqual([expect.stringContaining('exit code 7'), 'go', 'hold']);
  await expect.poll(() => leftBehind(stderr)).toEqual([false, false]);

  expect(run(`${DEPLOY} m({});`).stderr).toContain('--allow-modules');
  const broken =
    "new_module('m', 'm'); deploy_module('m', bytes('#!/absent')); m({}).else(|e| e.msg())";
  expect(run(broken, '--allow-modules').answer).toContain('cannot be run');
});

test('a binary ends too when the command is killed', async () => {
  const command = spawn(process.execPath, [...RUN, '--allow-modules']);
  let log = '';
  command.stderr.on('data', (text) => (log += text));
  command.stdin.end(`${DEPLOY} m({hold: 1});`);
  try {
    await expect.poll(() => leftBehind(log), { timeout: 30_000 }).toEqual([true]);
  } finally {
    command.kill('SIGKILL');
  }
  await expect.poll(() => leftBehind(log)).toEqual([false]);
});

test('the command runs Python, and does not wait for an idle interpreter', () => {
  const handler = `import logging, timod
class Twice(timod.TiHandler):
    async def on_config(self, conf): pass
    async def on_request(self, request): logging.info('asked'); return request['n'] * 2
timod.start_module('m', Twice())`;
  const code = `new_module('m', 'm.py'); deploy_module('m', ${quote(handler)}); m({n: 21});`;
  expect(run(code, '--allow-modules')).toEqual({
    status: 0,
    answer: [42],
    stderr: 'module m: INFO:root:asked\n',
  });
});
