import { appendFileSync, copyFileSync, readFileSync } from 'node:fs';

/** Vite writes this file, with the licence of each package that it bundles into the site. */
const NOTICES = 'THIRD-PARTY-NOTICES.txt';

/** Shipped without passing through the bundler. Workbox is inlined in the service worker. */
const UNBUNDLED = ['workbox-core'];

/** Adds what Vite cannot see, and puts a copy at the top of the package's dist/. */
export function completeNotices() {
  const file = `dist/site/${NOTICES}`;
  for (const name of UNBUNDLED) {
    const read = (part) => readFileSync(`node_modules/${name}/${part}`, 'utf8');
    const { version, license } = JSON.parse(read('package.json'));
    appendFileSync(file, `\n## ${name} - ${version} (${license})\n\n${read('LICENSE').trim()}\n`);
  }
  appendFileSync(file, `\n## python/\n\n${readFileSync('dist/site/python/NOTICE.txt', 'utf8')}`);
  copyFileSync(file, `dist/${NOTICES}`);
}
