import { Network } from 'lucide-react';
import { useMemo, useState, type ReactElement } from 'react';
import { Diagram } from '../schema/diagram/Diagram.tsx';
import { graphOf } from '../schema/diagram/graph.ts';
import { layOut } from '../schema/diagram/layout.ts';
import { EmptyState } from '../ui/EmptyState.tsx';
import type { LessonData } from './lesson-data.ts';

const USUAL_SPACE = { width: 600, height: 400 };

export default function LessonDiagram({ schema, counts }: LessonData): ReactElement {
  const layout = useMemo(() => layOut(graphOf(schema), USUAL_SPACE), [schema]);
  const [selected, setSelected] = useState<string | null>(null);
  if (layout.boxes.length === 0) {
    return (
      <EmptyState icon={Network} title="No types yet">
        Types and enums show here once code has made them.
      </EmptyState>
    );
  }
  return (
    <Diagram
      ref={null}
      layout={layout}
      counts={counts}
      selected={selected}
      onSelect={setSelected}
    />
  );
}
