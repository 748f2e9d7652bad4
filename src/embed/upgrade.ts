import { codeOf, ELEMENT_NAME, labelOf, textOf } from './code-blocks.ts';
import { readDirectives, readLabel } from '../examples/directives.ts';
import { replacedBlocks } from './element.ts';
import { COVERED } from './look.ts';

const HYDRATION_WAIT = 2000;

/**
 * Puts an example after each ThingsQL block, now and as the page changes. The block is covered and
 * never moved, since a framework that owns it fails when it finds it elsewhere.
 */
export function upgradeCodeBlocks(): void {
  const upgrades = new Map<HTMLElement, { host: HTMLElement; signature: string }>();
  const signatureOf = (pre: HTMLElement): string => labelOf(pre) + pre.textContent;
  let mayWait = true;

  function scan(): void {
    // Docusaurus renders the whole page anew when it meets a foreign element while hydrating.
    if (mayWait && document.documentElement.dataset.hasHydrated === 'false') return;

    for (const [pre, { host, signature }] of upgrades) {
      if (pre.isConnected && host.isConnected && signature === signatureOf(pre)) continue;
      host.remove();
      pre.removeAttribute(COVERED);
      upgrades.delete(pre);
    }
    for (const pre of document.querySelectorAll('pre')) {
      const label = upgrades.has(pre) || pre.closest(ELEMENT_NAME) ? '' : labelOf(pre);
      if (!readLabel(label)) continue;
      if (readDirectives(textOf(codeOf(pre)), label).mode === 'syntax_only') continue;
      const host = document.createElement(ELEMENT_NAME);
      replacedBlocks.set(host, pre);
      upgrades.set(pre, { host, signature: signatureOf(pre) });
      // It is about to stop being the last child, which pages often give another margin.
      if (!pre.nextElementSibling) pre.style.marginBottom = getComputedStyle(pre).marginBottom;
      pre.after(host);
    }
  }

  new MutationObserver(scan).observe(document, {
    subtree: true,
    childList: true,
    characterData: true,
    attributeFilter: ['data-has-hydrated'],
  });
  setTimeout(() => {
    mayWait = false;
    scan();
  }, HYDRATION_WAIT);
  scan();
}
