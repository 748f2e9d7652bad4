import type { ComponentProps, ReactElement } from 'react';
import { Group, Panel, Separator } from 'react-resizable-panels';
import { EditorPane } from '../code/EditorPane.tsx';
import { features, type PanelSpec } from '../features.ts';
import { showPanel, useLayout } from '../state/layout.ts';
import { usePreferences } from '../state/preferences.ts';
import { Boundary, Lazy } from '../ui/Lazy.tsx';
import { useNarrowScreen } from './narrow-screen.ts';
import { Tabs } from '../ui/Tabs.tsx';

type Tab = Omit<PanelSpec, 'pane' | 'order'>;

const panels = features
  .flatMap((feature) => feature.panels ?? [])
  .sort((a, b) => a.order - b.order);
const upper = panels.filter(({ pane }) => pane === 'upper');
const lower = panels.filter(({ pane }) => pane === 'lower');
const explorer: Tab = {
  id: 'explorer',
  title: 'Explorer',
  load: () => import('../explorer/Explorer.tsx'),
};

function PanelTabs({ label, tabs }: { label: string; tabs: Tab[] }): ReactElement {
  const recent = useLayout((state) =>
    state.recentPanels.find((id) => tabs.some((tab) => tab.id === id)),
  );
  const shown = tabs.find(({ id }) => id === recent) ?? tabs[0];
  return (
    <Tabs
      label={label}
      selected={shown.id}
      onSelect={showPanel}
      tabs={tabs.map(({ id, title, Badge }) => ({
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

/** Panes whose sizes are remembered. */
function Split({ id, ...rest }: ComponentProps<typeof Group> & { id: string }): ReactElement {
  return (
    <Group
      id={id}
      defaultLayout={usePreferences.getState().paneSizes[id]}
      onLayoutChanged={(sizes, { isUserInteraction }) => {
        if (!isUserInteraction) return;
        usePreferences.setState(({ paneSizes }) => ({ paneSizes: { ...paneSizes, [id]: sizes } }));
      }}
      {...rest}
    />
  );
}

export function Workbench(): ReactElement {
  const editor = (
    <Boundary>
      <EditorPane />
    </Boundary>
  );
  if (useNarrowScreen()) {
    return (
      <Split key="phone" id="phone" orientation="vertical">
        <Panel id="editor-pane" defaultSize="52%" minSize={40}>
          {editor}
        </Panel>
        <Separator className="splitter splitter-grip" aria-label="Editor height" />
        <Panel id="panels-pane" minSize={40}>
          <PanelTabs label="Panels" tabs={[upper[0], explorer, ...upper.slice(1), ...lower]} />
        </Panel>
      </Split>
    );
  }
  return (
    <Split key="columns" id="columns">
      <Panel id="explorer-pane" defaultSize="17%" minSize={190} collapsible>
        <aside className="panel explorer-pane" aria-label="Explorer">
          <Lazy load={explorer.load} props={{}} />
        </aside>
      </Panel>
      <Separator className="splitter" aria-label="Explorer width" />
      <Panel id="editor-pane" defaultSize="46%" minSize={240}>
        {editor}
      </Panel>
      <Separator className="splitter" aria-label="Editor width" />
      <Panel id="panels-pane" defaultSize="37%" minSize={260}>
        <Split id="rows" orientation="vertical">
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
