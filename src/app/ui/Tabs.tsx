import * as Radix from '@radix-ui/react-tabs';
import { useEffect, useRef, type ReactElement, type ReactNode } from 'react';

interface TabsProps {
  label: string;
  tabs: { id: string; title: ReactNode }[];
  selected: string;
  onSelect(id: string): void;
  /** Controls that follow the tabs in their bar. */
  tools?: ReactNode;
  /** The content of the selected tab. */
  children: ReactNode;
}

export function Tabs({
  label,
  tabs,
  selected,
  onSelect,
  tools,
  children,
}: TabsProps): ReactElement {
  const list = useRef<HTMLDivElement>(null);
  useEffect(() => {
    list.current
      ?.querySelector('[aria-selected=true]')
      ?.scrollIntoView({ block: 'nearest', inline: 'nearest' });
  }, [selected]);
  // Radix builds element ids from the values, and a tab's id may be any text.
  const value = encodeURIComponent(selected);
  return (
    <Radix.Root
      className="panel"
      value={value}
      onValueChange={(id) => onSelect(decodeURIComponent(id))}
    >
      <div className="tab-bar">
        <Radix.List ref={list} className="tab-list" aria-label={label}>
          {tabs.map(({ id, title }) => (
            <Radix.Trigger key={id} value={encodeURIComponent(id)} className="tab">
              {title}
            </Radix.Trigger>
          ))}
        </Radix.List>
        {tools}
      </div>
      <Radix.Content value={value} className="panel" tabIndex={-1} style={{ outline: 'none' }}>
        {children}
      </Radix.Content>
    </Radix.Root>
  );
}
