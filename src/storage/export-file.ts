// A file in either of ThingsDB's export forms, told apart by its content.
import { schemaCallsIn } from '../evolution/migration/schema-calls.ts';
import { ParseError } from '../language/syntax/parse-error.ts';
import { parse } from '../language/syntax/parser.ts';
import { checkFileSize, decodeText, TextFileError } from './decode-text.ts';

export type ExportFile = { dump: Uint8Array; code?: undefined } | { code: string };

/** A dump is an array that starts with a 16-bit number, and then a short string. */
export function isDump(bytes: Uint8Array): boolean {
  const [tag] = bytes;
  const at = tag === 0xdc ? 3 : tag === 0xdd ? 5 : tag >> 4 === 9 ? 1 : 0;
  return at > 0 && bytes[at] === 0xcd && bytes[at + 3] >> 5 === 5;
}

/** Takes any text for a script. */
export function decodeExport(bytes: Uint8Array): ExportFile {
  checkFileSize(bytes.length);
  return isDump(bytes) ? { dump: bytes } : { code: unquoted(decodeText(bytes)) };
}

/** Throws a TextFileError for a file that is neither. */
export function readExportFile(bytes: Uint8Array): ExportFile {
  const file = decodeExport(bytes);
  const { code } = file;
  if (code === undefined) return file;
  try {
    if (parse(code).statements.some((node) => schemaCallsIn(node).length)) return { code };
  } catch (error) {
    if (!(error instanceof ParseError)) throw error;
    const line = code.slice(0, error.range.start).split('\n').length;
    throw new TextFileError(
      `The file is neither a dump nor ThingsQL. Line ${line}: ${error.message}`,
    );
  }
  throw new TextFileError('The file defines no type, enum or procedure.');
}

/** Tools that print answers as JSON, such as the HTTP API, give the script as one quoted string. */
function unquoted(text: string): string {
  try {
    const value: unknown = JSON.parse(text);
    return typeof value === 'string' ? value : text;
  } catch {
    return text;
  }
}
