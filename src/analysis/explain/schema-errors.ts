// Advice for the errors about types, enums, relations and wraps.
import { insertAt, replace } from '../../base/text-edits.ts';
import { QueryError } from '../../language/query-error.ts';
import { quote } from '../../language/quote.ts';
import { named } from '../../language/schema.ts';
import type { Node } from '../../language/syntax/ast.ts';
import { walk } from '../../language/syntax/walk.ts';
import { DEFAULT_FORMS, DEFINITION_FORMS, nameInDefinition } from '../advice/definition-advice.ts';
import { instanceNote } from '../advice/function-advice.ts';
import type { Locus } from '../advice/locus.ts';
import { listed, note, type Note, rewrite } from '../advice/note.ts';
import { actionNote, memberMeant, membersText, wrapOnlyNote } from '../advice/schema-advice.ts';
import { spellingNote } from '../advice/spelling.ts';
import { stringValue } from '../inference/builtin-sketches.ts';
import { readDefinition } from '../inference/definition-sketch.ts';
import { namesOf } from '../inference/environment.ts';
import { fieldDefinition, fieldsOf } from '../inference/members.ts';
import { sketchDefinition } from '../inference/parameters.ts';
import { byMessage, callAt, type FailedRun, findName } from './failed-run.ts';
import { ranTwiceNote, START_OVER } from './name-errors.ts';

/** The string that defines a field, in the statement that failed or in one before it. */
function definitionNode(locus: Locus, type: string, field: string): Node | null {
  for (const { call } of locus.reading.names.changes.get(type) ?? []) {
    const fields = call.args.at(1);
    const entry =
      fields?.kind === 'thing' && fields.entries.find(({ name }) => name.text === field);
    if (entry && call.start <= locus.part.start) return entry.value;
  }
  return null;
}

function relationNote({ locus }: FailedRun, type: string, field: string): Note {
  const definition = fieldDefinition(type, field, locus.environment) ?? '';
  const other = nameInDefinition(definition);
  const about = 'Each side of a relation is one thing that may be nil, or a set';
  if (!other)
    return note(
      `${about}: \`'Author?'\` or \`'{Book}'\`. It refers to the other type itself, not to an id or a name.`,
    );
  const isList = definition.includes('[');
  const wanted = quote(isList ? `{${other}}` : `${other}?`);
  const text = `${about}, so \`${type}.${field}\` must be \`${wanted}\`.`;
  const written = definitionNode(locus, type, field);
  if (written) {
    const advice = rewrite(
      `${text} The types exist by now, so after the change use Run fresh or Apply schema.`,
      written,
      wanted,
    );
    return { ...advice, fixes: [...advice.fixes, ...START_OVER] };
  }
  const change = `mod_type('${type}', 'mod', '${field}', ${wanted}${isList ? `, |this| set(this.${field})` : ''});`;
  return note(text, `Change it to ${wanted} first`, insertAt(locus.path[0].start, `${change}\n`));
}

function selfReferenceNote({ locus }: FailedRun, required: string): Note {
  const about = `With \`?\` the field starts as nil, so the row of instances can end. For many, use \`'[${required}]'\` or \`'{${required}}'\`.`;
  let found: Node | undefined;
  walk(locus.path[0] as Node, (node) => {
    if (stringValue(node) === required && node !== callAt(locus)?.args[0]) found ??= node;
  });
  return found ? rewrite(about, found, quote(`${required}?`)) : note(about);
}

function notADefinitionNote({ locus }: FailedRun, type: string, field: string): Note {
  const call = callAt(locus);
  const node = call?.name.text === 'mod_type' ? call.args[3] : definitionNode(locus, type, field);
  const kind = node && sketchDefinition(locus.sketch(node));
  const about = `A type lists definitions, not values. ${DEFAULT_FORMS}`;
  if (!node || !kind) return note(`${about} ${DEFINITION_FORMS}`);
  const value = /^(int|float|str|bool)$/.test(kind) ? (stringValue(node) ?? locus.text(node)) : '';
  const isPlain = /^(0|0\.0|false|)$/.test(value);
  const definition = isPlain ? kind : `${kind}<${kind === 'bool' ? '' : '::'}${value}>`;
  return readDefinition(definition) instanceof QueryError
    ? note(about)
    : rewrite(about, node, quote(definition));
}

