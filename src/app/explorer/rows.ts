import type { LucideIcon } from 'lucide-react';
import { create } from 'zustand';
import { formatNumber } from '../../base/counts.ts';

export interface ExplorerRow {
  /** The same for the same place after a refresh. */
  id: string;
  depth: number;
  label: string;
  kind?: 'section' | 'code' | 'hint';
  icon?: LucideIcon;
  detail?: string;
  /** How many instances a type has. A click on it shows them. */
  instances?: number;
  tooltip?: string;
  /** Undefined for a row that has nothing under it. */
  open?: boolean;
  current?: boolean;
  /** What Enter does, and a click on a row that does not open. */
  act?(): unknown;
}

export const PAGE_SIZE = 100;

/** How many children each row shows, by its id; 0 is closed. Sections start open, and the rest closed. */
export const useShown = create<Record<string, number>>(() => ({}));

export function shownCount(id: string, startsOpen = false): number {
  return useShown.getState()[id] ?? (startsOpen ? PAGE_SIZE : 0);
}

export function setShownCount(id: string, count: number): void {
  useShown.setState({ [id]: count });
}

export function sectionId(title: string): string {
  return `section ${title}`;
}

/** A heading, and while it is open its rows, or a hint on how to get some. */
export function section(
  title: string,
  count: number,
  rows: ExplorerRow[],
  hint: string,
): ExplorerRow[] {
  const id = sectionId(title);
  const open = shownCount(id, true) > 0;
  const heading: ExplorerRow = {
    id,
    depth: 0,
    kind: 'section',
    label: title,
    open,
    detail: count ? formatNumber(count) : undefined,
  };
  if (!open) return [heading];
  return [
    heading,
    ...(rows.length
      ? rows
      : [{ id: `${id} hint`, depth: 1, kind: 'hint' as const, label: hint, tooltip: hint }]),
  ];
}
