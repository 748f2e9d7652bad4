import type { Variables } from '../../protocol/client.ts';
import { showPanel } from '../state/layout.ts';
import { runCode } from '../state/run.ts';

export async function showInResult(code: string, vars?: Variables): Promise<void> {
  await runCode(code, { vars });
  showPanel('result');
}

export async function showInData(type: string): Promise<void> {
  (await import('../data/open.ts')).showType(type);
}
