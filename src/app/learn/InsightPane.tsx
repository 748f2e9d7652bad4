import { Database, Footprints, Network, RotateCw, type LucideIcon } from 'lucide-react';
import { useEffect, useState, type ReactElement, type ReactNode } from 'react';
import type { Lesson } from '../../lessons/chapters/lesson.ts';
import { showFailure } from '../state/notices.ts';
import { Stepper } from '../stepping/Stepper.tsx';
import { Button, IconButton } from '../ui/Button.tsx';
import { Lazy } from '../ui/Lazy.tsx';
import { OutcomeView } from '../value/OutcomeView.tsx';
import { startOf, type LessonData } from './lesson-data.ts';
import { useIsStacked } from './stacked.ts';
import type { Insight, InsightView } from './use-insight.ts';

const VIEWS: [InsightView, string, LucideIcon][] = [
  ['steps', 'Step through', Footprints],
  ['data', 'Data', Database],
  ['diagram', 'Diagram', Network],
];
const loadDiagram = (): Promise<typeof import('./LessonDiagram.tsx')> =>
  import('./LessonDiagram.tsx');

interface InsightPaneProps {
  lesson: Lesson;
  insight: Insight;
  /** In the editor. */
  code: string;
  /** As the last run left it. */
  data: LessonData | undefined;
}

function DataOrDiagram({ lesson, insight, data }: InsightPaneProps): ReactNode {
  const [atStart, setAtStart] = useState<LessonData>();
  useEffect(
    () => void startOf(lesson).then((start) => setAtStart(start.data), showFailure),
    [lesson],
  );
  const shown = data ?? atStart;
  if (!shown) return null;
  if (insight.view === 'diagram') return <Lazy load={loadDiagram} props={shown} />;
  return <OutcomeView outcome={shown.root} />;
}

/** Under a lesson's result: its steps, its data or its diagram. */
export function InsightPane(props: InsightPaneProps): ReactElement {
  const { lesson, insight, code, data } = props;
  // Such a lesson's code is a schema to compare with, and does not run as it stands.
  const views = VIEWS.filter(([id]) => id !== 'steps' || !lesson.appliesSchema);
  const { view } = insight;
  const isStacked = useIsStacked();
  const toggle = (wanted: InsightView): void => {
    if (wanted === view) insight.show(null);
    else if (wanted === 'steps') insight.stepThrough(code, { opensAt: data ? 'error' : 'start' });
    else insight.show(wanted);
  };
  const recordAgain = (
    <IconButton icon={RotateCw} label="Record again" onClick={() => insight.stepThrough(code)} />
  );
  return (
    <div className="insight">
      <div className="panel-bar">
        {views.map(([id, title, icon]) => (
          <Button
            key={id}
            small
            variant="ghost"
            icon={icon}
            aria-pressed={id === view}
            onClick={() => toggle(id)}
          >
            {title}
          </Button>
        ))}
        <span className="spacer" />
        {view && view !== 'steps' && (
          <span className="muted truncate">{data ? 'after your run' : 'at the start'}</span>
        )}
      </div>
      {view && (
        <section
          className="panel"
          aria-label={view === 'steps' ? 'Steps' : view === 'data' ? 'Data' : 'Diagram'}
        >
          {view === 'steps' ? (
            <Stepper stepping={insight.stepping} showsAllCode={isStacked} tools={recordAgain} />
          ) : (
            <DataOrDiagram {...props} />
          )}
        </section>
      )}
    </div>
  );
}
