import { create } from 'zustand';
import type { WireMap } from '../../protocol/wire-value.ts';
import { messageOf } from '../state/notices.ts';
import { readJson } from '../../protocol/read-json.ts';

export const useArgumentsPane = create<{ open: boolean }>(() => ({ open: false }));

export function toggleArguments(): void {
  useArgumentsPane.setState(({ open }) => ({ open: !open }));
}

/** The variables that the text gives a query, or what is wrong with it. */
export function readArguments(text: string): { vars?: WireMap; problem?: string } {
  if (text.trim() === '') return {};
  try {
    const vars = readJson(text);
    return vars instanceof Map
      ? { vars }
      : { problem: 'Arguments are one object, such as {"name": "Ada"}.' };
  } catch (failure) {
    return { problem: messageOf(failure) };
  }
}
