import { useEffect, useRef, type ComponentProps, type ReactElement } from 'react';
import { Group, useGroupRef, type Layout } from 'react-resizable-panels';
import { usePreferences } from '../state/preferences.ts';

interface SplitProps extends ComponentProps<typeof Group> {
  id: string;
  /** The sizes to take for now. What the user makes of those is remembered apart. */
  large: Layout | false;
}

/** Panes whose sizes are remembered. */
export function Split({ id, large, ...rest }: SplitProps): ReactElement {
  const group = useGroupRef();
  const usual = useRef<Layout>(undefined);
  const key = large ? `${id} large` : id;
  useEffect(() => {
    const sizes = large ? (usePreferences.getState().paneSizes[key] ?? large) : usual.current;
    usual.current = large ? (usual.current ?? group.current?.getLayout()) : undefined;
    if (sizes) group.current?.setLayout(sizes);
  }, [group, key, large]);
  return (
    <Group
      id={id}
      groupRef={group}
      defaultLayout={usePreferences.getState().paneSizes[id]}
      onLayoutChanged={(sizes, { isUserInteraction }) => {
        if (!isUserInteraction) return;
        usePreferences.setState(({ paneSizes }) => ({ paneSizes: { ...paneSizes, [key]: sizes } }));
      }}
      {...rest}
    />
  );
}
