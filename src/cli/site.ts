import { existsSync } from 'node:fs';
import { createServer } from 'node:http';
import { fileURLToPath } from 'node:url';
import sirv from 'sirv';
import { CommandError, type Options } from './arguments.ts';
import { listen, LOOPBACK } from './listen.ts';

// Browsers keep storage per port, so a steady default is what brings the user's work back.
const DEFAULT_PORT = 4780;
// This file is two levels below the package both as source and when built.
const SITE = fileURLToPath(new URL(/* @vite-ignore */ '../../dist/site/', import.meta.url));

export async function serveSite({ port = DEFAULT_PORT }: Options): Promise<void> {
  if (!existsSync(`${SITE}index.html`)) {
    throw new CommandError('the playground is not built; run `npm run build` first');
  }
  const serveFile = sirv(SITE, {
    dev: true,
    etag: true,
    // These have their hash in their name, and a page and its worker ask for the same ones.
    setHeaders(response, path) {
      if (path.startsWith('/assets/'))
        response.setHeader('Cache-Control', 'max-age=31536000, immutable');
    },
  });
  const server = createServer((request, response) => {
    // Pages on other origins load embed.js and the engine from here.
    response.setHeader('Access-Control-Allow-Origin', '*');
    // Nothing here needs ranges, and sirv throws on a backward one.
    delete request.headers.range;
    serveFile(request, response);
  });
  console.log(`ThingsQL Playground: http://${LOOPBACK}:${await listen(server, port)}/`);
}
