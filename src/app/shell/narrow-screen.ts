import { useSyncExternalStore } from 'react';

// The style sheets switch at the same width.
const narrowScreen = matchMedia('(max-width: 820px)');

function subscribe(listener: () => void): () => void {
  narrowScreen.addEventListener('change', listener);
  return () => narrowScreen.removeEventListener('change', listener);
}

export function useNarrowScreen(): boolean {
  return useSyncExternalStore(subscribe, () => narrowScreen.matches);
}
