// What the Schema panel draws: the stored schema, with the files' definitions over it.
import { useCallback, useLayoutEffect, useMemo, useState, type RefObject } from 'react';
import { merge } from '../../evolution/apply/merge.ts';
import { readFullSchema } from '../../evolution/model/full-schema.ts';
import { definesNothing } from '../../evolution/wanted/defined.ts';
import { EMPTY_SCHEMA, fingerprint, type Schema } from '../../language/schema.ts';
import { readInstanceCounts, readSchema } from '../../protocol/read-schema.ts';
import type { Session } from '../../worker/session.ts';
import { useLive } from '../state/session.ts';
import type { Size } from './diagram/geometry.ts';
import { graphOf, type Graph } from './diagram/graph.ts';
import { layOut, type Layout } from './diagram/layout.ts';
import { markedGraph } from './diagram/marks.ts';
import { usePins } from './draft/memory.ts';
import { useDraft, type DraftState } from './draft/use-draft.ts';

/** A splitter that moves by less than this does not arrange the boxes anew. */
const SIZE_STEP = 50;
/** The panel's two bars. */
const BARS_HEIGHT = 76;

export interface Drawing extends DraftState {
  schema: Schema;
  /** Undefined until the schema has been read. */
  counts?: Map<string, number>;
  failure?: string;
  layout: Layout;
  differs: boolean;
}

function useSpace(panel: RefObject<HTMLElement | null>): Size {
  const [space, setSpace] = useState({ width: 800, height: 600 });
  useLayoutEffect(() => {
    const observer = new ResizeObserver(([{ contentRect }]) => {
      const [width, height] = [contentRect.width, contentRect.height - BARS_HEIGHT].map(
        (length) => Math.max(1, Math.round(length / SIZE_STEP)) * SIZE_STEP,
      );
      setSpace((last) =>
        last.width === width && last.height === height ? last : { width, height },
      );
    });
    observer.observe(panel.current!);
    return () => observer.disconnect();
  }, [panel]);
  return space;
}

export function useDrawing(scope: string, panel: RefObject<HTMLElement | null>): Drawing {
  const load = useCallback(
    async ({ client }: Session) => {
      // A user who may only read gets no closures, and so nothing to compare a file with.
      const full = await readFullSchema(client, scope).catch(() => undefined);
      const schema = full ?? (await readSchema(client, scope));
      return {
        text: JSON.stringify(schema),
        isFull: !!full,
        counts: await readInstanceCounts(client, scope, schema),
      };
    },
    [scope],
  );
  const { data, failure } = useLive(load);
  // Most runs and most keys leave the drawing as it is, and then it is not laid out again.
  const text = data?.text;
  const schema = useMemo((): Schema => (text ? JSON.parse(text) : EMPTY_SCHEMA), [text]);
  const { draft, trouble } = useDraft(data?.isFull ? schema : undefined);
  const { graphText, differs } = useMemo(() => {
    const hasDraft = draft && !definesNothing(draft.defined.schema);
    const merged = hasDraft && merge(schema, draft.defined.schema, draft.claims, new Map());
    const differs = !!merged && fingerprint(merged.wanted) !== fingerprint(schema);
    return {
      differs,
      graphText: JSON.stringify(merged ? markedGraph(schema, merged) : graphOf(schema)),
    };
  }, [schema, draft]);

  const space = useSpace(panel);
  const pins = usePins(scope);
  const layout = useMemo(
    () => layOut(JSON.parse(graphText) as Graph, space, pins),
    [graphText, space, pins],
  );
  return { schema, counts: data?.counts, failure, layout, differs, draft, trouble };
}
