// How far Python is with its start, for a page to show. It is part of the first screen, so it is tiny.
type Listener = (text: string | undefined) => void;

const listeners = new Set<Listener>();
let latest: string | undefined;

/** Undefined when no interpreter is starting. */
export const pythonProgress = (): string | undefined => latest;

export function watchPythonProgress(listener: Listener): () => void {
  listeners.add(listener);
  return () => listeners.delete(listener);
}

export function tellPythonProgress(text: string | undefined): void {
  if (text === latest) return;
  latest = text;
  for (const listener of listeners) listener(text);
}
