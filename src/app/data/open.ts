// What the Data tab shows, and the ways to get there from elsewhere.
import { create } from 'zustand';
import type { Source, View } from '../../tables/grid/view.ts';
import { navigate } from '../router.ts';
import { showPanel } from '../state/layout.ts';
import { useSession } from '../state/session.ts';

/** A cell, by its row's id and the index of its column, where the id is column 0. */
export interface CellAddress {
  id: number;
  column: number;
}

export interface Stop {
  view: View;
  /** Where the cursor goes, once that row is listed. */
  wanted?: CellAddress;
}

interface DataState {
  /** What shows comes last. Before it are the grids whose references led here. */
  trail: Stop[];
  /** The last change made from the tab, until the view changes. */
  lastCode: string | null;
}

export const useData = create<DataState>(() => ({ trail: [], lastCode: null }));

useSession.subscribe((now, before) => {
  if (now.scope !== before.scope || now.session !== before.session)
    useData.setState({ trail: [], lastCode: null });
});

export function showSource(source: Source): void {
  useData.setState({ trail: [{ view: { source, filters: [] } }], lastCode: null });
}

export function showType(name: string): void {
  showSource({ kind: 'type', name });
  navigate();
  showPanel('data');
}

function changeLast(change: (stop: Stop) => Stop): Stop[] {
  const { trail } = useData.getState();
  return trail.length ? trail.with(-1, change(trail.at(-1)!)) : trail;
}

export function changeView(change: Partial<View>): void {
  useData.setState({
    trail: changeLast(({ view }) => ({ view: { ...view, ...change } })),
    lastCode: null,
  });
}

/** Clears the filters, since they might hide the row. */
export function revealRow(id: number): void {
  useData.setState({
    trail: changeLast(({ view }) => ({
      view: { ...view, filters: [] },
      wanted: { id, column: 0 },
    })),
  });
}

export function follow(from: CellAddress, source: Source, id?: number): void {
  const next = {
    view: { source, filters: [] },
    wanted: id === undefined ? undefined : { id, column: 0 },
  };
  useData.setState({
    trail: [...changeLast(({ view }) => ({ view, wanted: from })), next],
    lastCode: null,
  });
}

export function goBack(): void {
  useData.setState(({ trail }) => ({ trail: trail.slice(0, -1), lastCode: null }));
}
