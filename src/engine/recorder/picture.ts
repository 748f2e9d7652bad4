// Chooses what the drawing of one step shows. Small data is drawn whole. Of large data only what the
// variables hold and what the latest steps touched is drawn, with the slots that lead there.
import { decodeUtf8 } from '../../base/byte-string.ts';
import { shorten } from '../../base/shorten.ts';
import {
  FOLDED_SLOTS,
  MAX_SLOTS,
  type Box,
  type OpenedBoxes,
  type Slot,
} from '../../protocol/stepping.ts';
import { List } from '../model/containers.ts';
import { Thing } from '../model/thing.ts';
import type { Contents } from './contents.ts';
import type { Container } from './kept.ts';
import { targetOf, type Moment } from './moment.ts';
import type { Key } from './write-log.ts';

const MAX_BOXES_WHEN_WHOLE = 24;
const MAX_BOXES = 80;
const MAX_KEY = 60;

export interface Subject {
  moment: Moment;
  root: Thing | null;
  /** What the variables hold. */
  held: Container[];
  /** What the steps up to this one touched, the latest first. */
  touched: Container[];
  opened: OpenedBoxes;
  numberOf(container: Container): number;
}

type AnyKey = Key | number;

/** A container that is to be drawn, with the keys that it shows. */
interface Chosen {
  distance: number;
  isRelation: boolean;
  keys: AnyKey[];
  /** How many of the keys are its first ones, with none left out between. */
  leadingCount: number;
}

class Picture {
  private readonly subject: Subject;
  private readonly wanted: Set<Container>;
  private readonly choices = new Map<Container, Pick<Chosen, 'keys' | 'leadingCount'>>();

  constructor(subject: Subject) {
    this.subject = subject;
    this.wanted = new Set([...subject.touched, ...subject.held]);
  }

  boxes(): Box[] {
    let chosen = this.choose(true);
    if (chosen.size > MAX_BOXES_WHEN_WHOLE) chosen = this.choose(false);
    return Array.from(chosen, ([container, choice]) => this.box(container, choice));
  }

  /** Breadth first, so that each box lies as near to its holder as it can. */
  private choose(isWhole: boolean): Map<Container, Chosen> {
    const { moment, root, held, touched, opened, numberOf } = this.subject;
    const chosen = new Map<Container, Chosen>();
    const most = isWhole ? MAX_BOXES_WHEN_WHOLE + 1 : MAX_BOXES;
    const add = (container: Container, distance: number, isRelation = false): void => {
      const known = chosen.get(container);
      if (known) known.isRelation ||= isRelation;
      else if (chosen.size < most) {
        chosen.set(container, { distance, isRelation, ...this.keysOf(container) });
      }
    };
    const expanded = new Set<Container>();
    const expand = (farthest = Infinity): void => {
      for (const [container, { keys, distance }] of chosen) {
        if (distance >= farthest) return;
        if (expanded.size === expanded.add(container).size) continue;
        const contents = moment.contentsOf(container);
        const showsAll = isWhole && keys.length === contents.size;
        for (const key of keys) {
          const target = targetOf(contents.valueAt(key));
          if (target && (showsAll || this.wanted.has(target) || numberOf(target) in opened)) {
            add(target, distance + 1, this.relationOf(container, key) !== undefined);
          }
        }
      }
    };

    if (root) add(root, 0);
    // What the root holds goes first, as the root stands above the variables: fewer arrows cross.
    expand(1);
    for (const container of held) add(container, 1);
    expand();
    // A write through `thing(id)`, or to the far side of a relation, may have no way to it in view.
    for (const container of touched) {
      const isStored = container instanceof Thing && moment.idOf(container) !== null;
      if (isStored && !chosen.has(container) && this.showsChange(container)) {
        add(container, 1);
        expand();
      }
    }
    return chosen;
  }

