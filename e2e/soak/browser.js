// A Chromium of our own on a profile on disk, which can be killed as a power cut would.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { chromium } from 'playwright';
import { findChromium } from '../../scripts/chromium.js';

const FLAGS = [
  '--headless',
  '--disable-gpu',
  '--no-first-run',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
  // These only make a start cheaper.
  '--disable-extensions',
  '--disable-component-extensions-with-background-pages',
  '--disable-default-apps',
  '--disable-breakpad',
  '--disable-software-rasterizer',
  '--disable-features=SpareRendererForSitePerProcess,OptimizationHints,MediaRouter,Translate,WebUIOmniboxPopup,WebUIOmniboxAimPopup,InitialWebUI',
  '--window-size=1300,700',
  '--remote-debugging-port=0',
  ...(process.getuid?.() === 0 ? ['--no-sandbox'] : []),
];

function debuggingAddress(child) {
  return new Promise((resolve, reject) => {
    let output = '';
    child.stderr.on('data', (text) => {
      const [address] = /ws:\S+(?=\s)/.exec((output += text)) ?? [];
      if (address) resolve(address);
    });
    child.on('exit', () => reject(new Error(`Chromium did not start:\n${output}`)));
  });
}

export async function startBrowser(profile) {
  const args = [...FLAGS, `--user-data-dir=${profile}`, 'about:blank'];
  // In a process group of its own, so that one signal ends all of it and nothing else.
  const child = spawn(findChromium() ?? chromium.executablePath(), args, {
    detached: true,
    stdio: ['ignore', 'ignore', 'pipe'],
  });
  const exited = once(child, 'exit');
  const signal = () => process.kill(-child.pid, 'SIGKILL');
  process.once('exit', signal);
  const browser = await chromium.connectOverCDP(await debuggingAddress(child));
  return {
    context: browser.contexts()[0],
    async kill() {
      process.off('exit', signal);
      signal();
      await exited;
    },
  };
}
