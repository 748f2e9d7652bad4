import { CircleAlert, CircleCheck, Info, TriangleAlert, X } from 'lucide-react';
import type { ReactElement } from 'react';
import { dismissNotice, useNotices, type Notice } from '../state/notices.ts';
import { Button, IconButton } from '../ui/Button.tsx';

const ICONS = { info: Info, success: CircleCheck, warning: TriangleAlert, error: CircleAlert };

function Toast({ notice }: { notice: Notice }): ReactElement {
  const { message, tone = 'info', action } = notice;
  const Icon = ICONS[tone];
  return (
    <div className="notice" role={tone === 'error' ? 'alert' : 'status'}>
      <Icon className={`tone-${tone}`} />
      <span className="notice-text">{message}</span>
      {action && (
        <Button
          small
          onClick={() => {
            dismissNotice(notice);
            action.run();
          }}
        >
          {action.label}
        </Button>
      )}
      <IconButton small icon={X} label="Dismiss" onClick={() => dismissNotice(notice)} />
    </div>
  );
}

export function Notices(): ReactElement {
  const notices = useNotices((state) => state.notices);
  return (
    <div className="notices" aria-live="polite">
      {notices.map((notice) => (
        <Toast key={notice.message} notice={notice} />
      ))}
    </div>
  );
}
