// Runs a JavaScript module in a page: a sandbox of its own, for as long as it runs.
import { decodeUtf8 } from '../base/byte-string.ts';
import type { ModuleProgram } from '../language/module-source.ts';
import { javaScriptGuest } from './guest-script.ts';
import { startSandbox } from './sandbox-frame.ts';

/** `port` leads to the engine. Gives a function that ends the module. */
export function startModule(
  { code }: ModuleProgram,
  port: MessagePort,
  frameUrl?: string,
): () => void {
  return startSandbox(javaScriptGuest(decodeUtf8(code)), port, frameUrl);
}
