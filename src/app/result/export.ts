import { wireToJson } from '../../protocol/wire-text.ts';
import { useRun } from '../state/run.ts';
import { copyText, download } from '../ui/transfer.ts';

export function whyNoResult(): string | undefined {
  return useRun.getState().last ? undefined : 'Run something first.';
}

export async function copyResult(): Promise<void> {
  const { outcome } = useRun.getState().last!;
  await copyText(
    outcome.error ? `${outcome.error.kind}: ${outcome.error.message}` : wireToJson(outcome.value),
  );
}

export function downloadResult(): void {
  const { outcome } = useRun.getState().last!;
  const json = outcome.error
    ? JSON.stringify({ error_code: outcome.error.code, error_msg: outcome.error.message })
    : wireToJson(outcome.value);
  download('result.json', `${json}\n`, 'application/json');
}
