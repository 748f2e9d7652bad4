import { create } from 'zustand';
import { shortScopeName } from '../../language/scope-name.ts';
import type { NodeEvent } from '../../protocol/client.ts';
import { PackageType } from '../../protocol/package.ts';
import type { WireValue } from '../../protocol/wire-value.ts';
import { currentSession, onNodeEvent, useSession } from '../state/session.ts';
import { warningOf } from '../../protocol/warning.ts';
import { summarizeWire } from '../../protocol/wire-summary.ts';

export interface LoggedEvent {
  number: number;
  time: number;
  kind: 'log' | 'warning' | 'emit' | 'join' | 'leave' | 'delete' | 'status';
  room?: string;
  text: string;
}

export interface JoinedRoom {
  scope: string;
  id: number;
  label: string;
}

const KEPT_EVENTS = 500;
const LONGEST_TEXT = 2000;
/** A loop that logs must not draw the panel for each line. */
const BATCH_DELAY = 40;
const ROOM_EVENTS = new Map<number, LoggedEvent['kind']>([
  [PackageType.roomJoin, 'join'],
  [PackageType.roomLeave, 'leave'],
  [PackageType.roomEmit, 'emit'],
  [PackageType.roomDelete, 'delete'],
]);

export const useEvents = create<{ events: LoggedEvent[]; unseen: number; rooms: JoinedRoom[] }>(
  () => ({ events: [], unseen: 0, rooms: [] }),
);

let batch: LoggedEvent[] = [];
let eventCount = 0;
/** By scope and id. A room's last event comes when it is no longer among the joined ones. */
const roomLabels = new Map<string, string>();

function publishBatch(): void {
  const added = batch;
  batch = [];
  useEvents.setState(({ events, unseen }) => ({
    events: [...events, ...added].slice(-KEPT_EVENTS),
    unseen: unseen + added.length,
  }));
}

function log(kind: LoggedEvent['kind'], text: string, room?: string): void {
  if (batch.length === 0) setTimeout(publishBatch, BATCH_DELAY);
  batch.push({
    number: ++eventCount,
    time: Date.now(),
    kind,
    room,
    text: text.slice(0, LONGEST_TEXT),
  });
}

function forgetRoom(scope: string, id: WireValue): void {
  useEvents.setState(({ rooms }) => ({
    rooms: rooms.filter((room) => room.scope !== scope || room.id !== id),
  }));
}

function receive(event: NodeEvent): void {
  const warning = warningOf(event);
  if (warning) return log(warning.isLog ? 'log' : 'warning', warning.text);
  const field = (key: string): WireValue =>
    event.body instanceof Map ? (event.body.get(key) ?? null) : null;
  const kind = ROOM_EVENTS.get(event.type);
  if (!kind) return log('status', String(field('status')));

  const scope = shortScopeName(String(field('scope')));
  const id = field('id');
  const text =
    kind === 'emit' ? `${field('event')} ${summarizeWire(field('args'), LONGEST_TEXT)}` : '';
  log(kind, text, roomLabels.get(`${scope} ${id}`) ?? `room:${id}`);
  if (kind === 'delete') forgetRoom(scope, id);
}

export function startEventLog(): void {
  onNodeEvent(receive);
  useSession.subscribe((now, before) => {
    if (now.session === before.session) return;
    // The workspace's session lives on behind a real node, and would still be in its rooms.
    if (before.session === now.local) {
      for (const { scope, id } of useEvents.getState().rooms)
        before.session?.client.leave(scope, [id]).catch(() => {});
    }
    batch = [];
    roomLabels.clear();
    useEvents.setState({ events: [], unseen: 0, rooms: [] });
  });
}

/** Joins a room of the selected collection, by id or by name. */
export async function joinRoom(room: number | string): Promise<void> {
  const { scope } = useSession.getState();
  const { client } = await currentSession();
  const found = await client.query(
    scope,
    'r = try(room(key)); is_room(r) ? [r.id(), r.name()] : nil;',
    { key: room },
  );
  if (!Array.isArray(found)) throw new Error(`${scope} has no room ${JSON.stringify(room)}.`);
  const [id, name] = found as [number, string | null];
  const label = name ?? `room:${id}`;
  roomLabels.set(`${scope} ${id}`, label);
  await client.join(scope, [id]);
  forgetRoom(scope, id);
  useEvents.setState(({ rooms }) => ({ rooms: [...rooms, { scope, id, label }] }));
}

export async function leaveRoom({ scope, id }: Omit<JoinedRoom, 'label'>): Promise<void> {
  forgetRoom(scope, id);
  await (await currentSession()).client.leave(scope, [id]);
}
