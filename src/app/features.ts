// The shell knows no feature by name. Each folder of src/app has a `feature.ts` or `feature.tsx`
// whose default export is a `Feature`, and the shell shows what it lists:
//
//   export default {
//     panels: [{ id: 'schema', title: 'Schema', pane: 'upper', order: 30, load: () => import('./SchemaPanel.tsx') }],
//     commands: [{ id: 'share', title: 'Share', icon: Link, toolbar: 30, run: () => openDialog('share') }],
//     dialogs: { share: () => import('./ShareDialog.tsx') },
//   } satisfies Feature;
//
// A feature file is part of the first screen, so it reaches anything heavy through `import()`, and
// it imports only types from here. Features act through these modules:
//
//   state/session.ts    useSession, useLive, currentSession, setScope, swapSession
//   state/run.ts        useRun, runCode
//   state/workspace.ts  useWorkspace, createWorkspace, openScratchWorkspace, keepScratchWorkspace
//   state/files.ts      useFiles, appendToFile
//   state/layout.ts     openDialog, closeDialog, showPanel
//   state/notices.ts    showNotice, showFailure
//   router.ts           useRoute, navigate, routeHref
//
// They are built from the parts in ui/ and value/, and the tokens and classes in styles/. The order of
// imports is: this file and the router, state, ui, value, the features, shell.
import type { LucideIcon } from 'lucide-react';
import type { ComponentType } from 'react';

/** Imports a module whose default export is a component. */
export type Loader<Props = object> = () => Promise<{ default: ComponentType<Props> }>;

/** A tab on the right, or the pane at the side. It is mounted only while it shows, so lasting state belongs in a store. */
export interface PanelSpec {
  id: string;
  title: string;
  pane: 'upper' | 'lower' | 'side';
  /** Upper: Result 10, Changes 20. Lower: History 10, Events 20. */
  order: number;
  load: Loader;
  /** An upper panel that gets more of the window while it shows. */
  large?: boolean;
  /** Its tab is there only from `showPanel` until `closePanel`. */
  transient?: boolean;
  /** Shown after the title, such as a count. */
  Badge?: ComponentType;
}

/** One declaration gives the palette entry, the shortcut and the button. */
export interface Command {
  id: string;
  title: string;
  icon?: LucideIcon;
  /** Such as `Mod+Shift+Enter`. `Mod` is Cmd on a Mac and Ctrl elsewhere. */
  shortcut?: string;
  /** Also a button on the right of the toolbar, in this order. Only the first keeps its label on a phone. */
  toolbar?: number;
  /** Also a button beside the scope, in this order. One that looks `busy` shows only during a slow run. */
  control?: { order: number; look: 'main' | 'plain' | 'compact' | 'icon' | 'busy' };
  /** Also an item of "More ways to run", in this order. */
  runMenu?: number;
  /** Also an item of the workspace menu, in this order. Each hundred is a group. */
  menu?: number;
  /** Needs the editor on screen, so a full view neither lists it nor takes its shortcut. */
  workbenchOnly?: boolean;
  /** Why it cannot be used now, if so. Asked again whenever a store of state/ changes. */
  unavailable?(): string | undefined;
  /** A rejection is shown as a notice. From Result it is about the run there, not the editor's text. */
  run(from?: 'result'): unknown;
}

export interface ViewProps {
  /** What follows the view's name: `['lists']` for `#/learn/lists`. */
  path: string[];
}

export interface Feature {
  /** Fills the middle of the workbench. One feature has it. */
  editor?: ComponentType;
  panels?: PanelSpec[];
  commands?: Command[];
  /** By the id that `openDialog` takes. Each renders a `Dialog`, and is mounted while it is open. */
  dialogs?: Record<string, Loader>;
  /** Always mounted under the toolbar. Each renders a `Banner`, or null. */
  banners?: ComponentType[];
  /** By the first part of the route. A view replaces the panes, the run controls and the status bar. */
  views?: Record<string, Loader<ViewProps>>;
  /** Called once, before any workspace is open. */
  start?(): void;
  /** Resolves true when it has opened a workspace itself; the last used one then stays closed. */
  openFirstWorkspace?(): Promise<boolean>;
}