  private showsChange(thing: Thing): boolean {
    const { moment, touched } = this.subject;
    const contents = moment.contentsOf(thing);
    const isChangedPart = (part: Container): boolean =>
      !(part instanceof Thing) && part.owner === thing && moment.contentsOf(part).isChanged;
    return contents.isChanged || touched.some(isChangedPart);
  }

  private limitOf(container: Container): number {
    const { opened, numberOf } = this.subject;
    return Math.min(opened[numberOf(container)] ?? FOLDED_SLOTS, MAX_SLOTS);
  }

  private keysOf(container: Container): Pick<Chosen, 'keys' | 'leadingCount'> {
    let choice = this.choices.get(container);
    if (!choice) this.choices.set(container, (choice = this.pickKeys(container)));
    return choice;
  }

  private pickKeys(container: Container): Pick<Chosen, 'keys' | 'leadingCount'> {
    const contents = this.subject.moment.contentsOf(container);
    const limit = this.limitOf(container);
    const first = contents.firstKeys(limit);
    if (contents.size <= limit) return { keys: first, leadingCount: first.length };

    const notable = this.notableKeys(container, contents);
    let leadingCount = limit;
    const others = (): AnyKey[] =>
      notable.filter((key) => !first.slice(0, leadingCount).includes(key));
    while (leadingCount + others().length > limit) leadingCount--;
    const rest = container instanceof List ? others().sort((a, b) => +a - +b) : others();
    return { keys: [...first.slice(0, leadingCount), ...rest], leadingCount };
  }

  /** The keys of a large container that the run is busy with. */
  private notableKeys(container: Container, contents: Contents): AnyKey[] {
    const keys = new Set(contents.changedKeys());
    for (const item of this.wanted) {
      if (keys.size >= FOLDED_SLOTS - 3) break;
      // A list holds no lists or sets, and searching a long one for them would be a waste.
      const fits = container instanceof Thing || item instanceof Thing || item.kind === 'tuple';
      const key = fits && item !== container ? contents.keyOf(item) : undefined;
      if (key !== undefined) keys.add(key);
    }
    if (container instanceof List) keys.add(contents.size - 1);
    return [...keys];
  }

  private relationOf(container: Container, key: AnyKey): string | undefined {
    const relations = this.subject.moment.typeOf(container)?.relations;
    return typeof key === 'string' && relations && Object.hasOwn(relations, key)
      ? relations[key]
      : undefined;
  }

  private box(container: Container, { distance, isRelation, keys, leadingCount }: Chosen): Box {
    const { moment, root, numberOf } = this.subject;
    const contents = moment.contentsOf(container);
    const isThing = container instanceof Thing;
    const id = isThing ? moment.idOf(container) : null;
    const limit = this.limitOf(container);
    const { largestSize } = contents;
    const slots = keys.map((key, at): Slot => {
      const value = contents.valueAt(key);
      const target = targetOf(value);
      return {
        key: key instanceof Thing ? '' : shorten(decodeUtf8(String(key)), MAX_KEY),
        text: moment.label(value),
        target: target && numberOf(target),
        isChanged: contents.isChangedAt(key),
        relation: this.relationOf(container, key),
        followsGap:
          typeof key === 'number' ? at > 0 && keys[at - 1] !== key - 1 : at >= leadingCount,
      };
    });
    return {
      number: numberOf(container),
      kind: container === root ? 'root' : isThing ? 'thing' : container.kind,
      typeName: moment.typeNameOf(container),
      id,
      hasNewId: isThing && id !== null && moment.idOf(container, moment.step - 1) === null,
      isChanged: contents.isChanged,
      isRelation: isRelation && !isThing,
      slots,
      slotsLeftOut: contents.size - slots.length,
      mostLines: largestSize > limit ? limit + 1 : Math.max(largestSize, 1),
      distance,
    };
  }
}

export function drawBoxes(subject: Subject): Box[] {
  return new Picture(subject).boxes();
}
