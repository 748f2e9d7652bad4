// What a user does in one tab, and sees there, for the checks that run without Playwright's test
// runner. A page needs only `evaluate`.
import { setTimeout as sleep } from 'node:timers/promises';

const PATIENCE_MS = 60_000;

export const ENDLESS_LOOP = 'r = range(9999); for (a in r) for (b in r) for (c in r) nil;';

/** In the page: what is on screen, as far as these checks care. */
function look() {
  const text = (selector) => document.querySelector(selector)?.textContent ?? '';
  const button = (name) => document.querySelector(`button[aria-label="${name}"]`);
  const isEnabled = (name) => !!button(name) && !button(name).ariaDisabled;
  return {
    code: document.querySelector('[aria-label=Code]')?.textContent,
    fileCount: document.querySelectorAll('[aria-label=Files] [role=tab]').length,
    result: text('[aria-label=Result]'),
    runs: document.querySelector('[data-runs]')?.dataset.runs,
    footer: text('footer'),
    banners: Array.from(document.querySelectorAll('.banner'), (it) => it.textContent).join(' '),
    notices: text('.notices'),
    canStop: isEnabled('Stop'),
    canUndo: isEnabled('Undo run'),
    canRedo: isEnabled('Redo'),
  };
}

export class Tab {
  /** `count` takes the name of an event for the summary. */
  constructor(page, count = () => {}) {
    this.page = page;
    this.count = count;
  }

  /** Waits until the screen is as wanted, and meanwhile takes the ways out that it offers. */
  async until(isWanted) {
    for (const end = Date.now() + PATIENCE_MS; ;) {
      const screen = await this.page.evaluate(look);
      if (await isWanted(screen)) return screen;
      if (Date.now() > end) throw new Error(`Never ${isWanted}\nbut ${JSON.stringify(screen)}`);
      if (screen.banners.includes('is running') && screen.canStop) {
        this.count('tasks stopped');
        await this.click('Stop');
        // A second Stop would only end the worker that the first has started.
        await sleep(500);
      } else if (screen.banners.includes('the tab crashed')) {
        this.count('openings after a crashed one');
        await this.click('Open anyway');
      }
      await sleep(60);
    }
  }

  opened() {
    return this.until(({ code, footer }) => code !== undefined && footer.startsWith('saved'));
  }

  click(name) {
    return this.page.evaluate((name) => {
      for (const button of document.querySelectorAll('button')) {
        if ((button.ariaLabel ?? button.textContent) === name) button.click();
      }
    }, name);
  }

  /** Types at the end of the file, or with `replaces` over all of it. */
  type(text, replaces) {
    return this.page.evaluate(
      ({ text, replaces }) => {
        const editor = document.querySelector('[aria-label=Code]');
        editor.focus();
        const press = (key) =>
          editor.dispatchEvent(
            new KeyboardEvent('keydown', { key, ctrlKey: true, cancelable: true }),
          );
        press(replaces ? 'a' : 'End');
        document.execCommand('insertText', false, text);
      },
      { text, replaces },
    );
  }

  /** Gives the text of the result. `meanwhile` is done after the click. */
  async run(meanwhile) {
    const before = await this.until(() => true);
    await this.click('Run');
    await meanwhile?.();
    return (await this.until(({ runs }) => runs !== before.runs)).result;
  }

  /** Does something, and waits for the notice that it has been done. */
  async confirmed(notice, action) {
    await this.click('Dismiss');
    await this.until(({ notices }) => !notices.includes(notice));
    await action();
    await this.until(({ notices }) => notices.includes(notice));
    return true;
  }
}
