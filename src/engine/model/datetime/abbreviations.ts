import { DAY } from '../../../base/calendar.ts';
import { SCHEME_OF_ZONE, SCHEMES } from './abbreviation-table.ts';
import { offsetText, type DateTime } from './datetime.ts';
import type { TimeZone } from './zones.ts';

interface OffsetName {
  name: string;
  offset: number;
  /** In local seconds. */
  since: number;
}

const ENTRY = /(-00(?=\+)|[A-Za-z]*)([+-])(\d\d)(\d\d)?(\d\d)?(?:@(-?\d+))?/g;
const namesByZone = new Map<TimeZone, OffsetName[]>();

function namesOf(zone: TimeZone): OffsetName[] {
  let names = namesByZone.get(zone);
  if (!names) {
    const word = (table: string, index: number): string => table.trim().split(/\s/)[index];
    const scheme = word(SCHEMES, Number(word(SCHEME_OF_ZONE, zone.index)));
    names = [...scheme.matchAll(ENTRY)].map(
      ([, name, sign, hours, minutes = 0, rest = 0, day]) => ({
        name,
        offset: Number(`${sign}1`) * (Number(hours) * 3600 + Number(minutes) * 60 + Number(rest)),
        since: day === undefined ? -Infinity : Number(day) * DAY,
      }),
    );
    namesByZone.set(zone, names);
  }
  return names;
}

/** What `%Z` gives, such as `CEST`. `Intl` knows these only for the zones near each locale. */
export function abbreviation({ zone, offset, seconds }: DateTime): string {
  // The server's C library names every fixed offset so.
  if (!zone) return offset === 0 ? 'GMT' : 'UTC';
  const found = namesOf(zone).findLast(
    (entry) => entry.offset === offset && entry.since <= seconds + offset,
  );
  if (found?.name) return found.name;
  return offset % 60 === 0 ? offsetText(offset).replace(/00$/, '') : 'LMT';
}
