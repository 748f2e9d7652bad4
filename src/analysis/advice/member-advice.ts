// Advice for what follows a dot, when the value before it has no such thing.
import { insertAt, replace } from '../../base/text-edits.ts';
import { accessor, quote } from '../../language/quote.ts';
import { named } from '../../language/schema.ts';
import type { Link, LinkOf, Name, Node, NodeOf } from '../../language/syntax/ast.ts';
import { stringValue } from '../inference/builtin-sketches.ts';
import { FUNCTIONS, methodOf, methodsNamed, methodsOf } from '../inference/builtins.ts';
import { namesOf } from '../inference/environment.ts';
import { itemSketch, ownMethods, propertiesOf } from '../inference/members.ts';
import { sketchDefinition } from '../inference/parameters.ts';
import { isCollection, isThing, type Sketch, typeNameOf } from '../inference/sketch.ts';
import { itemFieldNote, keyAsValueNote } from './callback-advice.ts';
import { DELETE_ABOUT, deletion, foreignFunctionNote, foreignMethodNote } from './foreign-calls.ts';
import { singular, type Locus } from './locus.ts';
import { mongoMethodCode, TEST_ABOUT } from './mongo.ts';
import { listed, note, type Note, rewrite } from './note.ts';
import { closest, plain, spellingNote } from './spelling.ts';

type Dotted = LinkOf<'property' | 'method'>;

export const FUTURE_ABOUT =
  'A future has no value until the query has ended. Do the rest inside its closure, `future(|| {...})`, or for a request to a module in `.then(|value| ...)`.';

export const STORED_FUTURE_ABOUT =
  'A future cannot be stored. Store the value from inside: `future(|| .name = ...)`, or for a request to a module `.then(|value| .name = value)`.';
export const NOW_ABOUT = '`now()` gives seconds as a float, and `datetime()` this moment.';
export const ID_ABOUT =
  'A thing has no id until it is stored, so `id()` gives nil. Store it first, as in `.item = thing`.';

/** Whether a link begins a line with no more indentation than its chain: a `;` may be missing. */
export function startsStatement(
  chain: Node | Link | undefined,
  link: Link,
  source: string,
): boolean {
  if (chain?.kind !== 'chain' || chain.start === link.start) return false;
  const lineBefore = (offset: number): string =>
    source.slice(source.lastIndexOf('\n', offset - 1) + 1, offset);
  const indent = lineBefore(link.start);
  return !indent.trim() && indent.length <= lineBefore(chain.start).search(/\S|$/);
}

function nextLink({ parent, part }: Locus): Link | undefined {
  return parent?.kind === 'chain'
    ? parent.links[parent.links.indexOf(part as Link) + 1]
    : undefined;
}

function nilNote(locus: Locus, link: Link): Note {
  const before = locus.receiverText;
  const why = /\.find\(.*\)$/s.test(before)
    ? '`find` gives nil when no item passes its test.'
    : /\.(each|clear|to_type)\(.*\)$/s.test(before)
      ? 'That method gives nil: for a result, use `map` or `filter`.'
      : `\`${before.length < 40 ? before : 'The value before it'}\` is nil here.`;
  // Skipping a change would hide that it is not made.
  const isChange =
    link.kind === 'method' && methodsNamed(link.name.text).some(({ effect }) => effect !== 'none');
  if (!('name' in link) || link.optional || isChange || ('assignment' in link && link.assignment))
    return note(`${why} Give it a value first, or test it with \`if\`.`);
  return note(
    `${why} With \`..\` the result is nil too, instead of an error.`,
    `Change to ..${link.name.text}`,
    insertAt(link.start, '.'),
  );
}