function nestedNote({ locus }: FailedRun): Note {
  const about =
    "A field's definition is a string. For a list write `'[str]'`, and for a nested thing make a type of its own and name that, or write `'thing'`.";
  const fields = callAt(locus)?.args.at(1);
  const edits = (fields?.kind === 'thing' ? fields.entries : []).flatMap(({ value }) => {
    if (value?.kind === 'thing' && !value.entries.length) return replace(value, "'thing'");
    if (value?.kind !== 'list' || value.items.some((item) => item.kind !== 'string')) return [];
    return replace(value, quote(`[${stringValue(value.items[0]) ?? ''}]`));
  });
  return edits.length ? note(about, 'Put the definition in quotes', ...edits) : note(about);
}

function migrationNote({ locus }: FailedRun, _from: string, to: string, field: string): Note {
  const about = 'The callback gets each instance, and gives its new value.';
  const call = callAt(locus);
  const base = to.replace(/<.*|\?$/, '');
  const old = `this.${field}`;
  const converted = /^(str|int|float|bool)$/.test(base)
    ? `${base}(${old})`
    : base[0] === '{'
      ? `set(${old})`
      : base[0] === '['
        ? `list(${old})`
        : locus.enum(base)
          ? `${base}(${old})`
          : old;
  return call
    ? note(
        about,
        'Add a callback',
        insertAt(call.args[call.args.length - 1].end, `, |this| ${converted}`),
      )
    : note(about);
}

function enumValueNote({ locus }: FailedRun, name: string): Note | null {
  const owner = locus.enum(name);
  const call = callAt(locus);
  if (!owner || !call || /^(set|mod)_enum$/.test(call.name.text))
    return note('All the values of an enum have one type: ints, floats, strings, bytes or things.');
  const word = stringValue(call.args.at(-1));
  const meant = word !== undefined && memberMeant(owner, word);
  const about = `Parentheses look a member up by its value, and braces by its name. ${membersText(owner)}`;
  return meant ? locus.rewrite(about, `${name}{${meant}}`) : note(about);
}

function unknownFieldNote(failure: FailedRun, type: string, field: string): Note {
  const { locus } = failure;
  // The statement has been read by now, as if it had worked.
  const before = named(locus.reading.code.environment.schema.types, type) ?? locus.type(type);
  const names = namesOf(before?.fields ?? [], before?.methods ?? []);
  const found = findName(failure, field);
  const [from, action] = callAt(locus)?.args.map(stringValue) ?? [];
  const partner = names.find(
    (name) => nameInDefinition(fieldDefinition(type, name, locus.environment) ?? 'any') === from,
  );
  if (action === 'rel' && found && partner && !spellingNote(found.name, names))
    return rewrite('A relation names a field of each type.', found.name, partner);
  if (action === 'rel' && from !== type && !(found && spellingNote(found.name, names)))
    return note(
      'A relation joins two fields that exist already.',
      `Add the field ${field}`,
      insertAt(locus.path[0].start, `mod_type('${type}', 'add', '${field}', '{${from}}');\n`),
    );
  return (
    (found && spellingNote(found.name, names)) ??
    note(
      `${names.length ? `It has ${listed(names)}. ` : ''}A new field is added with \`mod_type('${type}', 'add', '${field}', 'str')\`.`,
    )
  );
}

