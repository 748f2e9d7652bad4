// How the tabs and workers of one site take turns and tell each other what they stored.

/** Tells the other holders of a topic, in this tab and in others, that there is something to read. */
export class Announcer {
  private readonly channel: BroadcastChannel;

  constructor(topic: string, onNews: () => void) {
    this.channel = new BroadcastChannel(`thingsql:${topic}`);
    this.channel.onmessage = onNews;
  }

  announce(): void {
    this.channel.postMessage(null);
  }

  close(): void {
    this.channel.close();
  }
}

export function announceOnce(topic: string): void {
  const announcer = new Announcer(topic, () => {});
  announcer.announce();
  announcer.close();
}

export function logTopic(workspace: string): string {
  return `log:${workspace}`;
}

/**
 * Runs `action` while no other tab holds this name; with `wait` false, at once, and tells it whether
 * the lock was free. Without Web Locks (plain HTTP, or storage blocked) it just runs, and the guard
 * on each write turns a collision into an error.
 */
export async function withLock<T>(
  name: string,
  wait: boolean,
  action: (isHeld: boolean) => Promise<T>,
): Promise<T> {
  let hasRun = false;
  try {
    return await navigator.locks.request(`thingsql:${name}`, { ifAvailable: !wait }, (lock) => {
      hasRun = true;
      return action(lock !== null);
    });
  } catch (error) {
    if (hasRun) throw error;
    return action(true);
  }
}
