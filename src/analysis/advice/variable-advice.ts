// Advice for a variable that does not exist, from what its place suggests that it stands for.
import { insertAt, replace } from '../../base/text-edits.ts';
import { BUILTIN_NAMES } from '../../language/definition.ts';
import { quote } from '../../language/quote.ts';
import { named } from '../../language/schema.ts';
import type { Name, Node, NodeOf } from '../../language/syntax/ast.ts';
import { stringValue } from '../inference/builtin-sketches.ts';
import { FUNCTIONS } from '../inference/builtins.ts';
import { isDefinition } from '../inference/definition-places.ts';
import { namesOf } from '../inference/environment.ts';
import { expectationAt, expectedSketch } from '../inference/expectation.ts';
import { propertiesOf } from '../inference/members.ts';
import { type Sketch, unknown } from '../inference/sketch.ts';
import { callbackNote, isWalkArgument, itemFieldNote } from './callback-advice.ts';
import { ourTypeName } from './definition-advice.ts';
import { foreignValueNote } from './foreign-calls.ts';
import { namespaceNote } from './function-advice.ts';
import type { Locus } from './locus.ts';
import { MONGO_ABOUT, mongoCode } from './mongo.ts';
import { note, type Note, rewrite } from './note.ts';
import { MEMBER_FORM, schemaNameNote } from './schema-advice.ts';
import { captureNote } from './scope-advice.ts';
import { closest, spellingNote } from './spelling.ts';

type Rule = (name: Name, locus: Locus) => Note | null;

function storedNames({ environment }: Locus): string[] {
  return environment.scope === 'collection'
    ? [...propertiesOf(environment.root, environment).keys()]
    : [];
}

export const storedNote: Rule = ({ text, start }, locus) => {
  if (!storedNames(locus).includes(text)) return null;
  const about = `\`.${text}\` is stored in the collection. Without the dot, \`${text}\` is a variable.`;
  return note(about, `Change to .${text}`, insertAt(start, '.'));
};

const jumpNote: Rule = ({ text, end }) => {
  if (text !== 'break' && text !== 'continue') return null;
  const about = `ThingsDB reads \`${text}\` as a variable when a space or a new line follows it.`;
  return note(about, `Change to ${text};`, insertAt(end, ';'));
};

/** The closure around a locus that is a method, and the value that its first parameter gets. */
function enclosingMethod(locus: Locus): { closure: NodeOf<'closure'>; self: Sketch } | null {
  for (const [index, closure] of locus.path.entries()) {
    const call = locus.path[index - (locus.path[index - 1]?.kind === 'thing' ? 2 : 1)];
    if (closure.kind !== 'closure' || call?.kind !== 'call') continue;
    if (!/^(set|mod)_(type|enum)$/.test(call.name.text)) continue;
    return {
      closure,
      self: {
        kind: call.name.text.endsWith('type') ? 'typed' : 'enum',
        name: stringValue(call.args[0]),
      },
    };
  }
  return null;
}

const selfNote: Rule = (name, locus) => {
  const method = enclosingMethod(locus);
  const isSelf = /^(this|self)$/.test(name.text);
  if (!method || !(isSelf || propertiesOf(method.self, locus.environment).has(name.text)))
    return null;
  const { closure } = method;
  const first = closure.params.at(0)?.text;
  const isUsedAsSelf =
    first && (/^(this|self|me)$/.test(first) || locus.text(closure).includes(`${first}.`));
  const self = isUsedAsSelf ? first : isSelf ? name.text : 'this';
  const about = `A method gets its own instance as the first parameter, and reaches the fields through it: \`|${self}| ${self}.${isSelf ? 'field' : name.text}\`.`;
  const use = replace(name, isSelf ? self : `${self}.${name.text}`);
  if (isUsedAsSelf) return rewrite(about, name, use.insert);
  return note(
    about,
    `Add the parameter ${self}`,
    insertAt(closure.start + 1, first ? `${self}, ` : self),
    use,
  );
};

const collectionNote: Rule = (name, locus) => {
  const chain = locus.parent;
  if (
    chain?.kind !== 'chain' ||
    !/^(db|database|collection|root|stuff|store|global|window|this|self)$/.test(name.text)
  )
    return null;
  const code = mongoCode(chain, locus.source);
  if (
    code &&
    chain.links.some((link) => link.kind === 'method' && link.args[0]?.kind !== 'closure')
  )
    return rewrite(MONGO_ABOUT, chain, code);
  const holder = locus.around(
    ({ part, parent }) => part.kind === 'closure' && parent?.kind === 'thing',
  );
  if (holder && /^(this|self)$/.test(name.text))
    return note(
      `A closure in a plain thing does not know that thing. A method of a type does: \`set_type('Name', {method: |this| ...})\`.`,
    );
  const about = `The collection needs no name: a leading dot stands for it.`;
  return note(
    about,
    `Remove ${name.text}`,
    replace(name, chain.links[0].kind === 'index' ? 'root()' : ''),
  );
};

