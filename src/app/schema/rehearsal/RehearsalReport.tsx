import { CircleCheck, CircleX, Info, TriangleAlert } from 'lucide-react';
import type { ReactElement } from 'react';
import { formatCount, formatNumber } from '../../../base/counts.ts';
import type { Finding } from '../../../evolution/rehearsal/findings.ts';
import type { Rehearsal } from '../../../evolution/rehearsal/rehearse.ts';
import { Sentence } from '../../ui/Sentence.tsx';

const ICONS = { error: CircleX, warning: TriangleAlert, info: Info, success: CircleCheck };

function verdictOf({
  error,
  isRefused,
  broken,
  altered,
  compared,
  brokenCode,
}: Rehearsal): [keyof typeof ICONS, string] {
  const alters = `alters ${formatCount(altered, 'stored thing')}`;
  if (isRefused) return ['error', 'ThingsDB refuses this change.'];
  if (broken)
    return [
      'warning',
      `This breaks ${formatCount(broken, 'stored thing')}${altered ? `, and alters ${formatNumber(altered)} more` : ''}.`,
    ];
  if (error) return ['warning', `This stops halfway${altered ? `, and ${alters}` : ''}.`];
  if (brokenCode.length)
    return ['warning', `This breaks stored code${altered ? `, and ${alters}` : ''}.`];
  if (altered) return ['info', `This ${alters}, and breaks none.`];
  return [
    'success',
    compared
      ? `This alters none of the ${formatCount(compared, 'instance')} compared.`
      : 'No stored instance is affected.',
  ];
}

function FindingView({ finding }: { finding: Finding }): ReactElement {
  const { severity, type, summary, count, examples } = finding;
  return (
    <li>
      <div>
        <span
          className={`badge tone-${severity === 'breaks' ? 'error' : 'info'}`}
        >{`${formatNumber(count)} ${type}`}</span>{' '}
        {summary}
      </div>
      {examples.map(({ id, text }, index) => (
        <code key={index} className="truncate" title={text}>
          <span className="muted">#{id}</span> {text}
        </code>
      ))}
      {count > examples.length && (
        <small className="muted">and {formatNumber(count - examples.length)} more</small>
      )}
    </li>
  );
}

export function RehearsalReport({ rehearsal }: { rehearsal: Rehearsal }): ReactElement {
  const [tone, verdict] = verdictOf(rehearsal);
  const { error, findings, brokenCode } = rehearsal;
  const Icon = ICONS[tone];
  return (
    <>
      <div className={`schema-note tone-${tone}`}>
        <Icon />
        <div>
          <strong>{verdict}</strong>
          {error && <p>{`${error.kind}: ${error.message}`}</p>}
        </div>
      </div>
      {findings.length + brokenCode.length > 0 && (
        <ul className="rehearsal-findings">
          {brokenCode.map(({ path, message }) => (
            <li key={path}>
              <div>
                <span className="badge tone-error">{path}</span> <Sentence text={message} />
              </div>
            </li>
          ))}
          {findings.map((finding, index) => (
            <FindingView key={index} finding={finding} />
          ))}
        </ul>
      )}
    </>
  );
}
