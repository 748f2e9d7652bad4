import { programKind } from '../../language/module-source.ts';
import type { ModuleRecord } from './records.ts';

export function isJavaScript({ source }: ModuleRecord): boolean {
  return programKind(source) === 'javascript';
}