const definitionNote: Rule = (name, locus) => {
  const holder =
    locus.parent?.kind === 'list' && locus.parent.items.length === 1 ? locus.up() : locus;
  if (!isDefinition(holder.path)) return null;
  const ours = ourTypeName(name.text) ?? name.text;
  if (!(BUILTIN_NAMES as string[]).includes(ours) && !/^[A-Z[{]/.test(ours)) return null;
  const about = 'The definition of a field is a string, so it goes in quotes.';
  return rewrite(about, holder.part, quote(holder === locus ? ours : `[${ours}]`));
};

/** The sketch of what the value at a locus is compared with. */
function comparedWith(locus: Locus): { node: Node; sketch: Sketch } | null {
  const { parent, part } = locus;
  if (parent?.kind !== 'binary' || !/^[=!]=$/.test(parent.operator)) return null;
  const node = parent.left === part ? parent.right : parent.left;
  return { node, sketch: locus.sketch(node) };
}

function wanted(locus: Locus): Sketch {
  const expectation = expectationAt(locus.path, locus.reading.inference);
  return expectation
    ? expectedSketch(expectation, locus.environment)
    : (comparedWith(locus)?.sketch ?? unknown());
}

function quoteNote(name: Name, text = name.text): Note {
  return rewrite(
    `Without quotes, \`${name.text}\` is a variable. A name or a text goes in quotes.`,
    name,
    quote(text),
  );
}

const nameAsTextNote: Rule = (name, locus) => {
  const { parent, part } = locus;
  const other = comparedWith(locus)?.node;
  if (other?.kind === 'call' && other.name.text === 'type')
    return quoteNote(name, ourTypeName(name.text));
  const isCall = parent?.kind === 'call' || parent?.kind === 'method';
  if (!isCall) return null;
  const isSchemaName = locus.type(name.text) ?? locus.enum(name.text);
  const isNaming = /^(new|set|mod|del|has)_(type|enum|procedure|collection|user)$/.test(
    parent.name.text,
  );
  if (isSchemaName && wanted(locus).kind === 'str') return quoteNote(name);
  // A variable that holds a name is rarely written with a capital.
  return isNaming && parent.args[0] === part && /^[A-Z]/.test(name.text) ? quoteNote(name) : null;
};

const memberNote: Rule = (name, locus) => {
  const owners = locus.environment.schema.enums.filter(({ members }) => named(members, name.text));
  const owner = named(owners, wanted(locus).name ?? '') ?? owners.at(0);
  const { parent } = locus;
  const isCalled = parent?.kind === 'call' && parent.name.text === owner?.name;
  return owner
    ? rewrite(MEMBER_FORM, isCalled ? parent : name, `${owner.name}{${name.text}}`)
    : null;
};

const itemNote: Rule = (name, locus) => {
  const argument = locus.around(isWalkArgument);
  if (!argument) return null;
  const closure = argument.part;
  if (closure.kind === 'closure' && storedNote(name, locus)) return null;
  const ofItem = itemFieldNote(name, locus);
  if (ofItem || storedNote(name, locus)) return ofItem;
  if (closure.kind !== 'closure') return callbackNote(argument);
  if (closure.params.length || closest(name.text, locus.reading.names.bindings.keys())) return null;
  return note(
    'A closure names its item between the bars.',
    `Add the parameter ${name.text}`,
    insertAt(closure.start + 1, name.text),
  );
};

const uncalledNote: Rule = (name) => {
  const builtin = FUNCTIONS.get(name.text);
  if (
    !builtin ||
    !/^(now|rand|root|wse|datetime|tasks|counters|export|\w+s_info|node_info)$/.test(name.text)
  )
    return null;
  return rewrite(
    `\`${name.text}\` is a function, so it needs parentheses.`,
    name,
    `${name.text}()`,
  );
};

const shellNote: Rule = (name, locus) => {
  if (locus.path.length > 1 || locus.reading.statements.length > 1) return null;
  if (/^(ls|dir|tables|keys|db)$/.test(name.text))
    return rewrite('`.keys()` lists what the collection holds.', name, '.keys()');
  if (/^(types|enums|procedures|collections)$/.test(name.text))
    return rewrite(`\`${name.text}_info()\` lists them.`, name, `${name.text}_info()`);
  if (!/^(help|exit|quit|clear)$/.test(name.text)) return null;
  return note(
    'This is no shell: all that you type is ThingsQL. `.keys()` lists what is stored, and `types_info()` the types.',
  );
};

const misspeltNote: Rule = (name, locus) => {
  const { bindings } = locus.reading.names;
  const stored = closest(name.text, storedNames(locus));
  return (
    spellingNote(name, bindings.keys()) ??
    (stored ? rewrite(`Did you mean the stored \`.${stored}\`?`, name, `.${stored}`) : null)
  );
};

/** For `.del(users)`, where the name of the key is wanted, and not what it holds. */
const keyNote: Rule = (name, locus) => {
  const { parent: call, part } = locus;
  const isKey =
    call?.kind === 'method' && /^(del|has|get|ren)$/.test(call.name.text) && call.args[0] === part;
  return isKey && propertiesOf(locus.up().receiver, locus.environment).has(name.text)
    ? quoteNote(name)
    : null;
};

const RULES: Rule[] = [
  keyNote,
  jumpNote,
  selfNote,
  itemNote,
  storedNote,
  definitionNote,
  nameAsTextNote,
  foreignValueNote,
  schemaNameNote,
  collectionNote,
  (_, locus) => namespaceNote(locus),
  memberNote,
  uncalledNote,
  shellNote,
  misspeltNote,
];

/** Advice that is sure enough to give while typing, when the name may yet become an argument. */
export function variableNote(name: Name, locus: Locus): Note | null {
  if (foreignValueNote(name) && !storedNote(name, locus)) return foreignValueNote(name);
  for (const rule of RULES) {
    const advice = rule(name, locus);
    if (advice) return advice;
  }
  return null;
}

function boundElsewhereNote(name: Name, locus: Locus, bindings: Node[]): Note {
  const argument = locus.around(isWalkArgument)?.part;
  if (argument && argument.kind !== 'closure')
    return note(
      'This method takes a closure, which it calls for each item.',
      'Make it a closure',
      insertAt(argument.start, `|${name.text}| `),
    );
  if (locus.runsLater) return captureNote(name.text, locus.path);
  const isAhead = bindings.every(({ end }) => end > name.start);
  if (isAhead)
    return note(
      `\`${name.text}\` gets its value only later. Code runs from the top, so assign it first.`,
    );
  return note(
    `\`${name.text}\` got its value inside a closure, or in a branch that did not run. What a closure assigns ends with its call: give the value back as its result, or start the variable before it.`,
  );
}

/** For a run that failed on the variable. There is always something to say then. */
export function missingVariableNote(name: Name, locus: Locus): Note {
  const { part, path } = locus;
  const { text } = name;
  const bindings = (locus.reading.names.bindings.get(text) ?? []).filter(
    (node) => node.kind !== 'assign' || !node.assignment.operator,
  );
  // In `{name:}` the name is a key as well, so it cannot simply be replaced.
  if ('entries' in part && !bindings.length)
    return note(
      `\`${text}:\` with nothing after it takes the variable \`${text}\`. Write a value after the colon.`,
    );
  if (bindings.length) return storedNote(name, locus) ?? boundElsewhereNote(name, locus, bindings);
  if (part.kind === 'assign') {
    const start = locus.sketch(part.assignment.value).kind === 'str' ? "''" : '0';
    const about = `\`${part.assignment.operator}=\` changes a value that is there already.`;
    return (
      storedNote(name, locus) ??
      note(about, `Start ${text} at ${start}`, insertAt(path[0].start, `${text} = ${start};\n`))
    );
  }
  const advice = variableNote(name, locus);
  if (advice) return advice;
  const { parent } = locus;
  if (
    parent?.kind === 'call' &&
    /^(new_procedure|task)$/.test(parent.name.text) &&
    parent.args[1] === part
  )
    return callbackNote(locus)!;
  const call = locus.around(
    (one) => one.parent?.kind === 'call' && one.parent.name.text === 'new_procedure',
  );
  if (call && call.part.kind !== 'closure' && call.part !== part) return callbackNote(call)!;
  if (
    wanted(locus).kind === 'str' ||
    parent?.kind === 'index' ||
    (/^[A-Z]/.test(text) && parent?.kind !== 'chain')
  )
    return quoteNote(name);
  if (/^[A-Z]/.test(text)) {
    const { types, enums } = locus.environment.schema;
    return (
      spellingNote(name, namesOf(types, enums)) ??
      note(
        `There is no variable, type or enum \`${text}\`. A type is made with \`set_type\`, and an enum with \`set_enum\`.`,
      )
    );
  }
  if (FUNCTIONS.has(text))
    return note(`\`${text}\` is a function, so it needs parentheses: \`${text}(...)\`.`);
  if (locus.runsLater)
    return note(
      `A closure sees only its parameters and the variables of its caller. Add \`${text}\` between its bars, and pass it in.`,
    );
  const isKeyword = /^[ \t]+[.[]/.test(locus.source.slice(name.end));
  if (isKeyword)
    return note(
      `\`${text}\` is no keyword of ThingsQL. What is done to a value follows it as a method: \`.name.method()\`.`,
    );
  if (locus.environment.scope !== 'collection') return note(`Give \`${text}\` a value first.`);
  return note(
    `A variable lasts for one run. Give \`${text}\` a value first, or to keep one between runs, store it with a dot: \`.${text} = ...\`.`,
  );
}
