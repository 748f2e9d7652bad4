import type { ReactElement } from 'react';
import { Panel, Separator } from 'react-resizable-panels';
import type { PanelSpec } from '../features.ts';
import { showPanel, useLayout } from '../state/layout.ts';
import { Boundary, Lazy } from '../ui/Lazy.tsx';
import { Tabs } from '../ui/Tabs.tsx';
import { NARROW_SCREEN, useMedia } from '../ui/use-media.ts';
import { features } from './registry.ts';
import { Split } from './Split.tsx';

type Tab = Omit<PanelSpec, 'pane' | 'order'>;

const panels = features
  .flatMap((feature) => feature.panels ?? [])
  .sort((a, b) => a.order - b.order);
const upper = panels.filter(({ pane }) => pane === 'upper');
const lower = panels.filter(({ pane }) => pane === 'lower');
const side = panels.find(({ pane }) => pane === 'side')!;
const Editor = features.find((feature) => feature.editor)!.editor!;

/** In percent, for while a large panel shows. */
const LARGE_SIZES = {
  phone: { 'editor-pane': 32, 'panels-pane': 68 },
  columns: { 'explorer-pane': 13, 'editor-pane': 33, 'panels-pane': 54 },
  rows: { 'upper-pane': 100, 'lower-pane': 0 },
};

function useIsLargeAmong(tabs: Tab[]): boolean {
  return useLayout(({ recentPanels }) => {
    const [shown] = recentPanels.flatMap((id) => tabs.filter((tab) => tab.id === id));
    return !!shown?.large;
  });
}

function PanelTabs({ label, tabs }: { label: string; tabs: Tab[] }): ReactElement {
  const recentPanels = useLayout((state) => state.recentPanels);
  const recent = recentPanels.find((id) => tabs.some((tab) => tab.id === id));
  const shown = tabs.find(({ id }) => id === recent) ?? tabs[0];
  return (
    <Tabs
      label={label}
      selected={shown.id}
      onSelect={showPanel}
      tabs={tabs
        .filter(({ id, transient }) => !transient || recentPanels.includes(id))
        .map(({ id, title, Badge }) => ({
          id,
          title: (
            <>
              {title}
              <span aria-hidden className="tab-badge">
                {Badge && <Badge />}
              </span>
            </>
          ),
        }))}
    >
      <Lazy key={shown.id} load={shown.load} props={{}} />
    </Tabs>
  );
}

export function Workbench(): ReactElement {
  const isWide = useIsLargeAmong(upper);
  // Choosing a lower panel gives that its height back.
  const isTall = useIsLargeAmong([...upper, ...lower]);
  const isLargeOnPhone = useIsLargeAmong(panels);
  const editor = (
    <Boundary>
      <Editor />
    </Boundary>
  );
  if (useMedia(NARROW_SCREEN)) {
    return (
      <Split
        key="phone"
        id="phone"
        large={isLargeOnPhone && LARGE_SIZES.phone}
        orientation="vertical"
      >
        <Panel id="editor-pane" defaultSize="52%" minSize={40}>
          {editor}
        </Panel>
        <Separator className="splitter splitter-grip" aria-label="Editor height" />
        <Panel id="panels-pane" minSize={40}>
          <PanelTabs label="Panels" tabs={[upper[0], side, ...upper.slice(1), ...lower]} />
        </Panel>
      </Split>
    );
  }
  return (
    <Split key="columns" id="columns" large={isWide && LARGE_SIZES.columns}>
      <Panel id="explorer-pane" defaultSize="17%" minSize={190} collapsible>
        <aside className="panel side-pane" aria-label={side.title}>
          <Lazy load={side.load} props={{}} />
        </aside>
      </Panel>
      <Separator className="splitter" aria-label={`${side.title} width`} />
      <Panel id="editor-pane" defaultSize="46%" minSize={240}>
        {editor}
      </Panel>
      <Separator className="splitter" aria-label="Editor width" />
      <Panel id="panels-pane" defaultSize="37%" minSize={260}>
        <Split id="rows" large={isTall && LARGE_SIZES.rows} orientation="vertical">
          <Panel id="upper-pane" defaultSize="62%" minSize={120}>
            <PanelTabs label="Output" tabs={upper} />
          </Panel>
          <Separator className="splitter" aria-label="Output height" />
          <Panel id="lower-pane" defaultSize="38%" minSize={36}>
            <PanelTabs label="Activity" tabs={lower} />
          </Panel>
        </Split>
      </Panel>
    </Split>
  );
}
