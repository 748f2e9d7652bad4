// Which files are tables. This is apart from the readers, so that opening a script does not load them.
export type TableFormat = 'csv' | 'lines' | 'array';

export const TABLE_EXTENSIONS = '.csv,.tsv,.jsonl,.ndjson,.json';

/** Undefined for a file that is no table. People mix up the two JSON extensions, so the text decides. */
export function tableFormatOf(fileName: string, text: string): TableFormat | undefined {
  if (/\.[ct]sv$/i.test(fileName)) return 'csv';
  const start = text.slice(0, 1024 * 1024).replace(/^\s*```[\w-]* *\n/, '');
  const isArray = /^\s*\[\s*\{/.test(start);
  if (/\.(?:jsonl|ndjson)$/i.test(fileName)) return isArray ? 'array' : 'lines';
  if (!/\.json$/i.test(fileName)) return undefined;
  if (isArray) return 'array';
  return /^\s*\{.*\}[ \t]*\n\s*\{/.test(start) ? 'lines' : undefined;
}