export const schemaErrorNote = byMessage([
  [/^a relation needs fields like .* and `(\w+)\.(\w+)` is neither/, relationNote],
  [
    /^`(\w+)\.(\w+)` is part of a relation, so it can be filled only on a stored thing/,
    (_, type, field) =>
      note(
        `Make the instance without \`${field}\`, store it, and set the relation after that: \`.item = ${type}{}; .item.${field} = other;\`. Or add it to the other side, which stores it and fills \`${field}\` by itself.`,
      ),
  ],
  [
    /^`(\w+)\.(\w+)` is part of a relation, so set it after/,
    'Take that property out with `del`, call `to_type`, and then assign it again.',
  ],
  [
    /^`assign` cannot set `(\w+)`/,
    (_, key) => note(`Assign a relation on its own: \`thing.${key} = other\`.`),
  ],
  [
    /is part of a relation; end that first with `(.+)`/,
    ({ locus }, code) =>
      note(
        'The other side would be left pointing at nothing.',
        'End the relation first',
        insertAt(locus.path[0].start, `${code};\n`),
      ),
  ],
  [/is part of a relation already/, ranTwiceNote],
  [
    /is not part of a relation/,
    "A relation is made with `mod_type('Book', 'rel', 'author', 'books')`, and only then can nil end it.",
  ],
  [
    /^`(\w+)\.(\w+)` does not refer to `(\w+)`/,
    (_, type, field, other) =>
      note(
        `The two fields must point at each other's types, so \`${type}.${field}\` must be \`'${other}?'\` or \`'{${other}}'\`.`,
      ),
  ],
  [
    /^a relation cannot be made while/,
    'Make the relation right after the types, before any instance, or store the instances first.',
  ],
  [
    /belongs to another thing$/,
    'The stored data disagrees with the relation. Make both sides point at each other, or empty one, and try again.',
  ],
  [/^every `\w+` would need another one, without end; make it `(\w+)\?`/, selfReferenceNote],
  [/^`([\w<>]+)\.(\w+)` needs a definition such as/, notADefinitionNote],
  [/^only a wrap-only type can have a nested|^a nested list holds/, nestedNote],
  [/^not every `(.+)` fits `(.+)`, so changing `\w+\.(\w+)` needs a callback/, migrationNote],
  [
    /but not every instance got a value/,
    "The change is made, and those instances have the default. Give them their values with `mod_type('Type', 'all', |this| ...)`.",
  ],
  [
    /^`mod_(?:type|enum)` has no action/,
    ({ locus }) => (locus.part.kind === 'call' ? actionNote(locus) : null),
  ],
  [
    /^`mod_(type|enum)\(.*'(?:add|mod)'\)` takes .*got 3$/,
    ({ locus }, kind) =>
      note(
        `After the name comes its ${kind === 'type' ? 'definition' : 'value'}: \`${locus.text().slice(0, -1)}, ${kind === 'type' ? "'str'" : 'value'})\`.`,
      ),
  ],
  [
    /^`mod_(?:type|enum)(?:\(.*\))?` takes/,
    "Its forms are `mod_type(type, 'add', name, definition)`, `'mod'` with the same, `'del'` with the name, `'ren'` with the old and the new name, and `'rel'` with the two fields. `mod_enum` takes a value where `mod_type` takes a definition.",
  ],
  [
    /is a (?:field|method), and cannot become a/,
    "Take it away with `'del'` first, and then `'add'` the new one.",
  ],
  [
    /is the key of the id|already shows its id as/,
    "A type has one field with the definition `'#'`. Rename it with `'ren'`, or remove it with `'del'`.",
  ],
  [
    /^type `\w+` already has `\w+`$/,
    "Take another name, or remove the one that has it with `'del'`.",
  ],
  [
    /^type `(\w+)` has no field for the property `(.+)`/,
    ({ locus }, type, key) =>
      note(
        `\`to_type\` keeps every property, so each needs a field. Add it with \`mod_type('${type}', 'add', '${key}', 'any')\`, or take it away with \`del('${key}')\`. \`new('${type}', thing)\` makes a copy without it.${fieldsOf(type, locus.environment).length ? ` The fields are ${listed(fieldsOf(type, locus.environment).map(([name]) => name))}.` : ''}`,
      ),
  ],
  [/^type `(\w+)` has no (?:field|property)[^`]*`([\w.]+)`/, unknownFieldNote],
  [
    /^type `(\w+)` has instances; give it fields/,
    (_, type) => note(`Add each field on its own: \`mod_type('${type}', 'add', 'name', 'str')\`.`),
  ],
  [
    /^(?:type|enum) `\w+` is still used by `(\w+)\.(\w+)/,
    (_, type, field) =>
      note(
        `Remove that field first, with \`mod_type('${type}', 'del', '${field}')\`, or give it another definition with \`'mod'\`.`,
      ),
  ],
  [/^enum `\w+` is still used by/, 'Remove what uses it first. Stored members count too.'],
  [
    /^`(\w+)\{(\w+)\}` is still in use/,
    "Something stored, or a variable, still holds this member. Give those another member first, or rename it with `'ren'`.",
  ],
  [
    /^the last member of an enum/,
    'Add another member first, or remove the whole enum with `del_enum`.',
  ],
  [
    /^an enum needs at least one member|^enum `\w+` has no members/,
    "Give it a name and a value: `set_enum('Color', {RED: 'red'})`.",
  ],
  [
    /^the values of `(\w+)` are of type|^enum `(\w+)` has no member (?:with|of|whose)/,
    (failure, a, b) => enumValueNote(failure, a ?? b),
  ],
  [
    /already has this value$/,
    'Each member needs a value of its own, since `Enum(value)` finds a member by it.',
  ],
  [
    /^the value of a member is an int/,
    'Give each member an int, a float, a string, bytes or a thing, all of one type: `{ON: 1, OFF: 0}`.',
  ],
  [
    /^the closure must give the name of a member/,
    '`Enum{|| name}` takes a name, as a string. `Enum(value)` takes a value.',
  ],
  [
    /^`(\w+)` is not an enum/,
    "Only an enum names a default in braces. For a set of things, write `'{Type}'`.",
  ],
  [
    /^the name `(\w+)` is reserved/,
    (failure, name) => {
      const found = findName(failure, name);
      const about = 'The language has that name itself. Start yours with a capital.';
      return found
        ? rewrite(about, found.name, name[0].toUpperCase() + name.slice(1))
        : note(about);
    },
  ],
  [
    /^type `(\w+)` is wrap-only, so it can have no instances/,
    ({ locus }, name) => wrapOnlyNote(name, locus),
  ],
  [
    /^`(\w+)` is wrap-only, so only/,
    (_, name) =>
      note(
        `Make this type wrap-only too, with \`WPO\` after its fields, or let the field be nil: \`'${name}?'\`.`,
      ),
  ],
  [
    /cannot (?:become|stop being) wrap-only/,
    'A wrap-only type has no instances, and only another wrap-only type can require it. For a view, make a second type with `WPO`.',
  ],
  [
    /^a plain thing has no type of its own/,
    "Name the type that decides what shows: `thing.wrap('View')`, or give the fields in place: `thing.wrap(&{name: 'str'})`.",
  ],
  [
    /^only things can be wrapped/,
    'A wrap picks the fields of a thing. Use `map_wrap` on a list or set of things, and `map` for any other values.',
  ],
  [
    /^an anonymous type cannot refer to/,
    "Give the view a name: `set_type('View', {...}, WPO)`, and wrap with that.",
  ],
  [
    /^a `(\w+)` comes from an id or a thing/,
    ({ locus }, name) => instanceNote(locus, name, callAt(locus)?.args ?? []),
  ],
  [
    /^#\d+ is of type `.+`, not `(\w+)`/,
    '`thing(id)` gives the thing whatever its type. All the things of a collection share one row of ids, so an id is no position.',
  ],
  [
    /^a `\w+` cannot be made from a `.+`; take its `copy\(\)`/,
    ({ locus }) => {
      const arg = callAt(locus)?.args.at(-1);
      const about = 'A copy is a plain thing, of which any type can be made.';
      return arg ? note(about, 'Add .copy()', insertAt(arg.end, '.copy()')) : note(about);
    },
  ],
  [
    /takes a plain thing, not a/,
    "Give its `copy()`, or define the field with the type's own name.",
  ],
  [
    /^a thing with a restriction cannot get a type|and this thing is restricted to/,
    'Lift the restriction first, with `restrict(nil)`, or work with its `copy()`.',
  ],
  [
    /so its instances must keep their type/,
    '`copy()` gives a plain thing with the same values, and leaves the instance as it is.',
  ],
  [/which sets its restriction$/, 'Change the definition of that field instead, with `mod_type`.'],
  [
    /cannot take the fields of type/,
    'A copy is a plain thing, whose properties any type can take: `thing.assign(other.copy())`.',
  ],
  [
    /^enum `(\w+)` has no member `/,
    ({ locus }, name) => {
      const owner = locus.enum(name);
      return owner ? note(membersText(owner)) : null;
    },
  ],
  [
    /is not a restriction/,
    "A restriction is the name of one type, such as `'int'`, `'str?'` or `'User'`.",
  ],
  [/^a set holds only things$/, "Define the field as a list, `'[Type]'`, which holds any value."],
  [
    /^there is no (?:type|enum) /,
    'Make it first, with `set_type` or `set_enum`. `types_info()` and `enums_info()` list what there is.',
  ],
  [/^(?:type|enum) `\w+` exists already/, ranTwiceNote],
  [
    /^a collection has \d+ (?:types|enums) at most|^a type can refer to itself|^this structure nests|^a nested structure is limited/,
    'Split it up: keep what varies in data, and not in the schema.',
  ],
  [/^the name of a type is plain ASCII/, DEFINITION_FORMS],
]);
