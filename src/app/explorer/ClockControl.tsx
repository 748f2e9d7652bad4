import { FastForward } from 'lucide-react';
import type { ReactNode } from 'react';
import { showFailure } from '../state/notices.ts';
import { useSession } from '../state/session.ts';
import { Button } from '../ui/Button.tsx';
import { Menu } from '../ui/Menu.tsx';
import { CLOCK_JUMPS, jumpAhead } from './clock.ts';

/** The two largest units, such as `2 d 3 h`. */
function formatSpan(seconds: number): string {
  const units = { d: seconds / 86_400, h: (seconds / 3600) % 24, min: (seconds / 60) % 60 };
  const parts = Object.entries(units).filter(([, count]) => count >= 1);
  return parts
    .slice(0, 2)
    .map(([unit, count]) => `${Math.floor(count)} ${unit}`)
    .join(' ');
}

export function ClockControl(): ReactNode {
  const offset = useSession((state) => state.status?.clockOffset);
  if (offset === undefined) return null;
  return (
    <div className="clock-control">
      <span className="muted truncate spacer">
        {offset >= 60 ? `Clock +${formatSpan(offset)}` : 'Clock on time'}
      </span>
      <Menu
        align="end"
        items={CLOCK_JUMPS.map(({ label, seconds }) => ({
          label: `By ${label}`,
          icon: FastForward,
          onSelect: () => jumpAhead(seconds).catch(showFailure),
        }))}
        trigger={
          <Button
            small
            variant="ghost"
            icon={FastForward}
            title="Move the clock ahead, and fire the tasks that are then due"
          >
            Jump ahead
          </Button>
        }
      />
    </div>
  );
}
