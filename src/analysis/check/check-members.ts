// What follows a dot or stands in brackets, against the value before it.
import { ID_DEFINITION } from '../../language/definition.ts';
import { named } from '../../language/schema.ts';
import type { Link, LinkOf, NodeOf } from '../../language/syntax/ast.ts';
import { skippedLinks } from '../../language/syntax/walk.ts';
import { indexNote, missingIndexKeyNote } from '../advice/index-advice.ts';
import type { Locus } from '../advice/locus.ts';
import { likelyMemberNote, memberNote, startsStatement } from '../advice/member-advice.ts';
import { listed, note } from '../advice/note.ts';
import { scopeNote } from '../advice/scope-advice.ts';
import { spellingNote } from '../advice/spelling.ts';
import { semicolonNote } from '../habits/syntax-advice.ts';
import { stringValue } from '../inference/builtin-sketches.ts';
import { methodOf } from '../inference/builtins.ts';
import { namesOf } from '../inference/environment.ts';
import { fieldDefinition, ownMethods, propertiesOf } from '../inference/members.ts';
import { isThing, LIKELY, possibleKinds, type Sketch, typeNameOf } from '../inference/sketch.ts';
import { doubtAt, type ProblemList } from './problems.ts';

export function checkChain(locus: Locus, problems: ProblemList): void {
  const node = locus.part as NodeOf<'chain'>;
  const { source, environment } = locus;
  const [skipped] = skippedLinks(node);
  if (skipped)
    return problems.misleads(skipped, 'this never runs, since a `;` is missing before it', () =>
      semicolonNote(source, skipped.start),
    );
  const [first] = node.links;
  const last = node.links[node.links.length - 1];
  if (last.kind === 'property' && last.assignment && startsStatement(node, last, source)) {
    const range = { start: last.start, end: last.name.end };
    problems.misleads(range, 'this line goes on with the value on the line before it', () =>
      semicolonNote(source, last.start),
    );
  } else if (!node.head && environment.scope !== 'collection' && 'name' in first) {
    const range = { start: first.start, end: first.name.end };
    problems.fails(locus, range, 0, 'only a collection has stored properties', () =>
      scopeNote('code that reads or stores data', ['collection'], environment),
    );
  }
}

function isSkipped({ parent, part }: Locus): boolean {
  return parent?.kind === 'chain' && skippedLinks(parent).includes(part as Link);
}

/** Any key may be added to a plain thing, so only a name that looks like a slip is worth a word. */
function checkPlainThing(
  locus: Locus,
  link: LinkOf<'property' | 'method'>,
  receiver: Sketch,
  problems: ProblemList,
): void {
  const { name } = link;
  const isStored = link.kind === 'property' && link.assignment?.operator === null;
  if (isStored || !receiver.props || receiver.item || locus.reading.names.keys.has(name.text))
    return;
  const value = receiver.props.get(name.text);
  if (value || !locus.reading.code.environment.loaded) return;
  const advice = likelyMemberNote(locus, receiver, [...receiver.props.keys()]);
  if (!advice?.fixes.length) return;
  problems.fails(
    locus,
    name,
    Math.max(LIKELY, doubtAt(receiver, locus)),
    `this thing has no ${link.kind} \`${name.text}\``,
    () => advice,
  );
}

function checkModule(
  locus: Locus,
  { name }: LinkOf<'method'>,
  receiver: Sketch,
  problems: ProblemList,
): void {
  const functions = named(locus.environment.modules, receiver.name ?? '')?.functions;
  if (!functions || locus.reading.names.changes.has(receiver.name ?? '')) return;
  const names = namesOf(functions);
  problems.fails(
    locus,
    name,
    0,
    `module \`${receiver.name}\` exposes no \`${name.text}\``,
    () =>
      spellingNote(name, names) ??
      note(
        names.length
          ? `It exposes ${listed(names)}.`
          : `Send it a request: \`${receiver.name}({...}).then(|answer| ...)\`.`,
      ),
  );
}

export function checkMember(locus: Locus, problems: ProblemList): void {
  const link = locus.part as LinkOf<'property' | 'method'>;
  const { receiver, environment, source } = locus;
  const { name } = link;
  if (receiver.kind === 'unknown' || locus.reading.inference.callees.has(link) || isSkipped(locus))
    return;
  if (receiver.kind === 'module')
    return link.kind === 'method' ? checkModule(locus, link, receiver, problems) : undefined;
  const isField =
    receiver.kind === 'typed' && fieldDefinition(receiver.name, name.text, environment);
  if (link.kind === 'property' && isField && isField !== ID_DEFINITION) return;
  const kinds = possibleKinds(receiver);
  if (link.optional && /^(nil|error)$/.test(receiver.kind)) return;
  if (link.kind === 'method' && kinds.some((kind) => methodOf(kind, name.text))) return;
  if (kinds.includes('thing')) return checkPlainThing(locus, link, receiver, problems);
  const keys = [...propertiesOf(receiver, environment).keys()];
  if (receiver.kind === 'typed') {
    const holds = keys.includes(name.text) && propertiesOf(receiver, environment).get(name.text);
    if (holds && /closure|any/.test(holds)) return;
    if (named(ownMethods(receiver, environment), name.text)) return;
  }
  // The methods of a wrap are those of its type, which may be made later.
  if (/^(wrap|ano)$/.test(receiver.kind) && link.kind === 'method' && !locus.type(receiver.name))
    return;
  const what = link.kind === 'method' ? 'method' : isThing(receiver) ? 'field' : 'property';
  problems.fails(
    locus,
    name,
    doubtAt(receiver, locus),
    `type \`${typeNameOf(receiver)}\` has no ${what} \`${name.text}\``,
    () =>
      startsStatement(locus.parent, link, source)
        ? semicolonNote(source, link.start)
        : memberNote(locus, receiver, keys),
  );
}

export function checkIndex(locus: Locus, problems: ProblemList): void {
  const link = locus.part as LinkOf<'index' | 'slice'>;
  const { receiver } = locus;
  if (receiver.kind === 'unknown' || isSkipped(locus)) return;
  const label = typeNameOf(receiver);
  const doubt = doubtAt(receiver, locus);
  const isSequence = /^(list|tuple|str|bytes)$/.test(receiver.kind);
  if (!isSequence && !(isThing(receiver) && link.kind === 'index'))
    return problems.fails(locus, link, doubt, `type \`${label}\` takes no ${link.kind}`, () =>
      indexNote(locus, receiver),
    );
  if (link.kind === 'slice') return;
  const index = locus.sketch(link.index);
  const wanted = isSequence ? 'int' : 'str';
  if (index.kind !== 'unknown' && !possibleKinds(index).includes(wanted))
    return problems.fails(
      locus,
      link.index,
      Math.max(doubt, doubtAt(index, locus)),
      `type \`${label}\` takes an index of type \`${wanted}\`, not \`${typeNameOf(index)}\``,
      () => indexNote(locus, receiver),
    );
  const key = stringValue(link.index);
  if (
    key === undefined ||
    receiver.kind !== 'typed' ||
    named(ownMethods(receiver, locus.environment), key)
  )
    return;
  const keys = [...propertiesOf(receiver, locus.environment).keys()];
  if (!keys.includes(key))
    problems.fails(locus, link.index, doubt, `type \`${label}\` has no field \`${key}\``, () =>
      missingIndexKeyNote(locus, key, receiver, keys),
    );
}
