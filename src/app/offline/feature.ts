import type { Feature } from '../features.ts';
import { keepOfflineCopy } from './offline-copy.ts';

export default {
  start() {
    // Browsers offer no service worker over plain HTTP, and some refuse one in a private window.
    if (!import.meta.env.PROD || !navigator.serviceWorker) return;
    addEventListener('load', () => void keepOfflineCopy().catch(() => {}));
  },
} satisfies Feature;
