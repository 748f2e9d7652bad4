import { useMedia } from '../ui/use-media.ts';

/** Whether the exercise is under the lesson's text. The style sheet switches at the same width. */
export function useIsStacked(): boolean {
  return useMedia('(max-width: 1100px)');
}
