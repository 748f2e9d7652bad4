// Follows what code does to the inside of a list, set or thing.
import { type BuiltinCall, stringValue } from './builtin-sketches.ts';
import { itemSketch } from './members.ts';
import { doubted, GUESS, isKnown, LIKELY, merge, type Sketch, unrestricted } from './sketch.ts';

/** Follows what a method does to the value that it is called on. */
export function changeReceiver({ builtin: { name }, receiver, args, sketches }: BuiltinCall): void {
  if (!receiver || receiver.restriction) return;
  const key = stringValue(args[0]);
  if (name === 'to_type') Object.assign(receiver, { kind: 'typed', name: key, or: undefined });
  else if (name === 'set' && key !== undefined && sketches[1])
    setProperty(receiver, key, sketches[1]);
  else if (name === 'assign')
    for (const [k, v] of sketches[0]?.props ?? []) setProperty(receiver, k, v);
  else if (/^(push|unshift|fill|add)$/.test(name)) addItems(receiver, sketches);
  else if (name === 'splice') addItems(receiver, sketches.slice(2));
  else if (name.startsWith('extend') && sketches[0]) addItems(receiver, [itemSketch(sketches[0])]);
}

export function addItems(container: Sketch, added: Sketch[]): void {
  if (container.restriction || !added.length) return;
  const old = container.item;
  const item = merge([...(isKnown(old) ? [old] : []), ...added]);
  // An empty list has no item. An unknown one may stand for items of several kinds.
  const doubt = old?.kind === 'unknown' ? GUESS : LIKELY;
  container.item = isKnown(item) ? doubted(item, doubt) : doubted(old ?? item, GUESS);
}

/** Other code can change what is inside a value, once that has a name. */
export function held(sketch: Sketch): Sketch {
  if (sketch.item && !sketch.restriction) sketch.item = doubted(sketch.item, LIKELY);
  return sketch;
}

export function setProperty(thing: Sketch, key: string, value: Sketch, isCertain = false): void {
  if (thing.kind !== 'thing' || thing.restriction) return;
  const old = thing.props?.get(key);
  const isOverruled = !isCertain && old && (old.kind !== value.kind || old.name !== value.name);
  // A list that starts over most likely gets the same things again.
  if (old?.kind === value.kind && isKnown(old.item) && !value.item)
    value.item = doubted(old.item, GUESS);
  (thing.props ??= new Map()).set(
    key,
    doubted(held(unrestricted(value)), isOverruled || value.kind === 'nil' ? GUESS : LIKELY),
  );
}
