import { FlaskConical, TriangleAlert } from 'lucide-react';
import { useMemo, useState, type ReactElement } from 'react';
import type { Fate } from '../../../evolution/apply/merge.ts';
import { planChange, type Choices, type Plan } from '../../../evolution/apply/plan.ts';
import {
  heirsOf,
  removalsToAsk,
  replacedThings,
  retypesToAsk,
} from '../../../evolution/apply/stakes.ts';
import { splitPath } from '../../../evolution/migration/lineage.ts';
import { closeDialog } from '../../state/layout.ts';
import { showFailure } from '../../state/notices.ts';
import { useSession } from '../../state/session.ts';
import { Button } from '../../ui/Button.tsx';
import { Dialog } from '../../ui/Dialog.tsx';
import { fileNames } from '../draft/sources.ts';
import { EditInput } from '../edit/EditInput.tsx';
import { oneValue } from '../edit/form.ts';
import { CodeView } from '../parts/CodeView.tsx';
import { RehearsalSection } from '../rehearsal/RehearsalSection.tsx';
import { useRehearsal } from '../rehearsal/use-rehearsal.ts';
import { RemovalChoice } from './RemovalChoice.tsx';
import { undecided } from './apply-schema.ts';
import { commit, scriptOf, type Proposal } from './commit.tsx';

/** A new name can go to one part only, so the part that had it is guessed anew. */
function withFate(fates: Choices['fates'], path: string, fate: Fate): Choices['fates'] {
  const parentOf = (other: string): string | null =>
    other.includes('.') ? splitPath(other)[0] : null;
  const isRival = ([other, its]: [string, Fate]): boolean =>
    parentOf(other) === parentOf(path) &&
    its.action === 'rename' &&
    fate.action === 'rename' &&
    its.to === fate.to;
  return new Map([...fates].filter((entry) => !isRival(entry))).set(path, fate);
}

/** The conversions that can go into a script, and what is wrong with the others. */
function checkConversions(
  typed: Map<string, string>,
): Record<'conversions' | 'problems', Map<string, string>> {
  const [conversions, problems] = [new Map<string, string>(), new Map<string, string>()];
  for (const [path, text] of typed) {
    const checked = text.trim() ? oneValue(text) : { code: '' };
    if ('code' in checked) conversions.set(path, checked.code);
    else problems.set(path, checked.problem);
  }
  return { conversions, problems };
}

/** All but those that the first plan showed to be harmless. A choice can bring up new ones. */
function questionsOf(
  plan: Plan,
  { plan: first, stakes, rehearsal }: Proposal,
): Pick<Plan, 'removals' | 'retypes'> {
  const has = (list: { path: string }[], path: string): boolean =>
    list.some((item) => item.path === path);
  const [removals, retypes] = [
    removalsToAsk(first, stakes),
    rehearsal ? retypesToAsk(first, rehearsal) : first.retypes,
  ];
  return {
    removals: plan.removals.filter(
      ({ path, kind, isLeftover }) =>
        has(removals, path) || (!stakes.has(path) && kind !== 'method' && !isLeftover),
    ),
    retypes: plan.retypes.filter(({ path }) => has(retypes, path) || !has(first.retypes, path)),
  };
}

export default function ApplyDialog(): ReactElement {
  const [proposal] = useState(undecided.current!);
  const { scope, stored, stakes, files } = proposal;
  const remoteName = useSession((state) => state.remoteName);
  const [mayCopy, setMayCopy] = useState(remoteName === null);
  const [fates, setFates] = useState(proposal.choices.fates);
  const [typed, setTyped] = useState(new Map<string, string>());
  const { conversions, problems } = useMemo(() => checkConversions(typed), [typed]);
  const plan = useMemo(
    () => planChange(proposal, { fates, conversions }),
    [proposal, fates, conversions],
  );
  const script = scriptOf(plan);

  const first = script === scriptOf(proposal.plan) ? proposal.rehearsal : undefined;
  const { rehearsal = first, failure } = useRehearsal(scope, mayCopy && !first ? script : '');
  const isRehearsing = !!script && mayCopy && !rehearsal && !failure;
  const canApply = !problems.size && !isRehearsing && !rehearsal?.error;

  const { removals, retypes } = questionsOf(plan, proposal);
  const replaced = replacedThings(stored, plan);
  const isRisky =
    !!rehearsal?.broken ||
    removals.some(({ fate, path }) => fate.action === 'delete' && stakes.get(path));

  return (
    <Dialog
      title="Apply schema"
      description={
        remoteName === null
          ? `Takes ${scope} to the definitions in ${fileNames(files)}. Undo run takes it back.`
          : `This runs in ${scope} on ${remoteName}. It cannot be undone, and an error stops it halfway.`
      }
      className="schema-dialog"
      onSubmit={() => {
        if (!canApply) return;
        closeDialog();
        commit(proposal, plan, rehearsal).catch(showFailure);
      }}
      actions={
        <>
          {!mayCopy && (
            <Button icon={FlaskConical} onClick={() => setMayCopy(true)}>
              Rehearse on a copy
            </Button>
          )}
          <Button onClick={closeDialog}>Cancel</Button>
          <Button
            type="submit"
            autoFocus={remoteName === null && !isRisky}
            variant={isRisky ? 'danger' : 'primary'}
            disabled={!canApply}
          >
            Apply
          </Button>
        </>
      }
    >
      {removals.length > 0 && (
        <fieldset className="apply-choices">
          <legend>No longer in the file</legend>
          {removals.map((removal) => (
            <RemovalChoice
              key={removal.path}
              removal={removal}
              count={stakes.get(removal.path)}
              heirs={heirsOf(removal, plan)}
              onChange={(fate) => setFates(withFate(fates, removal.path, fate))}
            />
          ))}
        </fieldset>
      )}
      {retypes.length > 0 && (
        <div className="schema-inputs">
          {retypes.map(({ path, from, to, conversion }) => (
            <EditInput
              key={path}
              input={{
                kind: 'code',
                label: `Convert ${path} from ${from} to ${to}`,
                placeholder: '|thing| the new value',
                hint: conversion
                  ? undefined
                  : 'Without a callback, values that fit are kept and the others get the default.',
              }}
              schema={plan.wanted}
              value={typed.get(path) ?? conversion}
              problem={problems.get(path)}
              onChange={(text) => setTyped(new Map(typed).set(path, text))}
            />
          ))}
        </div>
      )}
      {replaced.length > 0 && (
        <p className="schema-note tone-warning">
          <TriangleAlert /> The stored thing of {replaced.join(', ')} is replaced by the one in the
          file.
        </p>
      )}
      <RehearsalSection
        isRehearsing={isRehearsing}
        failure={failure}
        rehearsal={
          rehearsal && {
            ...rehearsal,
            findings: rehearsal.findings.filter(({ losesNothing }) => !losesNothing),
          }
        }
      />
      {script ? (
        <CodeView label="Script to run" code={script} />
      ) : (
        <p className="muted">With these choices nothing changes.</p>
      )}
    </Dialog>
  );
}
