// What a record did, in words for the Changes panel.
import { decodeUtf8 } from '../../../base/byte-string.ts';
import { isName } from '../../../language/names.ts';
import { shortScopeName } from '../../../language/scope-name.ts';
import type { Change, ChangeSummary } from '../../../protocol/playground.ts';
import { ownerKey, type List, type ThingSet } from '../../model/containers.ts';
import { Room } from '../../model/room.ts';
import { summarize } from '../../model/summarize.ts';
import type { Thing } from '../../model/thing.ts';
import type { Value } from '../../model/value.ts';
import type { Home } from './listing.ts';
import type { ListingChange } from './listings.ts';
import { schema, type SchemaDatum } from './schema-listings.ts';
import { describeSchemaChanges, type Described } from './schema-summary.ts';
import type { Splice, ThingEdits, ThingJournal } from './thing-journal.ts';

const MAX_LISTED = 200;

export class SummaryBuilder {
  private readonly changes: Change[] = [];
  private total = 0;
  private home!: Home;

  enter(home: Home): void {
    this.home = home;
  }

  finish(): ChangeSummary {
    return { changes: this.changes, total: this.total };
  }

  addListings(changes: ListingChange[]): void {
    for (const { listing, key, before, after } of changes) {
      if (listing === schema) {
        const rows = describeSchemaChanges(before as SchemaDatum, after as SchemaDatum);
        for (const row of rows) this.add(() => row);
      }
      const [old, now] = [before, after].map(
        (data) => data && listing.describe?.(this.home, key, data),
      );
      const shown = now ?? old;
      if (!shown) continue;
      const { subject, name } = shown;
      this.add(() => ({ subject, name, before: old?.text, after: now?.text }));
    }
  }

  /** Edits come before new things, of which there can be very many. */
  addThings(journal: ThingJournal): void {
    for (const [thing, edits] of journal.things) {
      if (journal.isKept(thing)) this.addEdits(journal, thing, edits);
    }
    for (const [list, { steps, growth }] of journal.lists) {
      if (!isShown(journal, list)) continue;
      if (!steps) this.addRewritten(list, list.items.length - growth);
      for (const splice of steps ?? []) this.addSplice(list, splice);
    }
    for (const [set, { steps, growth }] of journal.sets) {
      if (!isShown(journal, set)) continue;
      if (!steps) this.addRewritten(set, set.size - growth);
      for (const { member, isAdded } of steps ?? []) {
        const [before, after] = isAdded ? [undefined, member] : [member, undefined];
        this.addValue(() => pathOf(set.owner!, ownerKey(set)), before, after);
      }
    }
    for (const [room, before] of journal.roomNames) {
      if (!journal.isKept(room) || room.name === before) continue;
      const names = { before: summarize(before), after: summarize(room.name) };
      this.add(() => ({ ...titleOf(room), ...names }));
    }
    this.addItems(journal.storedNewItems());
    for (const item of journal.droppedItems.values()) {
      this.add(() => ({ ...titleOf(item), before: summarize(item) }));
    }
  }

  addItems(items: (Thing | Room)[]): void {
    for (const item of items) this.add(() => ({ ...titleOf(item), after: summarize(item) }));
  }

  private addEdits(journal: ThingJournal, thing: Thing, edits: ThingEdits): void {
    const { total } = this;
    for (const [key, before] of edits.before) {
      const after = thing.get(key);
      if (before !== after) this.addValue(() => pathOf(thing, key), before, after, journal);
    }
    if (!edits.isReshaped || this.total > total) return;
    const { type, restriction } = thing.shape;
    const now = type?.name ?? (restriction ? `thing<${restriction.text}>` : 'thing');
    this.add(() => ({ ...titleOf(thing), after: now }), 'changed');
  }

  private addSplice(list: List, { start, removed, inserted }: Splice): void {
    for (let i = 0; i < Math.max(removed.length, inserted.length); i++) {
      if (removed[i] === inserted[i]) continue;
      const name = (): string => `${pathOf(list.owner!, ownerKey(list))}[${start + i}]`;
      this.addValue(name, removed[i], inserted[i]);
    }
  }

  private addRewritten(container: List | ThingSet, sizeBefore: number): void {
    this.add(() => ({
      subject: 'property',
      name: pathOf(container.owner!, ownerKey(container)),
      before: countOf(sizeBefore),
      after: summarize(container),
    }));
  }

  private addValue(
    name: () => string,
    before: Value | undefined,
    after: Value | undefined,
    journal?: ThingJournal,
  ): void {
    this.add(() => ({
      subject: 'property',
      name: name(),
      before: before === undefined ? undefined : textBefore(before, journal),
      after: after === undefined ? undefined : summarize(after),
    }));
  }

  /** Takes a function, since a run with a million changes cannot afford a text for each. */
  private add(describe: () => Described, action?: Change['action']): void {
    if (this.total++ >= MAX_LISTED) return;
    const { subject, name, before, after } = describe();
    const change: Change = {
      action:
        action ?? (before === undefined ? 'added' : after === undefined ? 'removed' : 'changed'),
      subject,
      scope: shortScopeName(this.home.scope.name),
      name,
    };
    if (before !== undefined) change.before = before;
    if (after !== undefined) change.after = after;
    this.changes.push(change);
  }
}

/** False for a list or set that a property got in this run, and that is shown whole there. */
function isShown(journal: ThingJournal, container: List | ThingSet): boolean {
  if (!journal.isKept(container.owner)) return false;
  const before = journal.things.get(container.owner!)?.before;
  return !before?.has(ownerKey(container)) || before.get(ownerKey(container)) === container;
}

/** A list that was changed and then replaced no longer shows what it was, but its size is known. */
function textBefore(value: Value, journal: ThingJournal | undefined): string {
  const listEdits = journal?.lists.get(value as List);
  if (listEdits) return countOf((value as List).items.length - listEdits.growth);
  const setEdits = journal?.sets.get(value as ThingSet);
  return setEdits ? countOf((value as ThingSet).size - setEdits.growth) : summarize(value);
}

function countOf(size: number): string {
  return size === 1 ? '1 item' : `${size} items`;
}

function titleOf(item: Thing | Room): Pick<Change, 'subject' | 'name'> {
  return { subject: item instanceof Room ? 'room' : 'thing', name: `#${item.id}` };
}

function pathOf({ id }: Thing, key: string): string {
  return isName(key) ? `#${id}.${decodeUtf8(key)}` : `#${id}[${summarize(key)}]`;
}
