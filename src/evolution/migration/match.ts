import type { Lineage } from './lineage.ts';

interface Named {
  name: string;
}

export interface Match<T> {
  kept: [from: T, to: T][];
  removed: T[];
  added: T[];
}

/**
 * Pairs the parts of two schemas by their lineage. A part that was deleted and made again under its
 * name counts as kept, since deleting it on a cluster would take its data along.
 * The prefixes turn a name into a path.
 */
export function match<T extends Named>(
  from: T[],
  to: T[],
  lineage: Lineage,
  [fromPrefix, toPrefix] = ['', ''],
  canBecome: (from: T, to: T) => boolean = () => true,
): Match<T> {
  const unclaimed = new Map(from.map((part) => [fromPrefix + part.name, part]));
  const origins = new Map<T, T>();
  const claim = (part: T, path = ''): void => {
    const origin = unclaimed.get(path);
    if (!origin || origins.has(part) || !canBecome(origin, part)) return;
    origins.set(part, origin);
    unclaimed.delete(path);
  };
  for (const part of to) claim(part, lineage.get(toPrefix + part.name));
  for (const part of to) claim(part, fromPrefix + part.name);
  return {
    kept: to.filter((part) => origins.has(part)).map((part) => [origins.get(part)!, part]),
    removed: [...unclaimed.values()],
    added: to.filter((part) => !origins.has(part)),
  };
}

export interface Moves {
  /** In an order in which no move lands on a taken place. */
  steps: { key: string; from: string; to: string }[];
  /** Where each key ends up. */
  places: Map<string, string>;
}

/**
 * Orders renames, or changes of an enum's values, which must be unique too. `places` has where each
 * key is now and `goals` where it must go; `reserved` places must end up free. Swaps, and keys
 * without a goal that are in the way, go through a spare place.
 */
export function orderMoves(
  start: Map<string, string>,
  goals: Map<string, string>,
  reserved: string[],
  spareFor: (place: string, attempt: number) => string,
): Moves {
  const places = new Map(start);
  const steps: Moves['steps'] = [];
  const wanted = new Set([...goals.values(), ...reserved]);
  const isTaken = (place: string): boolean => [...places.values()].includes(place);
  const move = (key: string, to: string): void => {
    steps.push({ key, from: places.get(key)!, to });
    places.set(key, to);
  };
  const moveAside = (key: string): void => {
    for (let attempt = 1; ; attempt++) {
      const spare = spareFor(places.get(key)!, attempt);
      if (!wanted.has(spare) && !isTaken(spare)) return move(key, spare);
    }
  };

  for (const [key, place] of start) if (!goals.has(key) && wanted.has(place)) moveAside(key);
  for (;;) {
    const open = [...goals].filter(([key, goal]) => places.get(key) !== goal);
    if (!open.length) return { steps, places };
    const ready = open.find(([, goal]) => !isTaken(goal));
    if (ready) move(...ready);
    else moveAside(open[0][0]);
  }
}

/** Renames for parts that share one set of names. Removed parts that are listed still exist. */
export function orderRenames(...matches: Match<Named>[]): Moves {
  const kept = matches.flatMap((found) => found.kept);
  const present = [...kept.map(([from]) => from), ...matches.flatMap((found) => found.removed)];
  return orderMoves(
    new Map(present.map(({ name }) => [name, name])),
    new Map(kept.map(([from, to]) => [from.name, to.name])),
    matches.flatMap((found) => found.added.map(({ name }) => name)),
    (name, attempt) => `${name}_old${attempt > 1 ? attempt : ''}`,
  );
}
