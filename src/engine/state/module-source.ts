import type { ModuleRecord } from './records.ts';

export function isJavaScript({ source }: ModuleRecord): boolean {
  return /\.m?js$/.test(source) && !isRepository(source);
}

export function isRepository(source: string): boolean {
  return source.startsWith('github.com/');
}
