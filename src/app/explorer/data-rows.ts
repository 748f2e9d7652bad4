import { formatCount, formatNumber } from '../../base/counts.ts';
import type { Client } from '../../protocol/client.ts';
import { toPlain } from '../../protocol/wire-value.ts';
import type { Place } from '../../tables/model/place.ts';
import { summarizeWire } from '../../protocol/wire-summary.ts';
import { fetchEntries, VALUE_AT, type Entry } from './queries.ts';
import { section, sectionId, setShownCount, shownCount, type ExplorerRow } from './rows.ts';
import { showInResult } from './show.ts';

function describe({ type, id, size, glimpse }: Entry): string {
  if (id !== null) {
    const name = glimpse === null ? '' : `${toPlain(glimpse)} · `;
    return `${name}${type === 'thing' ? '' : `${type} `}#${id}`;
  }
  if (size !== null) return `${type} of ${formatNumber(size)}`;
  if (type === 'bytes') return formatCount(Number(glimpse), 'byte');
  const plain = toPlain(glimpse);
  if (typeof plain !== 'string') return summarizeWire(glimpse, 40);
  return type === 'str' ? JSON.stringify(plain) : plain.replace(/\s+/g, ' ');
}

interface Branch {
  /** The row whose count of shown children applies. */
  id: string;
  /** What the ids of its children start with. */
  path: string;
  depth: number;
  place: Place;
  limit: number;
}

async function branchRows(
  client: Client,
  scope: string,
  branch: Branch,
): Promise<{ size: number; rows: ExplorerRow[] }> {
  const { place, depth, limit } = branch;
  const { size, entries } = await fetchEntries(client, scope, place, limit);
  const groups = entries.map(async (entry): Promise<ExplorerRow[]> => {
    const id = `${branch.path} ${JSON.stringify(entry.key)}`;
    const inner: Place =
      entry.id === null
        ? { thing: place.thing, steps: [...place.steps, entry.key] }
        : { thing: entry.id, steps: [] };
    const innerLimit = entry.size ? shownCount(id) : 0;
    const detail = describe(entry);
    const row: ExplorerRow = {
      id,
      depth,
      kind: 'code',
      label: String(entry.key),
      detail,
      tooltip: `${entry.key}: ${detail} (${entry.type})`,
      open: entry.size ? innerLimit > 0 : undefined,
      act: () => showInResult(`${VALUE_AT};`, { id: inner.thing, steps: inner.steps }),
    };
    if (!innerLimit) return [row];
    const { rows } = await branchRows(client, scope, {
      id,
      path: id,
      depth: depth + 1,
      place: inner,
      limit: innerLimit,
    });
    return [row, ...rows];
  });
  const rows = (await Promise.all(groups)).flat();
  if (size > entries.length) {
    rows.push({
      id: `${branch.path} more`,
      depth,
      kind: 'hint',
      label: `Show more (${formatNumber(size - entries.length)} left)`,
      act: () => setShownCount(branch.id, limit * 2),
    });
  }
  return { size, rows };
}

/** The collection's root, and what is open under it. */
export async function dataSection(client: Client, scope: string): Promise<ExplorerRow[]> {
  const id = sectionId('Data');
  const root = {
    id,
    path: scope,
    depth: 1,
    place: { thing: null, steps: [] },
    limit: shownCount(id, true),
  };
  const { size, rows } = await branchRows(client, scope, root);
  return section('Data', size, rows, 'Store some: .answer = 42');
}
