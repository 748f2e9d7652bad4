/** How the build names one chunk in another: `from"./a.js"`, `import"./a.js"` or `import("./a.js")`. */
const CHUNK_IMPORT = /\b(from|import)(\(?)["`](\.\/[\w.-]+\.js)["`]/g;

/** Copies a built script, with those that it imports at its start, into memory. Gives its address. */
export async function copyScript(url: string, copies = new Map<string, string>()): Promise<string> {
  // The worker has just fetched it.
  const response = await fetch(url, { cache: 'force-cache' });
  if (!response.ok) throw new Error(`${url} could not be fetched`);
  const text = await response.text();
  const addressOf = (path: string): string => new URL(path, url).href;
  for (const [, , onDemand, path] of text.matchAll(CHUNK_IMPORT)) {
    if (!onDemand && !copies.has(addressOf(path))) await copyScript(addressOf(path), copies);
  }
  const relinked = text.replace(
    CHUNK_IMPORT,
    (_, keyword: string, onDemand: string, path: string) =>
      `${keyword}${onDemand}"${copies.get(addressOf(path)) ?? addressOf(path)}"`,
  );
  copies.set(url, URL.createObjectURL(new Blob([relinked], { type: 'text/javascript' })));
  return copies.get(url)!;
}
