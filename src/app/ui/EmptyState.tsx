import type { LucideIcon } from 'lucide-react';
import type { ReactElement, ReactNode } from 'react';

interface EmptyStateProps {
  icon?: LucideIcon;
  title: string;
  /** A sentence on how to fill the place. */
  children?: ReactNode;
  actions?: ReactNode;
}

export function EmptyState({
  icon: Icon,
  title,
  children,
  actions,
}: EmptyStateProps): ReactElement {
  return (
    <div className="empty-state">
      {Icon && <Icon />}
      <strong>{title}</strong>
      {children && <div className="empty-state-text">{children}</div>}
      {actions && <div className="row">{actions}</div>}
    </div>
  );
}
