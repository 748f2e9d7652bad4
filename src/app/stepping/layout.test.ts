import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Placements } from './layout.ts';

const MOST_LINES = [3, 1, 11, 2, 5, 1, 4, 2];

function viewOf(drawn) {
  const boxes = drawn.map(([number, distance]) => ({
    number,
    kind: 'thing',
    distance,
    mostLines: MOST_LINES[number],
    slots: drawn.slice(0, MOST_LINES[number]).map(([target]) => ({ target })),
  }));
  return { index: 0, calls: [{ variables: [], variablesLeftOut: 0 }], boxes };
}

const steps = fc.array(
  fc.uniqueArray(fc.tuple(fc.nat(MOST_LINES.length - 1), fc.integer({ min: 1, max: 3 })), {
    selector: ([number]) => number,
  }),
  { minLength: 2 },
);

test('whatever comes and goes, boxes stay where they were and never overlap', () => {
  const holds = fc.property(steps, (all) => {
    const placements = new Placements();
    let before = new Map();
    for (const drawn of all) {
      const { boxes } = placements.arrange(viewOf(drawn));
      for (const { box, column, top } of boxes) {
        if (before.has(box.number)) expect([column, top]).toEqual(before.get(box.number));
        const covered = boxes.filter(
          (other) =>
            other.column === column && other.top >= top && other.top <= top + box.mostLines + 1,
        );
        expect(covered).toHaveLength(1);
      }
      before = new Map(boxes.map(({ box, column, top }) => [box.number, [column, top]]));
    }
  });
  fc.assert(holds, { seed: 1, numRuns: 100 });
});
