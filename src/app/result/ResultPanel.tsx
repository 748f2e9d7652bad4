import { Copy, Download, Eye, Play, TriangleAlert } from 'lucide-react';
import type { ReactElement } from 'react';
import './result.css';
import { formatCount } from '../../base/counts.ts';
import { revealInEditor } from '../code/current-editor.ts';
import { usePreferences, type ValueMode } from '../state/preferences.ts';
import { useRun, type Run } from '../state/run.ts';
import { Banner } from '../ui/Banner.tsx';
import { Button, IconButton } from '../ui/Button.tsx';
import { EmptyState } from '../ui/EmptyState.tsx';
import { Lazy } from '../ui/Lazy.tsx';
import { Sentence } from '../ui/Sentence.tsx';
import { shortcutText } from '../ui/shortcuts.ts';
import { ErrorView } from '../value/ErrorView.tsx';
import { isTabular } from '../value/TableView.tsx';
import { ValueView } from '../value/ValueView.tsx';
import { isContainer } from '../value/inline.tsx';
import { copyResult, downloadResult } from './export.ts';
import { useIsInEditor } from './in-editor.ts';
import { useThingLoader } from './thing-loader.ts';

const MODES: [ValueMode, string][] = [
  ['tree', 'Tree'],
  ['json', 'JSON'],
  ['table', 'Table'],
];

const loadAdvice = (): Promise<typeof import('./Advice.tsx')> => import('./Advice.tsx');
/** A result without its advice is still a result. */
const doWithout = (): void => {};

function ResultBar({ run: { outcome, preview, origin, request } }: { run: Run }): ReactElement {
  const preferred = usePreferences((state) => state.valueMode);
  const value = outcome.error ? undefined : outcome.value;
  const tabular = value !== undefined && isTabular(value);
  const shown = preferred === 'table' && !tabular ? 'tree' : preferred;
  const remarks = [
    origin && origin.text.length !== request.code.length && 'selection only',
    shown !== 'tree' && Array.isArray(value) && formatCount(value.length, 'item'),
  ];
  return (
    <div className="panel-bar result-bar">
      {value !== undefined && (
        <div className="result-modes" role="group" aria-label="View">
          {MODES.map(([mode, title]) => (
            <Button
              key={mode}
              small
              variant="ghost"
              aria-pressed={mode === shown}
              disabled={mode === 'table' && !tabular}
              onClick={() => usePreferences.setState({ valueMode: mode })}
            >
              {title}
            </Button>
          ))}
        </div>
      )}
      {value === undefined && (
        <span className="muted truncate result-failed">Failed in {request.scope}</span>
      )}
      {preview && (
        <span className="badge tone-info row result-preview">
          <Eye /> preview, not kept
        </span>
      )}
      <span className="spacer" />
      <span className="muted truncate">{remarks.filter(Boolean).join(' · ')}</span>
      <IconButton small icon={Copy} label="Copy result" onClick={copyResult} />
      <IconButton small icon={Download} label="Download result" onClick={downloadResult} />
    </div>
  );
}

function RunOutcome({ run }: { run: Run }): ReactElement {
  const { outcome, request, warnings, preview, origin, Note, hidesValue } = run;
  const inEditor = useIsInEditor(run);
  const mode = usePreferences((state) => state.valueMode);
  const things = useThingLoader(request.scope);
  const advice = <Lazy load={loadAdvice} props={{ run }} onFailure={doWithout} />;
  return (
    <>
      {Note && <Note run={run} />}
      {outcome.error ? (
        <ErrorView
          error={outcome.error}
          code={request.code}
          textBefore={origin?.text.slice(0, origin.offset)}
          onLocate={
            origin && inEditor ? ({ start }) => revealInEditor(origin.offset + start) : undefined
          }
          advice={advice}
        />
      ) : (
        // The ids in a preview may be of things that were never kept.
        !hidesValue && (
          <ValueView value={outcome.value} mode={mode} things={preview ? undefined : things} />
        )
      )}
      {!outcome.error && advice}
      {warnings.slice(0, 3).map((warning) => (
        <Banner key={warning} tone="warning" icon={TriangleAlert}>
          <Sentence text={warning} />
        </Banner>
      ))}
    </>
  );
}

/** A screen reader reads out a scalar or an error, but not the rows of a tree. */
function isBrief(run: Run | null): boolean {
  return !run || !!run.outcome.error || !isContainer(run.outcome.value);
}

export function ResultPanel(): ReactElement {
  const last = useRun((state) => state.last);
  const busy = useRun((state) => state.busySince !== null);
  return (
    <div className="panel">
      {last && !last.hidesValue && <ResultBar run={last} />}
      <section
        className="panel result"
        aria-label="Result"
        aria-busy={busy}
        aria-live={isBrief(last) ? 'polite' : 'off'}
      >
        {last ? (
          <RunOutcome run={last} />
        ) : (
          <EmptyState icon={Play} title="The result shows here">
            Press Run or <kbd>{shortcutText('Mod+Enter')}</kbd>.<br />
            With a selection, only that runs.
          </EmptyState>
        )}
      </section>
    </div>
  );
}
