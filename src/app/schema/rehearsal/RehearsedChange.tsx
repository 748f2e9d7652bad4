import { FlaskConical } from 'lucide-react';
import { useEffect, useEffectEvent, useState, type ReactElement, type ReactNode } from 'react';
import { messageOf, showNotice } from '../../state/notices.ts';
import { runCode } from '../../state/run.ts';
import { useSession } from '../../state/session.ts';
import { Button } from '../../ui/Button.tsx';
import { Dialog } from '../../ui/Dialog.tsx';
import { RehearsalSection } from './RehearsalSection.tsx';
import { useRehearsal } from './use-rehearsal.ts';
import '../parts/schema.css';

interface RehearsedChangeProps {
  title: string;
  description?: string;
  isDeletion?: boolean;
  scope: string;
  /** Empty while there is nothing to apply. */
  code: string;
  onApplied(): void;
  onClose(): void;
  children: ReactNode;
}

/** A dialog that shows what code would do to the stored things, and then runs it. */
export function RehearsedChange(props: RehearsedChangeProps): ReactElement {
  const { title, description, isDeletion, scope, code, onApplied, onClose, children } = props;
  const remoteName = useSession((state) => state.remoteName);
  // A real node's collection may be large, so it is fetched only on request.
  const [mayCopy, setMayCopy] = useState(remoteName === null);
  const { rehearsal, failure } = useRehearsal(scope, mayCopy ? code : '');
  const isRehearsing = !!code && mayCopy && !rehearsal && !failure;
  const isRisky =
    !!rehearsal && (rehearsal.broken > 0 || rehearsal.brokenCode.length > 0 || !!rehearsal.error);
  const [queued, setQueued] = useState('');
  const [isRunning, setRunning] = useState(false);
  const [refusal, setRefusal] = useState({ code: '', message: '' });

  async function apply(): Promise<void> {
    setRunning(true);
    try {
      const { outcome, report } = await runCode(code, { scope });
      // A real node does not tell what a failed query changed, but the rehearsal did.
      const wasForeseen = !!outcome.error && rehearsal?.error?.code === outcome.error.code;
      if (outcome.error && !report.total && !wasForeseen) throw outcome.error;
      if (outcome.error)
        showNotice({
          tone: 'warning',
          message: `The change was made, and raised: ${outcome.error.message}`,
        });
      onApplied();
    } catch (error) {
      setRefusal({ code, message: messageOf(error) });
    }
    setRunning(false);
  }

  // Whoever applies before the rehearsal has ended is held up only if it finds something.
  const applyQueued = useEffectEvent(() => {
    setQueued('');
    if (queued === code && rehearsal && !isRisky) void apply();
  });
  useEffect(() => {
    if (queued && !isRehearsing) applyQueued();
  }, [queued, isRehearsing]);

  const canApply = !!code && !isRunning && !rehearsal?.isRefused;
  const label = isRisky && canApply ? 'Apply anyway' : 'Apply';
  return (
    <Dialog
      title={title}
      description={description}
      className="schema-dialog"
      onClose={onClose}
      onSubmit={() => {
        if (canApply && isRehearsing) setQueued(code);
        else if (canApply) void apply();
      }}
      actions={
        <>
          {!mayCopy && (
            <Button icon={FlaskConical} disabled={!code} onClick={() => setMayCopy(true)}>
              Rehearse on a copy
            </Button>
          )}
          <Button onClick={onClose}>Cancel</Button>
          <Button
            type="submit"
            variant={isRisky || isDeletion ? 'danger' : 'primary'}
            disabled={!canApply}
          >
            {remoteName === null ? label : `${label} on ${remoteName}`}
          </Button>
        </>
      }
    >
      {children}
      <RehearsalSection isRehearsing={isRehearsing} failure={failure} rehearsal={rehearsal} />
      {code && refusal.code === code && (
        <p role="alert" className="schema-note tone-error">
          {refusal.message}
        </p>
      )}
    </Dialog>
  );
}
