// `npm run lint:imports`: the rules of .dependency-cruiser.js, and no circle of folders.
import { posix } from 'node:path';
import { cruise, format } from 'dependency-cruiser';
import config from '../.dependency-cruiser.js';

const isProductCode = (file) => /^src\/(?!testing\/)/.test(file) && !/\.test\.tsx?$/.test(file);

/** The folders that a file is in, as far down as they differ from those of `other`. */
function outermostApart(file, other) {
  const [parts, otherParts] = [file, other].map((path) => posix.dirname(path).split('/'));
  const split = parts.findIndex((part, index) => part !== otherParts[index]);
  return split < 0 ? `${parts.join('/')}/*` : parts.slice(0, split + 1).join('/');
}

/**
 * Arrows between the parts of one folder: its subfolders, and its own files (`*`) as one more. The
 * cruiser's own check of folders misses a circle between a folder and one inside it.
 */
function folderArrows(modules) {
  const arrows = new Map();
  for (const { source, dependencies } of modules.filter(({ source }) => isProductCode(source))) {
    for (const { resolved } of dependencies.filter(({ resolved }) => isProductCode(resolved))) {
      const [from, to] = [outermostApart(source, resolved), outermostApart(resolved, source)];
      if (from === to) continue;
      if (!arrows.has(from)) arrows.set(from, new Map());
      arrows.get(from).set(to, `${source} → ${resolved}`);
    }
  }
  return arrows;
}

/** Each circle as one import for each of its arrows. */
function findCircles(arrows) {
  const circles = [];
  const done = new Set();
  function visit(path) {
    const folder = path.at(-1);
    if (done.has(folder)) return;
    for (const next of arrows.get(folder)?.keys() ?? []) {
      if (!path.includes(next)) visit([...path, next]);
      else {
        const circle = path.slice(path.indexOf(next));
        circles.push(circle.map((from, index) => arrows.get(from).get(circle[index + 1] ?? next)));
      }
    }
    done.add(folder);
  }
  for (const folder of arrows.keys()) visit([folder]);
  return circles;
}

const { enhancedResolveOptions, ...options } = config.options;
const { output } = await cruise(
  ['src'],
  { ...options, validate: true, ruleSet: config },
  enhancedResolveOptions,
);
const report = await format(output, { outputType: 'err-long' });
if (report.exitCode) console.error(report.output);
const circles = findCircles(folderArrows(output.modules));
for (const circle of circles) console.error(`error: a circle of folders\n  ${circle.join('\n  ')}`);
process.exitCode = report.exitCode || circles.length ? 1 : 0;
