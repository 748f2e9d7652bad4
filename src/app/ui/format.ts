const clock = new Intl.DateTimeFormat('en', { timeStyle: 'medium', hourCycle: 'h23' });

export function formatDuration(milliseconds: number): string {
  if (milliseconds >= 1000) return `${(milliseconds / 1000).toFixed(1)} s`;
  return `${Math.max(milliseconds, 0.1).toFixed(milliseconds < 10 ? 1 : 0)} ms`;
}

/** The local time of day, such as `14:03:59`. */
export function formatTime(milliseconds: number): string {
  return clock.format(milliseconds);
}

/** A place in a file, as in `main.ti:12`. */
export function formatPlace(
  { name, text }: { name: string; text: string },
  offset: number,
): string {
  return `${name}:${text.slice(0, offset).split('\n').length}`;
}
