import { readFile, stat } from 'node:fs/promises';
import { buffer } from 'node:stream/consumers';
import { checkFileSize, decodeText } from '../storage/decode-text.ts';
import { CommandError } from './arguments.ts';

export interface SourceFile {
  name: string;
  text: string;
}

const REASONS: Record<string, string> = {
  ENOENT: 'there is no such file or folder',
  EISDIR: 'it is a folder',
  EACCES: 'permission is denied',
};

export function unreadable(name: string, error: unknown): CommandError {
  const { code = '', message } = error as NodeJS.ErrnoException;
  return new CommandError(`cannot read ${name}: ${REASONS[code] ?? message}`);
}

/** Reads a file as text; `-` is standard input. */
export async function readSource(path: string): Promise<SourceFile> {
  const { name, content } = await readDecoded(path, decodeText);
  return { name, text: content };
}

export async function readDecoded<T>(
  path: string,
  decode: (bytes: Uint8Array) => T,
): Promise<{ name: string; content: T }> {
  const name = path === '-' ? '<stdin>' : path;
  try {
    if (path !== '-') checkFileSize((await stat(path)).size);
    const bytes = await (path === '-' ? buffer(process.stdin) : readFile(path));
    return { name, content: decode(bytes) };
  } catch (error) {
    throw unreadable(name, error);
  }
}

/** The line and column of an offset, both from 1. */
export function locate(text: string, offset: number): { line: number; column: number } {
  const lines = text.slice(0, offset).split('\n');
  return { line: lines.length, column: lines[lines.length - 1].length + 1 };
}

/** Such as `shop.ti:3:14`. */
export function placeIn({ name, text }: SourceFile, offset: number): string {
  const { line, column } = locate(text, offset);
  return `${name}:${line}:${column}`;
}
