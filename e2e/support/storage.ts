import type { Page } from '@playwright/test';

/**
 * Clicks Run again as soon as the last result shows, and gives the results. Each is also logged to
 * the console as `result: …`, for a test whose page will not live to return.
 */
export function runRepeatedly(page: Page, count: number): Promise<string[]> {
  return page.evaluate(async (count) => {
    const results = [];
    while (results.length < count) {
      await new Promise<void>((resolve) => {
        const observer = new MutationObserver(() => resolve(observer.disconnect()));
        observer.observe(document.querySelector('[data-runs]')!, { attributes: true });
        document.querySelector<HTMLElement>('[aria-label=Run]')!.click();
      });
      results.push(document.querySelector<HTMLElement>('[aria-label=Result]')!.innerText.trim());
      console.log(`result: ${results.at(-1)}`);
    }
    return results;
  }, count);
}

/** Kills the page's process, so that no handler gets to save anything. */
export async function crash(page: Page): Promise<void> {
  const devtools = await page.context().newCDPSession(page);
  await Promise.all([
    page.waitForEvent('crash'),
    Promise.race([devtools.send('Page.crash').catch(() => {}), page.waitForEvent('crash')]),
  ]);
  await page.close();
}

/** Every row of every table as text. With `damagedTable`, one bit of its last row is flipped first. */
export function storedRows(page: Page, damagedTable?: string): Promise<string[]> {
  return page.evaluate(async (damagedTable) => {
    const settled = <T>(request: IDBRequest<T>) =>
      new Promise<T>((resolve) => (request.onsuccess = () => resolve(request.result)));
    const database = await settled(indexedDB.open('thingsql-playground'));
    const lines = [];
    for (const name of database.objectStoreNames) {
      const table = database.transaction(name, 'readwrite').objectStore(name);
      const rows = await settled(table.getAll());
      if (name === damagedTable) {
        rows.at(-1).bytes[6] ^= 1;
        await settled(table.put(rows.at(-1)));
      }
      lines.push(...rows.map((row) => `${name} ${row.id} ${row.bytes.join()}`));
    }
    database.close();
    return lines;
  }, damagedTable);
}

export const ENDLESS_LOOP = 'r = range(9999); for (a in r) for (b in r) for (c in r) nil;';
