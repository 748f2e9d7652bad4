// WebKitGTK's MiniBrowser, over WebDriver, on a virtual screen. Safari shares its engine.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createServer } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import { findProgram } from '../../scripts/chromium.js';

const [CONTROL, ENTER] = ['\ue009', '\ue007'];

async function freePort() {
  const server = createServer();
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const { port } = server.address();
  await once(server.close(), 'close');
  return port;
}

export async function startWebKit() {
  if (!findProgram(['WebKitWebDriver']) || !findProgram(['xvfb-run']))
    throw new Error("Install Debian's webkit2gtk-driver, xvfb and xauth.");
  const port = await freePort();
  const command = [
    '-a',
    '-s',
    '-screen 0 1500x1000x24',
    'WebKitWebDriver',
    '--host=127.0.0.1',
    `--port=${port}`,
  ];
  // In a process group of its own, so that the screen, the driver and the browser end together.
  const driver = spawn('xvfb-run', command, { detached: true, stdio: 'ignore' });
  const end = () => process.kill(-driver.pid, 'SIGTERM');
  process.once('exit', end);

  async function send(path, body) {
    const request = body && { method: 'POST', body: JSON.stringify(body) };
    const response = await fetch(`http://127.0.0.1:${port}${path}`, request);
    const { value } = await response.json();
    if (!response.ok) throw new Error(`${value.error}: ${value.message}`);
    return value;
  }

  for (let attempt = 0; !(await send('/status').catch(() => null)); attempt++) {
    if (attempt > 300) throw new Error('WebKitWebDriver did not start.');
    await sleep(200);
  }
  const { sessionId } = await send('/session', { capabilities: {} });
  const session = (path, body) => send(`/session/${sessionId}${path}`, body);
  await session('/timeouts', { script: 90_000 });
  let current;

  return {
    async newPage() {
      const handle = current
        ? (await session('/window/new', { type: 'tab' })).handle
        : await session('/window');
      const inPage = async (path, body) => {
        if (current !== handle) await session('/window', { handle: (current = handle) });
        return session(path, body);
      };
      await inPage('/window/rect', { width: 1440, height: 950 });
      const press = (value) => [
        { type: 'keyDown', value },
        { type: 'keyUp', value },
      ];
      return {
        goto: (url) => inPage('/url', { url }),
        evaluate: (action, argument = null) =>
          inPage('/execute/sync', { script: `return (${action})(arguments[0])`, args: [argument] }),
        bringToFront: () => inPage('/window'),
        typeAndRun(keys) {
          const [down, up] = press(CONTROL);
          const actions = [...[...keys].flatMap(press), down, ...press(ENTER), up];
          return inPage('/actions', { actions: [{ type: 'key', id: 'keyboard', actions }] });
        },
        screenshot: async () => Buffer.from(await inPage('/screenshot'), 'base64'),
      };
    },
    async close() {
      process.off('exit', end);
      end();
    },
  };
}
