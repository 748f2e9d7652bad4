import type { LucideIcon } from 'lucide-react';
import type { ReactElement, ReactNode } from 'react';
import type { Tone } from '../state/notices.ts';

interface BannerProps {
  tone?: Tone;
  icon?: LucideIcon;
  children: ReactNode;
  /** Small buttons. */
  actions?: ReactNode;
}

/** A strip across the app or a panel, for a state that lasts. */
export function Banner({
  tone = 'info',
  icon: Icon,
  children,
  actions,
}: BannerProps): ReactElement {
  return (
    <div className={`banner tone-${tone}`} role={tone === 'error' ? 'alert' : 'status'}>
      {Icon && <Icon />}
      <div className="banner-text">{children}</div>
      {actions}
    </div>
  );
}
