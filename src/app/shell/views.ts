import type { Loader, ViewProps } from '../features.ts';
import { features } from './registry.ts';

const views = new Map(features.flatMap((feature) => Object.entries(feature.views ?? {})));

/** The full view for a route, or undefined where the workbench shows. */
export function viewOf(path: string[]): Loader<ViewProps> | undefined {
  return views.get(path[0]);
}
