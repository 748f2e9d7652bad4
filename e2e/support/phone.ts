import type { Page } from '@playwright/test';

export const PHONE = { viewport: { width: 390, height: 780 }, hasTouch: true, isMobile: true };

/** What is too small for a finger, would make Safari zoom in, or sticks out of the page. */
export function misfits(page: Page): Promise<string[]> {
  return page.evaluate(() => {
    const all = (selector: string) =>
      [...document.querySelectorAll(selector)].filter((element) => element.checkVisibility());
    const isTicked = '[type=checkbox], [type=radio]';
    const small = all('button, a, summary, input, select, [role=treeitem]').filter((element) => {
      const target = element.matches(isTicked) ? element.closest('label')! : element;
      const { width, height } = target.getBoundingClientRect();
      return Math.min(width, height) < 40;
    });
    const zooming = all(`[contenteditable=true], input:not(${isTicked}), select`).filter(
      (element) => parseFloat(getComputedStyle(element).fontSize) < 16,
    );
    const wide = all('html, .lesson, .cm-scroller').filter((it) => it.scrollWidth > it.clientWidth);
    return [...small, ...zooming, ...wide].map((element) => element.outerHTML.slice(0, 120));
  });
}
