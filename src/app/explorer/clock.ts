import { currentSession, refreshSoon } from '../state/session.ts';

export const CLOCK_JUMPS = [
  { label: 'a minute', seconds: 60 },
  { label: 'an hour', seconds: 3600 },
  { label: 'a day', seconds: 86_400 },
  { label: 'a week', seconds: 604_800 },
];

export async function jumpAhead(seconds: number): Promise<void> {
  await (await currentSession()).playground?.advanceClock(seconds);
  refreshSoon();
}
