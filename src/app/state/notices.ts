import { create } from 'zustand';

export type Tone = 'info' | 'success' | 'warning' | 'error';

export interface Notice {
  message: string;
  tone?: Tone;
  action?: { label: string; run(): void };
}

const NOTICE_LIFETIME = 5000;

export const useNotices = create<{ notices: Notice[] }>(() => ({ notices: [] }));

export function dismissNotice(notice: Notice): void {
  useNotices.setState(({ notices }) => ({ notices: notices.filter((other) => other !== notice) }));
}

/** A toast. One that is an error, or has an action, stays until it is dismissed. */
export function showNotice(notice: Notice): void {
  useNotices.setState(({ notices }) => ({
    notices: [
      // One with an action may be the only way back to unsaved work, so newer ones never push it out.
      ...notices
        .filter(({ message }) => message !== notice.message)
        .filter(({ action }, index, all) => action || index >= all.length - 3),
      notice,
    ],
  }));
  if (notice.tone !== 'error' && !notice.action) {
    setTimeout(() => dismissNotice(notice), NOTICE_LIFETIME);
  }
}

export function messageOf(failure: unknown): string {
  return failure instanceof Error ? failure.message : String(failure);
}

export function showFailure(failure: unknown): void {
  showNotice({ message: messageOf(failure), tone: 'error' });
}
