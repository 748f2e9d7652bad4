/** What the engine takes from its surroundings. */
export interface EngineHost {
  /** Milliseconds since 1970. */
  now(): number;
  /** From 0 up to 1. */
  random(): number;
  /** Calls back once, and gives a function that cancels that. */
  setTimer(callback: () => void, milliseconds: number): () => void;
}

export const DEFAULT_HOST: EngineHost = {
  now: () => Date.now(),
  random: () => Math.random(),
  setTimer(callback, milliseconds) {
    const timer = setTimeout(callback, milliseconds);
    return () => clearTimeout(timer);
  },
};
