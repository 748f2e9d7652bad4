// A rehearsal runs on copies of the data, each in a worker of its own.
import { rehearse, type Rehearsal } from '../../../evolution/rehearsal/rehearse.ts';
import type { Client } from '../../../protocol/client.ts';
import { openLocalSession } from '../../../worker/local-session.ts';
import type { Session } from '../../../worker/session.ts';
import { exportDump, openDump } from '../transfer/collection.ts';

type Copier = () => Promise<Session>;

/** Takes the data once, and opens as many copies of it as are asked for. */
export function copierOf({ playground, client }: Session, scope: string): Copier {
  let data: Promise<Uint8Array> | undefined;
  return async () =>
    playground
      ? openLocalSession({ memory: true, snapshot: await (data ??= playground.snapshot()) })
      : openDump(await (data ??= exportDump(client, scope)), scope, false);
}

/** `ended` gives undefined after `cancel`. */
export function startRehearsal(
  copier: Copier,
  scope: string,
  code: string,
): { ended: Promise<Rehearsal | undefined>; cancel(): void } {
  const copies: Session[] = [];
  let isWanted = true;
  // Closing a copy ends its worker, and with it a callback that would never end.
  const closeCopies = (): void => copies.splice(0).forEach((copy) => copy.close());
  const openCopy = async (): Promise<Client> => {
    const copy = await copier();
    copies.push(copy);
    if (!isWanted) closeCopies();
    return copy.client;
  };
  const ended = rehearse(openCopy, scope, code)
    .then(
      (rehearsal) => (isWanted ? rehearsal : undefined),
      (failure) => (isWanted ? Promise.reject(failure) : undefined),
    )
    .finally(closeCopies);
  return {
    ended,
    cancel() {
      isWanted = false;
      closeCopies();
    },
  };
}
