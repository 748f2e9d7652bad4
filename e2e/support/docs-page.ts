import { readFileSync } from 'node:fs';
import { test as base, expect, type Locator } from '@playwright/test';
import { button, result } from './app.ts';
import { startHost } from './host.ts';

const escape = (code: string) => code.replaceAll('&', '&amp;').replaceAll('<', '&lt;');
const eachLine = (code: string, wrap: (line: string) => string) =>
  escape(code).split('\n').map(wrap);

/** The markup that each generator writes for a fence. */
export const GENERATORS = {
  hugo: (label: string, code: string) =>
    `<pre tabindex="0"><code class="language-${label}" data-lang="${label}">${escape(code)}\n</code></pre>`,
  docusaurus: (label: string, code: string) =>
    `<div class="language-${label} codeBlockContainer theme-code-block"><div class="codeBlockContent">` +
    `<pre tabindex="0" class="prism-code codeBlock"><code class="codeBlockLines">` +
    eachLine(
      code,
      (line) => `<span class="token-line"><span class="token plain">${line}</span><br></span>`,
    ).join('') +
    `</code></pre><div class="buttonGroup"><button class="copy" aria-label="Copy"></button></div></div></div>`,
  vitepress: (label: string, code: string) =>
    `<div class="language-${label} vp-adaptive-theme"><button title="Copy" class="copy"></button>` +
    `<span class="lang">${label}</span><pre class="shiki vp-code" tabindex="0"><code>` +
    eachLine(code, (line) => `<span class="line"><span>${line}</span></span>`).join('\n') +
    `</code></pre></div>`,
  mkdocs: (label: string, code: string) =>
    `<pre><code class="language-${label}">${escape(code)}\n</code></pre>`,
};

export function element(code: string, attributes = '', setup = ''): string {
  const script = setup && `<script type="text/thingsql" data-setup>${setup}</script>`;
  return `<thingsql-example ${attributes}>${script}<pre>${escape(code)}</pre></thingsql-example>`;
}

const STYLES = `
  body { max-width: 720px; margin: auto; font: 16px/1.6 sans-serif; background: #fff; color: #222 }
  .dark body { background: #111; color: #eee }
  pre { margin: 14px 0; padding: 12px; border: 1px solid #ccc; background: #f4f4f4; font: 14px/1.5 monospace }
  .dark pre { background: #222 }
  div[class*=language-] { position: relative; margin: 16px 0; overflow: hidden; background: #f6f6f7 }
  div[class*=language-] pre { margin: 0; padding: 4px 0; border: 0; background: none }
  div[class*=language-] code { display: block; padding: 12px 24px }
  .copy { position: absolute; z-index: 3; top: 12px; right: 12px; width: 40px; height: 40px; opacity: 0 }
  .grid { display: grid; gap: 16px }
  .row { display: flex; gap: 16px }
  .row > * { flex: 1 }
  .note { padding: 8px }
  .note > :last-child { margin-bottom: 0 }
  .lang { position: absolute; top: 0; right: 8px; font-size: 12px }`;

/** The policies that docs/embedding.md gives: for examples, and for examples with modules. */
export const [POLICY, MODULE_POLICY] = Array.from(
  readFileSync('docs/embedding.md', 'utf8').matchAll(/^Content-Security-Policy: (.*)/gm),
  (match) => match[1],
);

interface Docs {
  /** Opens a page with this body on a second origin, under the strict policy unless another is given. */
  open(body: string, options?: { policy?: string; tag?: string }): Promise<void>;
  example(index?: number): Locator;
  /** Uncaught errors and what the policy refused. */
  complaints: string[];
}

export const test = base.extend<{ docs: Docs }>({
  docs: async ({ page, baseURL }, use) => {
    let served = { html: '', policy: '' };
    const host = await startHost((request, response) => {
      const isStyles = request.url === '/page.css';
      response.setHeader('Content-Type', isStyles ? 'text/css' : 'text/html; charset=utf-8');
      response.setHeader('Content-Security-Policy', served.policy);
      response.end(isStyles ? STYLES : served.html);
    });
    const complaints: string[] = [];
    page.on('pageerror', (error) => complaints.push(error.message));
    page.on('console', (message) => {
      if (/Content.Security.Policy/i.test(message.text())) complaints.push(message.text());
    });

    await use({
      async open(body, { policy = POLICY, tag = 'data-upgrade' } = {}) {
        served = {
          html:
            `<!doctype html><html lang="en"><title>Docs</title><link rel="stylesheet" href="/page.css">` +
            `<script type="module" src="${baseURL}embed.js" ${tag}></script>` +
            `<main><h1>Docs</h1>${body}<p id="end">The end</p></main>`,
          policy: `${policy.replaceAll('https://example.org', new URL(baseURL!).origin)}; img-src 'self'`,
        };
        await page.goto(host.origin);
      },
      example: (index = 0) => page.locator('thingsql-example').nth(index),
      complaints,
    });
    await host.close();
  },
});

export async function expectRun(example: Locator, text: string | RegExp): Promise<void> {
  await button(example, 'Run').click();
  await expect(result(example)).toHaveText(text);
  await expect(button(example, 'Run')).toBeVisible();
}
