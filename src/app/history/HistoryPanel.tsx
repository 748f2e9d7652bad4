import type { ReactElement } from 'react';
import { EmptyState } from '../ui/EmptyState.tsx';

export default function HistoryPanel(): ReactElement {
  return <EmptyState title="No changes yet" />;
}
