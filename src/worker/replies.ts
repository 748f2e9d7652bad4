import { ErrorCode, type ErrorKind } from '../language/errors.ts';
import { PackageType, type Package } from '../protocol/package.ts';
import type { RunReport } from '../protocol/playground.ts';
import { encodeWire } from '../protocol/wire-value.ts';

/** For a request that the engine did not get to answer, or whose answer may not go out. */
export function errorReply(kind: ErrorKind, message: string): Package {
  const data = encodeWire({ error_code: ErrorCode[kind], error_msg: message });
  return { pid: 0, type: PackageType.error, data };
}

export function emptyReport(reply: Package): RunReport {
  return { reply, statements: [], duration: 0, changes: [], total: 0 };
}
