import type { NodeEvent } from './client.ts';
import { PackageType } from './package.ts';
import { toPlain } from './wire-value.ts';

const LOG_CODE = 2;

/** A node sends the output of `log()` as a warning with a code of its own. */
export function warningOf({ type, body }: NodeEvent): { text: string; isLog: boolean } | undefined {
  if (type !== PackageType.warning) return undefined;
  const { warn_code, warn_msg } = toPlain(body) as { warn_code: number; warn_msg: string };
  return { text: String(warn_msg), isLog: warn_code === LOG_CODE };
}
