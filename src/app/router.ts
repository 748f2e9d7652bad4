// Routes live in the fragment, so the site works from any static host and any sub-path.
import { create } from 'zustand';

function decodePart(part: string): string {
  try {
    return decodeURIComponent(part);
  } catch {
    return part;
  }
}

function readRoute(): string[] {
  if (!location.hash.startsWith('#/')) return [];
  return location.hash.slice(2).split('/').filter(Boolean).map(decodePart);
}

/** `#/learn/lists` is `['learn', 'lists']`. The workbench shows for any route that no view has. */
export const useRoute = create<{ path: string[] }>(() => ({ path: readRoute() }));

addEventListener('hashchange', () => useRoute.setState({ path: readRoute() }));

export function routeHref(...path: string[]): string {
  return `#/${path.map(encodeURIComponent).join('/')}`;
}

/** Without a path, goes to the workbench. */
export function navigate(...path: string[]): void {
  if (routeHref(...path) === routeHref(...readRoute())) return;
  location.hash = routeHref(...path);
  useRoute.setState({ path });
}
