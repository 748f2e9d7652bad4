// Advice for a value that the engine refused for its type.
import { kindsOfType } from '../../language/signature.ts';
import type { Node } from '../../language/syntax/ast.ts';
import { note, type Note } from '../advice/note.ts';
import { misfitNote } from '../advice/value-advice.ts';
import { type Expectation, expectationAt } from '../inference/expectation.ts';
import { typeNameOf } from '../inference/sketch.ts';
import { callAt, confirmed, type FailedRun } from './failed-run.ts';

/** The value that was refused: that of the entry or assignment, or the argument of that type. */
function refusedValue({ locus, range }: FailedRun, typeName: string): Node | undefined {
  const { part } = locus;
  if ('entries' in part)
    return part.entries.find(({ name }) => name.start === range.start)?.value ?? undefined;
  if ('assignment' in part) return part.assignment?.operator ? undefined : part.assignment?.value;
  const args = callAt(locus)?.args ?? [];
  const candidates = args.filter((arg) =>
    [typeName, 'any'].includes(typeNameOf(locus.sketch(arg))),
  );
  return args.length === 1 ? args[0] : candidates.length === 1 ? candidates[0] : undefined;
}

export function misfit(
  failure: FailedRun,
  place: string,
  wanted: string,
  typeName: string,
): Note | null {
  const { locus } = failure;
  const position = /^argument (\d+)/.exec(place)?.[1];
  const field = /`(\w+\.\w+)`/.exec(place)?.[1];
  const type = wanted
    .replace(/` or `/g, ' | ')
    .replace(/`/g, '')
    .replace(/^list\b(?! \|)/, position ? 'list' : '[]')
    .replace(/^set$/, position ? 'set' : '{}');
  const definition = type.replace(' or nil', '?');
  const said: Expectation = {
    definition,
    kinds: position ? kindsOfType(type) : undefined,
    place,
    field,
    isItem: /^each|^an item|^a value/.test(place),
    doubt: 0,
  };
  const value = position
    ? callAt(locus)?.args[Number(position) - 1]
    : refusedValue(failure, typeName);
  const at = value && locus.down(value);
  const isWhole =
    at &&
    (position ||
      !said.isItem ||
      callAt(locus)?.name.text.match(/^(push|add|unshift|set)$/) ||
      locus.part.kind === 'index' ||
      place.startsWith('a value'));
  if (at && isWhole)
    return misfitNote(
      at,
      expectationAt(at.path, locus.reading.inference) ?? said,
      confirmed(at.sketch(), typeName, locus),
    );
  const how = /^[A-Z]/.test(type)
    ? locus.enum(type)
      ? `${type}{NAME}`
      : `${type}{...}`
    : `${type.replace('?', '')}(value)`;
  return note(
    `Each value must have the type of its definition, and none is converted by itself. Give it as \`${how}\`, or change the definition with \`mod_type\`.`,
  );
}