/** For a value that stands in for another: what is wanted is one step further. */
export function standInNote(locus: Locus, receiver: Sketch): Note | null {
  const link = locus.part as Link;
  const step = (about: string, method: string): Note =>
    note(about, `Add .${method}()`, insertAt(link.start, `.${method}()`));
  switch (receiver.kind) {
    case 'nil':
      return nilNote(locus, link);
    case 'wrap':
      return step(
        'A wrap only decides what an answer shows. `unwrap()` gives the thing inside it.',
        'unwrap',
      );
    case 'mpdata':
      return step('This is packed data, ready to be sent. `load()` unpacks it.', 'load');
    case 'future':
      return note(FUTURE_ABOUT);
    case 'closure':
      return receiver.callable?.params?.length
        ? note(
            `This is a closure. It is called with parentheses: \`(${receiver.callable.params.join(', ')})\`.`,
          )
        : step('This is a closure that has not been called.', 'call');
    case 'error':
      return note(
        'This is an error, which `try` gave as a value. Test it with `is_err(value)` first; `msg()` and `code()` tell what went wrong.',
      );
    case 'enum':
      return step(
        'A member is not its value. `value()` gives that, and `name()` its name.',
        'value',
      );
    default:
      return null;
  }
}

function rootNote(locus: Locus, link: Dotted): Note | null {
  const { name } = link;
  const ofItem =
    link.kind === 'property' ? itemFieldNote({ ...name, start: link.start }, locus) : null;
  if (ofItem) return ofItem;
  const { bindings, defined } = locus.reading.names;
  const isVariable = bindings.has(name.text);
  const isCalled = link.kind === 'method' && (defined?.has(name.text) || FUNCTIONS.has(name.text));
  if (!isVariable && !isCalled) return null;
  const about = `\`${name.text}\` is ${isVariable ? 'a variable' : 'called by its name'}. With a dot, it is looked for in the collection.`;
  return note(about, `Change to ${name.text}`, replace({ start: link.start, end: name.start }, ''));
}

/** For `.users.name`, where each item has the name. */
function eachItemNote(locus: Locus, link: Dotted, receiver: Sketch): Note | null {
  if (!isCollection(receiver)) return null;
  const item = itemSketch(receiver);
  const word = link.name.text;
  const has =
    link.kind === 'property'
      ? propertiesOf(item, locus.environment).has(word)
      : (methodOf(item.kind, word) ?? named(ownMethods(item, locus.environment), word));
  if (!has) return null;
  const one = locus.freshName(singular(locus.receiverText));
  const walk = link.kind === 'property' && link.assignment ? 'each' : 'map';
  const isFiltered = /\.filter\(.*\)$/s.test(locus.receiverText);
  const pick = isFiltered
    ? '`find` gives one item where `filter` gives them all'
    : `\`${receiver.kind === 'set' ? '.one()' : '[0]'}\` picks one`;
  return rewrite(
    `This is a ${receiver.kind}, and \`${word}\` belongs to its items. \`${walk}\` goes over each, and ${pick}.`,
    link,
    `.${walk}(|${one}| ${one}${locus.text(link)})`,
  );
}

/** Whether a variable is given one of the keys, or goes over some thing's keys. */
function holdsKey(variable: string, keys: string[], { reading }: Locus): boolean {
  return !!reading.names.bindings
    .get(variable)
    ?.some((one) =>
      one.kind === 'assign'
        ? keys.includes(stringValue(one.assignment.value) ?? '')
        : /^(k|key|field|prop)$/.test(variable),
    );
}

