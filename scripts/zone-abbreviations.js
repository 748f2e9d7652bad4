// Rewrites the table behind `%Z` from this machine's copy of the public-domain tz database.
// Needs `zdump`. Run with: npx tsx scripts/zone-abbreviations.js
import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { listZoneNames } from '../src/engine/model/datetime/zone-names.ts';

const TARGET = new URL('../src/engine/model/datetime/abbreviation-table.ts', import.meta.url);
const DAY_MS = 86_400_000;

/** The names of a zone's offsets, each with the day from which it replaces an earlier name. */
function namesOf(zone) {
  const dump = execFileSync('zdump', ['-i', '-c', '1800,2040', zone], { encoding: 'utf8' });
  const nameByOffset = new Map();
  const entries = [];
  for (const line of dump.trim().split('\n').slice(1)) {
    // The name -00 marks a time when nobody lived there.
    const [date, , offset, name = ''] = line.replace(/\t-00$/, '\t+00\t-00').split('\t');
    // Mean solar times, which are off by seconds, are left to the default.
    if (offset.length > 5 && name === 'LMT') continue;
    const known = nameByOffset.get(offset);
    if (name === (known ?? '')) {
      nameByOffset.set(offset, name);
      continue;
    }
    const since = known === undefined ? '' : `@${Date.parse(date) / DAY_MS}`;
    entries.push(`${name}${offset}${since}`);
    nameByOffset.set(offset, name);
  }
  return entries.join(',');
}

const perZone = listZoneNames().map(namesOf);
const distinct = [...new Set(perZone)];
const wrap = (words) => words.join(' ').replace(/(.{1,99})(?: |$)/g, '$1\n');

writeFileSync(
  TARGET,
  `// Written by scripts/zone-abbreviations.js from the public-domain tz database.

/**
 * One word for each naming scheme. Its entries are a name and its offset, with \`@day\` (since the
 * epoch) where it replaces an earlier name for that offset. A lone comma is a scheme without names.
 */
export const SCHEMES = \`
${wrap(distinct.map((scheme) => scheme || ','))}\`;

/** The scheme of each zone, by the zone's index. */
export const SCHEME_OF_ZONE = \`
${wrap(perZone.map((scheme) => distinct.indexOf(scheme)))}\`;
`,
);
