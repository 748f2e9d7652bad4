import { useCallback, useSyncExternalStore } from 'react';

/** Whether a media query holds. */
export function useMedia(query: string): boolean {
  const subscribe = useCallback(
    (listener: () => void) => {
      const media = matchMedia(query);
      media.addEventListener('change', listener);
      return () => media.removeEventListener('change', listener);
    },
    [query],
  );
  return useSyncExternalStore(subscribe, () => matchMedia(query).matches);
}

/** The style sheets switch at the same width. */
export const NARROW_SCREEN = '(max-width: 820px)';
/** Where targets are made for a finger, as in the style sheets. */
export const TOUCH_SCREEN = `(pointer: coarse), ${NARROW_SCREEN}`;
export const TOUCH_TARGET = 40;
/** Browsers limit the height of an element; Firefox to about this. */
const MAX_HEIGHT = 17_000_000;

/** For `count` rows that can be tapped. */
export function useRowHeight(forMouse: number, count: number): number {
  return useMedia(TOUCH_SCREEN) && count * TOUCH_TARGET <= MAX_HEIGHT ? TOUCH_TARGET : forMouse;
}
