import type { Merged } from '../../../evolution/apply/merge.ts';
import { pathOf } from '../../../evolution/migration/lineage.ts';
import { named, type Schema } from '../../../language/schema.ts';
import { graphOf, type Box, type Graph, type Row } from './graph.ts';

/** The wanted schema with what it lacks of the stored one, and a mark on all that differs. */
export function markedGraph(stored: Schema, { wanted, lineage }: Merged): Graph {
  const [before, after] = [graphOf(stored), graphOf(wanted)];
  const survivors = new Set(lineage.values());

  function markRow(row: Row, box: Box, old: Box): Row {
    const origin =
      row.kind === 'more' ? pathOf(old.name, '') : lineage.get(pathOf(box.name, row.name));
    if (!origin) return { ...row, mark: 'added' };
    const oldRow = old.rows.find(({ name }) => pathOf(old.name, name) === origin);
    return oldRow?.name === row.name && oldRow.content === row.content
      ? row
      : { ...row, mark: 'changed' };
  }

  const boxes = after.boxes.map((box): Box => {
    const old = named(before.boxes, lineage.get(box.name) ?? '');
    if (!old) return { ...box, mark: 'added' };
    const removed = old.rows.filter(
      ({ name, kind }) => kind !== 'more' && !survivors.has(pathOf(old.name, name)),
    );
    const isSame = old.name === box.name && `${old.tags}` === `${box.tags}`;
    return {
      ...box,
      formerName: old.name,
      mark: isSame ? undefined : 'changed',
      rows: [
        ...box.rows.map((row) => markRow(row, box, old)),
        ...removed.map((row): Row => ({ ...row, mark: 'removed' })),
      ],
    };
  });
  for (const box of before.boxes) {
    if (!survivors.has(box.name) && !named(boxes, box.name))
      boxes.push({ ...box, mark: 'removed' });
  }
  // In the order of the stored names, so that boxes keep their places while a name is typed.
  const key = ({ formerName, name }: Box): string => formerName ?? name;
  return { boxes: boxes.sort((a, b) => (key(a) < key(b) ? -1 : 1)), links: after.links };
}