export function missingKeyNote(locus: Locus, name: Name, receiver: Sketch, keys: string[]): Note {
  const link = locus.part as LinkOf<'property' | 'index'>;
  const has = keys.length ? `It has ${listed(keys)}.` : 'It is still empty.';
  if (
    link.kind === 'property' &&
    holdsKey(name.text, keys, locus) &&
    receiver.kind === 'thing' &&
    locus.parent?.start !== link.start
  )
    return rewrite(
      `After a dot, \`${name.text}\` is the key itself. For the key that the variable holds, use brackets.`,
      { start: link.start, end: name.end },
      `[${name.text}]`,
    );
  if (named(ownMethods(receiver, locus.environment), name.text))
    return note(
      `\`${name.text}\` is a method, which all instances share. It is changed with \`mod_type('${receiver.name}', 'mod', '${name.text}', |this| ...)\`.`,
    );
  if (receiver.kind === 'typed') {
    const definition =
      (link.assignment && sketchDefinition(locus.sketch(link.assignment.value))) || 'str';
    const add = `mod_type(${quote(receiver.name ?? '')}, 'add', ${quote(name.text)}, ${quote(definition)})`;
    const about = `An instance has only the fields of its type. ${has} A new one is added with \`${add}\`.`;
    return link.assignment
      ? note(about, `Add the field ${name.text}`, insertAt(locus.path[0].start, `${add};\n`))
      : note(about);
  }
  const dashed = /^-[A-Za-z]\w*/.exec(locus.source.slice(link.end, link.end + 80))?.[0];
  if (dashed && link.kind === 'property')
    return rewrite(
      "A dash in a name is a minus sign. Write `_`, or give the key as a string: `.set('a-b', value)`.",
      { start: link.end, end: link.end + 1 },
      '_',
    );
  const owner = locus.text(locus.receiverRange);
  const next = nextLink(locus);
  const key = link.kind === 'index' ? locus.text(link.index) : quote(name.text);
  if (link.assignment) {
    const start = locus.sketch(link.assignment.value).kind === 'str' ? "''" : '0';
    const about = `\`${link.assignment.operator}=\` changes a value that is there already. \`get\` gives a first value where there is none.`;
    const target = locus
      .text({ start: link.start, end: link.assignment.value.start })
      .replace(/\s*\S+=\s*$/, '');
    return rewrite(
      about,
      link,
      `${target} = ${owner}.get(${key}, ${start}) ${link.assignment.operator} ${locus.operand(link.assignment.value).replace(/^\(([\w.]+)\)$/, '$1')}`,
    );
  }
  const isFilled =
    next?.kind === 'method'
      ? /^(push|extend|unshift|append|add|set)$/.test(next.name.text)
      : next?.assignment;
  if (next && isFilled && !locus.runsLater && link.kind === 'property') {
    const empty =
      next.kind !== 'method' || next.name.text === 'set'
        ? '{}'
        : next.name.text === 'add'
          ? 'set()'
          : '[]';
    const first = `${owner}${accessor(name.text)} = ${empty};`;
    const about = `Nothing is made on first use: it must exist before something can go into it.`;
    return locus.path.length === 2 || !owner
      ? note(about, `Add ${first}`, insertAt(locus.path[0].start, `${first}\n`))
      : note(about);
  }
  const fallback = `\`${owner}.get(${key})\` gives nil for a missing key, and \`${owner}.has(${key})\` tests for it.`;
  const holder = locus.up().parent;
  const isAsked =
    holder &&
    (/^(if|logical|ternary|prefix)$/.test(holder.kind) ||
      /^is_nil\(|[=!]= nil$/.test(locus.text(holder)));
  if (!owner && isAsked && !next)
    return rewrite(`A missing key is an error, not nil. ${fallback}`, link, `.get(${key})`);
  if (!owner)
    return note(
      `Nothing is stored under this name yet: \`.${name.text} = ...\` stores it. ${keys.length ? `The collection has ${listed(keys)}. ` : ''}${fallback}`,
    );
  const about = `A missing key is an error, not nil. ${has} ${fallback}`;
  return next ? note(about) : rewrite(about, link, `.get(${key})`);
}

/** For `x.abs()` and `x.is_nil()`: a function that was called as a method. */
function functionCallNote(locus: Locus, link: Dotted): Note | null {
  const builtin = [...FUNCTIONS.values()].find(({ name }) => plain(name) === plain(link.name.text));
  if (!builtin?.params.length || builtin.effect !== 'none' || builtin.scopes.length < 3)
    return null;
  const args = [
    locus.receiverText,
    ...(link.kind === 'method' ? link.args.map((arg) => locus.text(arg)) : []),
  ];
  if (args.length > builtin.params.length) return null;
  return locus.rewrite(
    `\`${builtin.name}\` is a function: the value goes between its parentheses.`,
    `${builtin.name}(${args.join(', ')})`,
  );
}

/** Advice that points at one thing that was meant. `keys` are the properties that the receiver has. */
export function likelyMemberNote(locus: Locus, receiver: Sketch, keys: string[]): Note | null {
  const link = locus.part as Dotted;
  const { name } = link;
  const isRoot = locus.parent?.start === link.start;
  const builtIn = namesOf(methodsOf(receiver.kind));
  const methods = [...namesOf(ownMethods(receiver, locus.environment)), ...builtIn];
  if (link.kind === 'method') {
    if (keys.includes(name.text) && !link.args.length)
      return rewrite(
        `\`${name.text}\` is a value and no method, so it takes no parentheses.`,
        link,
        `.${name.text}`,
      );
    const getter = keys.find((key) => plain(name.text) === `get${plain(key)}`);
    if (getter) return rewrite('A field is read by its name.', link, `.${getter}`);
    const mongo =
      isCollection(receiver) && mongoMethodCode(link, singular(locus.receiverText), locus.source);
    if (mongo) return rewrite(TEST_ABOUT, link, mongo);
    const isPlace = /^\w*(\.\w+)+$/.test(locus.receiverText);
    if (
      isPlace &&
      !link.args.length &&
      /^(del|delete|drop|unset)$/.test(name.text) &&
      !/^(typed|task)$/.test(receiver.kind)
    )
      return locus.rewrite(DELETE_ABOUT, deletion(locus.receiverText));
    return (
      (isRoot ? rootNote(locus, link) : null) ??
      spellingNote(
        name,
        methods.filter((method) => plain(method) === plain(name.text)),
      ) ??
      foreignMethodNote(locus, receiver) ??
      (receiver.kind === 'set' && methodOf('list', name.text)
        ? note(
            `A set has no order, and so no \`${name.text}\`. \`list(set)\` puts its things in a list.`,
            'Make it a list',
            replace(locus.receiverRange, `list(${locus.receiverText})`),
          )
        : null) ??
      (isRoot ? null : functionCallNote(locus, link)) ??
      eachItemNote(locus, link, receiver) ??
      spellingNote(name, [...methods, ...keys])
    );
  }
  const isRead = !link.assignment;
  const ownFirst = isRoot
    ? (rootNote(locus, link) ?? spellingNote(name, keys))
    : spellingNote(name, keys);
  if (ownFirst) return ownFirst;
  // Of a thing, most words are more likely a missing key than a method.
  const mayBeMethod =
    isRead && (!isThing(receiver) || /^(_?id|len|length|keys|values)$/.test(name.text));
  if (
    mayBeMethod &&
    builtIn.includes(name.text) &&
    !(isCollection(receiver) && name.text === 'count')
  )
    return rewrite(
      `\`${name.text}\` is a method, so it needs parentheses.`,
      link,
      `.${name.text}()`,
    );
  const similar = mayBeMethod && !isThing(receiver) ? closest(name.text, builtIn) : undefined;
  return (
    eachItemNote(locus, link, receiver) ??
    (mayBeMethod ? foreignMethodNote(locus, receiver) : null) ??
    (similar ? rewrite(`Did you mean \`${similar}()\`?`, link, `.${similar}()`) : null)
  );
}

/** As `likelyMemberNote`, with something to say in any case. */
export function memberNote(locus: Locus, receiver: Sketch, keys: string[]): Note {
  const link = locus.part as Dotted;
  const { name } = link;
  const chain = locus.parent as NodeOf<'chain'>;
  const isFirst = chain.links[0] === link;
  const ofKey =
    isFirst &&
    link.kind === 'property' &&
    receiver.kind === 'str' &&
    keyAsValueNote(chain.head, locus);
  if (ofKey) return ofKey;
  if (locus.receiverText === 'now()' && methodOf('datetime', name.text))
    return rewrite(NOW_ABOUT, locus.receiverRange, 'datetime()');
  const likely = receiver.kind === 'nil' ? null : likelyMemberNote(locus, receiver, keys);
  const advice = likely ?? standInNote(locus, receiver);
  if (advice) return advice;
  if (link.kind === 'property' && isThing(receiver))
    return missingKeyNote(locus, name, receiver, keys);
  const label = typeNameOf(receiver);
  if (receiver.kind === 'int' && /\.(push|add|extend|unshift)\(.*\)$/s.test(locus.receiverText))
    return note(
      'That method gives a count, and not the item or the list. It takes several items at once. To use an item afterwards, keep it in a variable first.',
    );
  if (link.kind === 'property' && /^(room|task|datetime|timeval|regex)$/.test(receiver.kind))
    return note(
      `A ${label} has no properties, only the methods ${listed(namesOf(methodsOf(receiver.kind)))}.`,
    );
  if (link.kind === 'property')
    return note(
      `Only a thing has properties, and this is of type \`${label}\`. ${isCollection(receiver) ? 'Pick an item first, or go over each with `map`.' : 'A thing is made with braces: `{name: value}`.'}`,
    );
  if (receiver.kind === 'typed' && /^(del|ren|clear|remove)$/.test(name.text)) {
    const field = stringValue(link.args[0]) ?? 'field';
    return note(
      `An instance always has all the fields of its type. Assign another value, or change the type: \`mod_type('${label}', '${name.text === 'ren' ? 'ren' : 'del'}', '${field}'${name.text === 'ren' ? ", 'new_name'" : ''})\`.`,
    );
  }
  if (receiver.kind === 'tuple' && methodOf('list', name.text)) return tupleNote(locus);
  if (receiver.kind === 'typed' && /^(to_type|restrict)$/.test(name.text))
    return note(
      `This is a \`${label}\` already. \`to_thing()\` makes it a plain thing again, and \`copy()\` gives a plain copy.`,
    );
  if (isThing(receiver) && methodsNamed(name.text).some(({ on }) => on.includes('list')))
    return note(
      `\`${name.text}\` is a method of a list, and this is one thing. \`values()\` gives its values as a list, and \`keys()\` its keys.`,
      'Add .values()',
      insertAt(link.start, '.values()'),
    );
  const asFunction =
    locus.parent?.start === link.start ? foreignFunctionNote(locus, name.text, link.args) : null;
  if (asFunction) return asFunction;
  if (receiver.kind === 'typed') {
    const own = namesOf(ownMethods(receiver, locus.environment));
    return note(
      `${own.length ? `\`${label}\` has ${listed(own)}. ` : ''}A method is added with \`mod_type('${label}', 'add', '${name.text}', |this| ...)\`.`,
    );
  }
  const owners = methodsNamed(name.text).map(({ on }) => on[0]);
  if (owners.includes('str') && !isCollection(receiver) && !isThing(receiver))
    return rewrite(
      `\`${name.text}\` is a method of a string, and this is of type \`${label}\`.`,
      locus.receiverRange,
      `str(${locus.receiverText})`,
    );
  if (owners.length)
    return note(
      `\`${name.text}\` is a method of ${listed(owners, 'or')}, and this is of type \`${label}\`.`,
    );
  const methods = namesOf(methodsOf(receiver.kind));
  return note(
    methods.length
      ? `A value of type \`${label}\` has ${listed(methods)}.`
      : `A value of type \`${label}\` has no methods.`,
  );
}

/** The locus is the link that would change a tuple. */
export function tupleNote(locus: Locus): Note {
  const about =
    'A list inside a list becomes a tuple, which cannot change. Put a changed copy in its place';
  const place = locus.receiverText;
  const isStatement = locus.path.length === 2 && locus.path[0].end === locus.part.end;
  if (!isStatement || !/^[\w.]+\[[\w.-]+\]$/.test(place) || locus.reading.names.bindings.has('row'))
    return note(`${about}: \`row = grid[0][:]; row[1] = 5; grid[0] = row\`.`);
  return rewrite(
    `${about}.`,
    locus.rangeSoFar,
    `row = ${place}[:]; row${locus.text()}; ${place} = row`,
  );
}
