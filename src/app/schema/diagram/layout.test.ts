import { expect, test } from 'vitest';
import { EMPTY_SCHEMA } from '../../../language/schema.ts';
import { graphOf } from './graph.ts';
import { layOut } from './layout.ts';
import { curveOf } from './lines.ts';

function typeOf(name, fields) {
  const list = Object.entries(fields).map(([name, definition]) => ({ name, definition }));
  return { name, serial: '', flags: [], methods: [], fields: list };
}

test('each end of a line says how many of its things the other side has', () => {
  const types = [
    typeOf('Post', { author: 'User?', editor: 'User', readers: '&[User]', title: 'str' }),
    typeOf('User', { posts: '{Post}' }),
  ];
  const relations = [
    [
      { type: 'Post', field: 'author' },
      { type: 'User', field: 'posts' },
    ],
  ];
  const end = ({ box, field, cardinality }) => [box, field, cardinality].filter(Boolean).join(' ');
  const { links } = graphOf({ ...EMPTY_SCHEMA, types, relations });
  expect(links.map(({ kind, from, to }) => `${kind}: ${end(from)} - ${end(to)}`)).toEqual([
    'relation: User posts 0..1 - Post author *',
    'reference: Post editor - User 1',
    'reference: Post readers - User *',
  ]);
});

const ON_ONE_SPOT = ['Type1', 'Type2', 'Type3', 'Gone'].map((name) => ({
  name,
  x: -50,
  y: -50,
  width: 0,
}));

test.each([{ pins: [] }, { pins: ON_ONE_SPOT }])(
  '60 types with cycles, loops and awkward names do not overlap: %#',
  ({ pins }) => {
    const names = ['constructor', '__proto__', ...Array.from({ length: 58 }, (_, n) => `Type${n}`)];
    const types = names.map((name, n) =>
      typeOf(name, n > 50 ? {} : { next: `${names[(n * 7 + 1) % 50]}?`, self: `[${name}]` }),
    );
    const { boxes, links, x, y, width, height } = layOut(
      graphOf({ ...EMPTY_SCHEMA, types }),
      { width: 800, height: 700 },
      pins,
    );
    expect(boxes).toHaveLength(60);
    for (const a of boxes) {
      expect(
        a.x >= x && a.y >= y && a.x + a.width <= x + width && a.y + a.height <= y + height,
      ).toBe(true);
      const overlapping = boxes.filter(
        (b) =>
          a.x < b.x + b.width &&
          b.x < a.x + a.width &&
          a.y < b.y + b.height &&
          b.y < a.y + a.height,
      );
      expect(overlapping).toEqual([a]);
    }
    expect(links.map(curveOf).join()).not.toMatch(/NaN|undefined/);
  },
);
