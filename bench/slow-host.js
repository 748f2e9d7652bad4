// A static host behind a slow line. It slows at the server, where no worker's request can slip by.
import { readdirSync, readFileSync, statSync } from 'node:fs';
import { createServer } from 'node:http';
import path from 'node:path';
import { gzipSync } from 'node:zlib';

const TYPES = {
  '.html': 'text/html',
  '.js': 'text/javascript',
  '.css': 'text/css',
  '.svg': 'image/svg+xml',
};
const PACKET_SIZE = 1400;

function gzipAll(folder) {
  const names = readdirSync(folder, { recursive: true }).filter(
    (name) => path.extname(name) in TYPES && statSync(path.join(folder, name)).isFile(),
  );
  return new Map(
    names.map((name) => [`/${name}`, gzipSync(readFileSync(path.join(folder, name)))]),
  );
}

/**
 * An answer starts `latency` milliseconds after its request, and all that are under way share the line
 * equally. `onSent` hears of each that is complete.
 */
export async function serveSlowly(folder, { bitsPerSecond, latency, onSent }) {
  const files = gzipAll(folder);
  const underWay = [];
  let lineIsFreeAt = 0;
  setInterval(() => {
    while (underWay.length && lineIsFreeAt <= performance.now()) {
      const answer = underWay.shift();
      const packet = answer.body.subarray(answer.sent, (answer.sent += PACKET_SIZE));
      lineIsFreeAt += (8000 * packet.length) / bitsPerSecond;
      answer.response.write(packet);
      if (answer.sent < answer.body.length) underWay.push(answer);
      else answer.response.end(() => onSent?.(answer.name, answer.body.length));
    }
  }, 2).unref();

  const server = createServer((request, response) => {
    const name = request.url === '/' ? '/index.html' : request.url;
    const body = files.get(name);
    setTimeout(() => {
      if (!body) return void response.writeHead(404).end();
      response.writeHead(200, {
        'content-type': TYPES[path.extname(name)],
        'content-encoding': 'gzip',
        'content-length': body.length,
        'cache-control': 'max-age=600',
      });
      if (!underWay.length) lineIsFreeAt = Math.max(lineIsFreeAt, performance.now());
      underWay.push({ name, body, response, sent: 0 });
    }, latency);
  }).unref();
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  return `http://127.0.0.1:${server.address().port}/`;
}
