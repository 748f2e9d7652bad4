import { writeFile } from 'node:fs/promises';
import { formatSource } from '../analysis/format/format.ts';
import { ParseError } from '../language/syntax/parse-error.ts';
import { decodeText } from '../storage/decode-text.ts';
import { CommandError, type Options } from './arguments.ts';
import { placeIn, readDecoded } from './source-file.ts';

/** Whether all is well with the file. */
async function formatFile(path: string, onlyChecks: boolean): Promise<boolean> {
  const { name, content } = await readDecoded(path, (bytes) => ({
    text: decodeText(bytes),
    hasCrLf: Buffer.from(bytes).includes('\r\n'),
  }));
  const { text, hasCrLf } = content;
  let formatted: string;
  try {
    formatted = formatSource(text);
  } catch (error) {
    if (!(error instanceof ParseError)) throw error;
    console.error(`${placeIn({ name, text }, error.range.start)}: error: ${error.message}`);
    return false;
  }
  if (onlyChecks) {
    if (formatted !== text) console.log(`${name} is not formatted`);
    return formatted === text;
  }
  const output = hasCrLf ? formatted.replaceAll('\n', '\r\n') : formatted;
  if (path === '-') process.stdout.write(output);
  else if (formatted !== text)
    await writeFile(path, output).catch((error: Error) => {
      throw new CommandError(`cannot write ${name}: ${error.message}`);
    });
  return true;
}

export async function formatFiles({ paths, check = false }: Options): Promise<number> {
  let isWell = true;
  for (const path of paths) isWell = (await formatFile(path, check)) && isWell;
  return isWell ? 0 : 1;
}
