interface Process {
  write(bytes: Uint8Array): void;
  stop(): void;
}

/** A process that `start` makes once what it needs has loaded. What is written meanwhile waits. */
export function deferredProcess<T>(
  needed: Promise<T>,
  listener: { onExit(reason: string, isFinal: boolean): void },
  start: (loaded: T) => Process,
): Process {
  let process: Process | undefined;
  let isStopped = false;
  const started = needed
    .then((loaded) => isStopped || (process = start(loaded)))
    .catch((error) => isStopped || listener.onExit(`it could not be started: ${error}`, true));
  return {
    write: (bytes) => void started.then(() => isStopped || process?.write(bytes)),
    stop() {
      isStopped = true;
      process?.stop();
    },
  };
}
