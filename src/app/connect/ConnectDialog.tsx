import { useEffect, useRef, useState, type ReactElement } from 'react';
import { ThingsDBError } from '../../protocol/thingsdb-error.ts';
import { useAttempt } from '../schema/transfer/use-attempt.tsx';
import { closeDialog } from '../state/layout.ts';
import { Button } from '../ui/Button.tsx';
import { Dialog } from '../ui/Dialog.tsx';
import { isUnprotected, parseAddress } from './address.ts';
import { connect, useConnection } from './connection.ts';

function travelsInTheClear(address: string): boolean {
  try {
    return isUnprotected(parseAddress(address, location.protocol));
  } catch {
    return false;
  }
}

export default function ConnectDialog(): ReactElement {
  const [address, setAddress] = useState(useConnection.getState().address);
  const [usesToken, setUsesToken] = useState(false);
  const [user, setUser] = useState('admin');
  // The secret stays in its input, and goes when the dialog does.
  const secret = useRef<HTMLInputElement>(null);
  const pending = useRef<AbortController>(null);
  const { attempt, isBusy, failureNote } = useAttempt();
  useEffect(() => () => pending.current?.abort(), []);

  async function submit(): Promise<void> {
    const url = parseAddress(address, location.protocol);
    const { value } = secret.current!;
    const { signal } = (pending.current = new AbortController());
    try {
      await connect(url, usesToken ? value.trim() : [user.trim(), value], signal);
    } catch (error) {
      if (!(error instanceof ThingsDBError)) throw error;
      const what = usesToken ? 'token' : 'user name or password';
      throw new Error(`The node refused the ${what} (${error.kind}: ${error.message}).`, {
        cause: error,
      });
    }
    if (!signal.aborted) closeDialog();
  }

  return (
    <Dialog
      title="Connect to a real node"
      description="Queries then run on that node, over its WebSocket port. Your credentials are sent to it once, and are not kept."
      onSubmit={() => isBusy || attempt(submit)}
      actions={
        <>
          <Button onClick={closeDialog}>Cancel</Button>
          <Button type="submit" variant="primary" aria-disabled={isBusy}>
            {isBusy ? 'Connecting…' : 'Connect'}
          </Button>
        </>
      }
    >
      <label className="field">
        Address
        <input
          required
          className="mono"
          inputMode="url"
          spellCheck={false}
          autoCapitalize="off"
          value={address}
          onChange={(event) => setAddress(event.target.value)}
        />
      </label>
      {travelsInTheClear(address) && (
        <p className="schema-note tone-warning">
          With ws://, your credentials and data cross the network unencrypted. Use wss:// if the
          node offers it.
        </p>
      )}
      <label className="field">
        Log in with
        <select
          value={usesToken ? 'token' : 'password'}
          onChange={(event) => setUsesToken(event.target.value === 'token')}
        >
          <option value="password">A user name and password</option>
          <option value="token">A token</option>
        </select>
      </label>
      {!usesToken && (
        <label className="field">
          User name
          <input
            required
            spellCheck={false}
            autoCapitalize="off"
            autoComplete="off"
            value={user}
            onChange={(event) => setUser(event.target.value)}
          />
        </label>
      )}
      <label className="field">
        {usesToken ? 'Token' : 'Password'}
        <input key={String(usesToken)} ref={secret} required type="password" autoComplete="off" />
      </label>
      {failureNote}
    </Dialog>
  );
}
