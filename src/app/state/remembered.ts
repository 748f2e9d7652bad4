import { create, type StoreApi, type UseBoundStore } from 'zustand';
import { createJSONStorage, persist, type StateStorage } from 'zustand/middleware';
import { withLocalStorage } from '../../storage/local-storage.ts';

/** A browser may refuse local storage, or have no room in it. The state then lasts for the visit. */
const forgivingStorage: StateStorage = {
  getItem: (key) => withLocalStorage((storage) => storage.getItem(key)),
  setItem: (key, value) => withLocalStorage((storage) => storage.setItem(key, value)),
  removeItem: (key) => withLocalStorage((storage) => storage.removeItem(key)),
};

/** A store that this browser keeps in local storage, under `name`. */
export function rememberedStore<State>(
  name: string,
  initial: State,
): UseBoundStore<StoreApi<State>> {
  const store = create<State>()(
    persist(() => initial, {
      name,
      version: 1,
      storage: createJSONStorage(() => forgivingStorage),
    }),
  );
  // Each write stores the whole state, so a tab must first take in what the others wrote.
  addEventListener('storage', ({ key }) => key === name && store.persist.rehydrate());
  return store;
}
