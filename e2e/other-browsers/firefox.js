// Firefox, headless, over WebDriver BiDi.
import puppeteer from 'puppeteer-core';
import { findProgram } from '../../scripts/chromium.js';

export async function startFirefox() {
  const executablePath = process.env.FIREFOX_PATH ?? findProgram(['firefox-esr', 'firefox']);
  if (!executablePath) throw new Error('Install Firefox, or name it in FIREFOX_PATH.');
  const browser = await puppeteer.launch({
    browser: 'firefox',
    executablePath,
    defaultViewport: { width: 1440, height: 900 },
    timeout: 90_000,
  });
  return {
    async newPage() {
      const page = await browser.newPage();
      page.setDefaultTimeout(90_000);
      return {
        goto: (url) => page.goto(url),
        evaluate: (action, argument) => page.evaluate(action, argument),
        bringToFront: () => page.bringToFront(),
        async typeAndRun(keys) {
          await page.keyboard.type(keys);
          await page.keyboard.down('Control');
          await page.keyboard.press('Enter');
          await page.keyboard.up('Control');
        },
        screenshot: () => page.screenshot(),
      };
    },
    close: () => browser.close(),
  };
}
