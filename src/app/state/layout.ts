import { create } from 'zustand';

interface LayoutState {
  /** The ids of the panels that were shown, the latest first. Each pane shows the first of its own. */
  recentPanels: string[];
  dialog: string | null;
}

export const useLayout = create<LayoutState>(() => ({ recentPanels: ['result'], dialog: null }));

export function showPanel(id: string): void {
  const { recentPanels } = useLayout.getState();
  if (recentPanels[0] === id) return;
  useLayout.setState({ recentPanels: [id, ...recentPanels.filter((other) => other !== id)] });
}

export function closePanel(id: string): void {
  useLayout.setState(({ recentPanels }) => ({
    recentPanels: recentPanels.filter((other) => other !== id),
  }));
}

export function openDialog(id: string): void {
  useLayout.setState({ dialog: id });
}

/** Opens a dialog, and resolves when it has closed. */
export function awaitDialog(id: string): Promise<void> {
  openDialog(id);
  return new Promise((resolve) => {
    const unsubscribe = useLayout.subscribe(({ dialog }) => {
      if (dialog === id) return;
      unsubscribe();
      // After it has left the screen, or one that follows at once would keep its state.
      setTimeout(resolve);
    });
  });
}

export function closeDialog(): void {
  useLayout.setState({ dialog: null });
}
