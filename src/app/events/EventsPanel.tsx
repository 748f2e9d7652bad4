import { Eraser, Radio, X } from 'lucide-react';
import { useLayoutEffect, useRef, useState, type ReactElement } from 'react';
import { showFailure } from '../state/notices.ts';
import { isCollectionScope, useSession } from '../state/session.ts';
import { Button, IconButton } from '../ui/Button.tsx';
import { classes } from '../ui/classes.ts';
import { EmptyState } from '../ui/EmptyState.tsx';
import { formatTime } from '../ui/format.ts';
import { joinRoom, leaveRoom, useEvents, type LoggedEvent } from './event-log.ts';
import './events.css';

const TONES: Partial<Record<LoggedEvent['kind'], string>> = {
  warning: 'tone-warning',
  emit: 'tone-info',
  delete: 'tone-error',
};

function RoomBar(): ReactElement {
  const rooms = useEvents((state) => state.rooms);
  const inCollection = useSession((state) => isCollectionScope(state.scope));
  const [typed, setTyped] = useState('');
  const room = typed.trim().replace(/^(room:|#)(?=\d+$)/, '');
  return (
    <form
      className="panel-bar room-bar"
      onSubmit={(event) => {
        event.preventDefault();
        joinRoom(/^\d+$/.test(room) ? Number(room) : room).then(() => setTyped(''), showFailure);
      }}
    >
      <input
        aria-label="Room"
        placeholder="Room name or id"
        autoCapitalize="off"
        disabled={!inCollection}
        value={typed}
        onChange={(event) => setTyped(event.target.value)}
      />
      <Button small type="submit" disabled={!room || !inCollection}>
        Join
      </Button>
      {rooms.map((joined) => (
        <Button
          key={`${joined.scope} ${joined.id}`}
          small
          variant="ghost"
          className="tone-info joined-room"
          aria-label={`Leave ${joined.label}`}
          title={`Leave this room of ${joined.scope}`}
          onClick={() => leaveRoom(joined).catch(showFailure)}
        >
          {joined.label}
          <X />
        </Button>
      ))}
      <span className="spacer" />
      <IconButton
        small
        icon={Eraser}
        label="Clear events"
        onClick={() => useEvents.setState({ events: [] })}
      />
    </form>
  );
}

export default function EventsPanel(): ReactElement {
  const events = useEvents((state) => state.events);
  const scroller = useRef<HTMLDivElement>(null);
  const following = useRef(true);

  useLayoutEffect(() => {
    useEvents.setState({ unseen: 0 });
    if (following.current) scroller.current!.scrollTop = scroller.current!.scrollHeight;
  }, [events]);

  return (
    <div className="panel">
      <RoomBar />
      <div
        ref={scroller}
        className="panel-body"
        role="log"
        aria-label="Events"
        tabIndex={0}
        onScroll={({ currentTarget: { scrollHeight, scrollTop, clientHeight } }) => {
          following.current = scrollHeight - scrollTop - clientHeight < 8;
        }}
      >
        {events.length === 0 && (
          <EmptyState icon={Radio} title="No events yet">
            Output of <code>log()</code>, warnings and the events of rooms that you join show here.
          </EmptyState>
        )}
        {events.map(({ number, time, kind, room, text }) => (
          <div key={number} className="event">
            <time className="muted">{formatTime(time)}</time>{' '}
            <span className={classes('badge', TONES[kind])}>{kind}</span>{' '}
            <code>
              {room && <span className="muted">{room} </span>}
              {text}
            </code>
          </div>
        ))}
      </div>
    </div>
  );
}
