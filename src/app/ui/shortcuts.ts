const onApple = /Mac|iPhone|iPad/.test(navigator.userAgent);
const APPLE_SYMBOLS: Record<string, string> = { Mod: '⌘', Shift: '⇧', Alt: '⌥', Enter: '↩' };

/** `Mod+Shift+Enter` as this platform writes it. */
export function shortcutText(shortcut: string): string {
  if (!onApple) return shortcut.replace('Mod', 'Ctrl');
  return shortcut
    .split('+')
    .map((key) => APPLE_SYMBOLS[key] ?? key)
    .join('');
}

export function matchesShortcut(event: KeyboardEvent, shortcut: string): boolean {
  // Windows reports AltGr as Ctrl with Alt, and many keyboards type letters with it.
  if (!onApple && event.getModifierState?.('AltGraph')) return false;
  const keys = shortcut.split('+');
  const key = keys.at(-1)!;
  const [mod, otherMod] = onApple ? [event.metaKey, event.ctrlKey] : [event.ctrlKey, event.metaKey];
  // Option on a Mac, or a layout that is not Latin, changes the character but not the key's place.
  const samePlace = !/^[ -~]$/.test(event.key) && event.code === `Key${key}`;
  return (
    (event.key?.toUpperCase() === key.toUpperCase() || samePlace) &&
    mod === keys.includes('Mod') &&
    !otherMod &&
    event.shiftKey === keys.includes('Shift') &&
    event.altKey === keys.includes('Alt')
  );
}
