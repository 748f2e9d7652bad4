// embed.js. This and all that it imports statically must stay within 5 KB gzipped; the editor and
// the engine come through `import()` once the reader acts.
import { ELEMENT_NAME } from './code-blocks.ts';
import { ExampleElement, followTheme } from './element.ts';
import { upgradeCodeBlocks } from './upgrade.ts';

function start(): void {
  if (customElements.get(ELEMENT_NAME)) return;
  customElements.define(ELEMENT_NAME, ExampleElement);
  followTheme();
  if (document.querySelector('script[data-upgrade]')) upgradeCodeBlocks();
}

// With `async` on the tag, an example's content may not be parsed yet.
if (document.readyState === 'loading') addEventListener('DOMContentLoaded', start);
else start();
