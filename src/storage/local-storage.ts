/** localStorage is a second line only: where it is missing, blocked or full, this gives null. */
export function withLocalStorage<T>(action: (storage: Storage) => T): T | null {
  try {
    return action(localStorage);
  } catch {
    return null;
  }
}
