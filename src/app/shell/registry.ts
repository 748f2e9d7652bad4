import type { Feature } from '../features.ts';

/** Found by their file names, so that the shell names none of them. */
export const features: Feature[] = Object.values(
  import.meta.glob<Feature>('../*/feature.{ts,tsx}', { eager: true, import: 'default' }),
);
