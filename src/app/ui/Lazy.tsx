import { TriangleAlert } from 'lucide-react';
import { Component, useEffect, useState, type ComponentType, type ReactNode } from 'react';
import type { Loader } from '../features.ts';
import { messageOf } from '../state/notices.ts';
import { Button } from './Button.tsx';
import { EmptyState } from './EmptyState.tsx';

function Failure({ failure }: { failure: unknown }): ReactNode {
  return (
    <EmptyState
      icon={TriangleAlert}
      title="This part could not be shown"
      actions={<Button onClick={() => location.reload()}>Reload</Button>}
    >
      {messageOf(failure)}
    </EmptyState>
  );
}

/** Keeps a fault in one panel from blanking the page, and the editor with it. */
export class Boundary extends Component<{ children: ReactNode }, { failure?: unknown }> {
  override state: { failure?: unknown } = {};

  static getDerivedStateFromError(failure: unknown): { failure: unknown } {
    return { failure };
  }

  override render(): ReactNode {
    return this.state.failure ? <Failure failure={this.state.failure} /> : this.props.children;
  }
}

const loaded = new WeakMap<object, unknown>();

interface LazyProps<Props> {
  load: Loader<Props>;
  props: Props;
  /** Shown until it has loaded. */
  meanwhile?: ReactNode;
  /** Takes a failure to load, which otherwise shows in place. */
  onFailure?(failure: unknown): void;
}

/** Like `React.lazy`, but without the 300 ms for which Suspense holds back what has arrived. */
export function Lazy<Props extends object>({
  load,
  props,
  meanwhile = null,
  onFailure,
}: LazyProps<Props>): ReactNode {
  const [settled, setSettled] = useState<{ load: unknown; failure?: unknown }>();
  const Loaded = loaded.get(load) as ComponentType<Props> | undefined;
  useEffect(() => {
    if (Loaded) return;
    load().then(
      (module) => {
        loaded.set(load, module.default);
        setSettled({ load });
      },
      onFailure ?? ((failure) => setSettled({ load, failure })),
    );
  }, [load, Loaded, onFailure]);

  if (!Loaded) return settled?.load === load ? <Failure failure={settled.failure} /> : meanwhile;
  return (
    <Boundary>
      <Loaded {...props} />
    </Boundary>
  );
}
