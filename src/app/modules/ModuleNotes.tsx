// What the panel says under a module's packages: why it does not run, or how to try it.
import { Play } from 'lucide-react';
import type { ReactElement } from 'react';
import { BUNDLED_MODULES } from '../../modules/bundled.ts';
import { standInFor } from '../../modules/stand-ins.ts';
import { showPanel } from '../state/layout.ts';
import { showFailure } from '../state/notices.ts';
import { runCode } from '../state/run.ts';
import { Button } from '../ui/Button.tsx';
import { Sentence } from '../ui/Sentence.tsx';
import { STARTERS, type ModuleInfo } from './actions.ts';

function SampleCall({ name, files, isStandIn }: ModuleInfo): ReactElement {
  const { sampleCall } =
    files && isStandIn
      ? standInFor(files.source)
      : (BUNDLED_MODULES.find(({ code }) => code === files?.code) ?? STARTERS.javascript);
  const sample = name + sampleCall;
  return (
    <div className="module-note row">
      <Button
        small
        icon={Play}
        onClick={() => runCode(sample).then(() => showPanel('result'), showFailure)}
      >
        Try it
      </Button>
      <code>{sample}</code>
    </div>
  );
}

interface ModuleNotesProps {
  module: ModuleInfo;
  hasRequests: boolean;
  onStandIn(): void;
}

export function ModuleNotes({ module, hasRequests, onStandIn }: ModuleNotesProps): ReactElement {
  const { status, files, isStandIn } = module;
  if (files?.kind === 'repository') {
    return (
      <div className="module-note row">
        <Button small variant="primary" onClick={onStandIn}>
          Use a stand-in
        </Button>
        <span>
          <strong>Not running:</strong> a module from GitHub cannot be fetched here.
        </span>
      </div>
    );
  }
  const isRunning = status === 'running';
  return (
    <>
      {files && isStandIn && (
        <p className="module-note muted">
          This is a stand-in for {files.source.split(/[:@]/)[0]}. {standInFor(files.source).summary}
        </p>
      )}
      {!isRunning && (
        <p className="module-note">
          <strong>Not running:</strong> <Sentence text={status} />
        </p>
      )}
      {isRunning && files && !hasRequests && <SampleCall {...module} />}
      {!files && (
        <p className="module-note muted">A real node does not show the packages of its modules.</p>
      )}
    </>
  );
}
