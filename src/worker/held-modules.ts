import type { ModuleHost, ModuleListener, ModuleProcess } from '../engine/index.ts';
import type { ModuleProgram } from '../language/module-source.ts';

/** Starts no module until `release`. What the engine writes to one meanwhile waits. */
export class HeldModules implements ModuleHost {
  private readonly host: ModuleHost;
  private held: Set<() => void> | null = new Set();

  constructor(host: ModuleHost) {
    this.host = host;
  }

  start(program: ModuleProgram, listener: ModuleListener): ModuleProcess {
    const { held } = this;
    if (!held) return this.host.start(program, listener);
    const written: Uint8Array[] = [];
    let process: ModuleProcess = {
      write: (bytes) => written.push(bytes),
      stop: () => held.delete(begin),
    };
    const begin = (): void => {
      process = this.host.start(program, listener);
      for (const bytes of written.splice(0)) process.write(bytes);
    };
    held.add(begin);
    return { write: (bytes) => process.write(bytes), stop: () => process.stop() };
  }

  release(): void {
    this.held?.forEach((begin) => begin());
    this.held = null;
  }
}
