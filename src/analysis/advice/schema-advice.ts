// Advice on the names of types and enums, and on their members.
import { insertAt, replace } from '../../base/text-edits.ts';
import { quote, unquote } from '../../language/quote.ts';
import { type EnumSchema, named } from '../../language/schema.ts';
import type { Name, Node, NodeOf } from '../../language/syntax/ast.ts';
import { stringValue } from '../inference/builtin-sketches.ts';
import { FUNCTIONS } from '../inference/builtins.ts';
import { ACTIONS } from '../inference/definition-places.ts';
import { namesOf } from '../inference/environment.ts';
import { propertiesOf } from '../inference/members.ts';
import { shownThing } from '../inference/views.ts';
import { instanceNote } from './function-advice.ts';
import type { Locus } from './locus.ts';
import { listed, note, type Note, rewrite } from './note.ts';
import { closest, plain, spellingNote } from './spelling.ts';

export const MEMBER_FORM = 'A member is written in braces, after the name of its enum.';

/** The member that a word stands for: by its name, its value, or as a slip for its name. */
export function memberMeant({ members }: EnumSchema, word: string): string | undefined {
  const byValue = members.find(({ code }) => (/^['"]/.test(code) ? unquote(code) : code) === word);
  // An enum has few members, so a looser match is still the one that was meant.
  return (named(members, word) ?? byValue)?.name ?? closest(word, namesOf(members), 5);
}

export function membersText({ name, members }: EnumSchema): string {
  return `The members of \`${name}\` are ${listed(namesOf(members))}.`;
}

export function unknownMemberNote(name: Name, owner: EnumSchema, locus: Locus): Note {
  if (locus.reading.names.bindings.has(name.text) && locus.part.kind === 'member') {
    const about = `A name in the braces is taken as it stands. For the name that \`${name.text}\` holds, write \`${owner.name}{|| ${name.text}}\`, and for its value \`${owner.name}(${name.text})\`.`;
    return note(about, `Change to || ${name.text}`, insertAt(name.start, '|| '));
  }
  const meant = memberMeant(owner, name.text);
  if (meant) return rewrite(`Did you mean \`${meant}\`?`, name, meant);
  return note(
    `${membersText(owner)} A new one is added with \`mod_enum('${owner.name}', 'add', '${name.text}', value)\`.`,
  );
}

function enumUseNote(owner: EnumSchema, locus: Locus): Note {
  const { parent: chain } = locus;
  const map = `enum_map(${quote(owner.name)})`;
  const mapAbout = `\`${map}\` gives the members as a thing, with their names as keys.`;
  const link = chain?.kind === 'chain' ? chain.links[0] : undefined;
  if (!link) return rewrite(mapAbout, locus.part, map);
  const at = locus.up().down(link);
  if (link.kind === 'index') {
    const name = link.index.kind === 'string' ? memberMeant(owner, link.index.value) : undefined;
    return at.rewrite(MEMBER_FORM, `${owner.name}{${name ?? `|| ${locus.text(link.index)}`}}`);
  }
  if (link.kind === 'slice') return note(mapAbout);
  const word = link.name.text;
  const meant = link.kind === 'property' && memberMeant(owner, word);
  if (meant) return at.rewrite(MEMBER_FORM, `${owner.name}{${meant}}`);
  if (/^(values|keys|len|map|each)$/.test(word) && link.kind === 'method')
    return rewrite(mapAbout, locus.part, map);
  if (link.kind === 'method' && /^(add|push|set)$/.test(word) && link.args.length === 2)
    return at.rewrite(
      'An enum is changed with `mod_enum`.',
      `mod_enum(${quote(owner.name)}, 'add', ${link.args.map((arg) => locus.text(arg)).join(', ')})`,
    );
  if (/^(values|members|all|keys|names|list|items)$/.test(word)) return at.rewrite(mapAbout, map);
  return note(`${MEMBER_FORM} ${membersText(owner)}`);
}

function typeUseNote(name: Name, locus: Locus): Note {
  const { parent: chain } = locus;
  const all = `type_all(${quote(name.text)})`;
  const about = `A type is no table. \`${all}\` gives its instances as a set, though most code keeps them in a list or set of its own.`;
  const links = chain?.kind === 'chain' ? chain.links : [];
  const link = links.find((one) => one.kind === 'method');
  if (chain?.kind === 'for') return rewrite(about, name, all);
  if (!links.length)
    return rewrite(
      `An instance is made with braces. \`type_info(${quote(name.text)})\` describes the type.`,
      name,
      `${name.text}{}`,
    );
  if (!link)
    return note(
      `Fields belong to an instance: \`${name.text}{}\` makes one. The type itself is changed with \`mod_type\`, and described by \`type_info\`.`,
    );
  const at = locus.up().down(link);
  const word = plain(link.name.text);
  if (
    /^(add|set|define)(field|property|method)?$/.test(word) &&
    link.args.length === 2 &&
    link.args[0].kind === 'string'
  )
    return at.rewrite(
      'A type is changed with `mod_type`.',
      `mod_type(${quote(name.text)}, 'add', ${link.args.map((arg) => locus.text(arg)).join(', ')})`,
    );
  if (/^(new|create|make|init|insert|add|push|save)$/.test(word))
    return instanceNote(at, name.text, link.args);
  if (/^(count|len)$/.test(word) && !link.args.length)
    return at.rewrite(about, `type_count(${quote(name.text)})`);
  if (/^(all|findall|findmany|find|list|getall)$/.test(word) && !link.args.length)
    return at.rewrite(about, all);
  if (/^(get|find|findbyid|byid)$/.test(word) && locus.sketch(link.args[0]).kind === 'int')
    return at.rewrite(
      'A type gives the instance that has an id.',
      `${name.text}(${locus.text(link.args[0])})`,
    );
  if (named(locus.type(name.text)!.methods, link.name.text))
    return rewrite('A method is called on an instance, not on its type.', name, `${name.text}{}`);
  return rewrite(about, { start: name.start, end: link.start }, all);
}

/** For the name of a type or enum that is used as a variable, as in `Color.RED`. */
export function schemaNameNote(name: Name, locus: Locus): Note | null {
  const owner = locus.enum(name.text);
  if (owner) return enumUseNote(owner, locus);
  return locus.type(name.text) ? typeUseNote(name, locus) : null;
}

/** For a name that the file defines, but only further down. */
export function definedLaterNote(name: string, locus: Locus): Note | null {
  const [statement] = locus.path;
  const change = locus.reading.names.changes
    .get(name)
    ?.find(({ call }) => /^(new|set)_/.test(call.name.text));
  if (!change || change.call.start < statement.end) return null;
  const callee = change.call.name.text;
  if (
    callee === 'set_type' &&
    locus.part.kind === 'string' &&
    statement.kind === 'call' &&
    statement.name.text === 'set_type'
  ) {
    const about = `\`${name}\` is defined further down. \`new_type\` announces it first, so that a definition can name it before it has its fields.`;
    return note(
      about,
      `Add new_type('${name}')`,
      insertAt(statement.start, `new_type(${quote(name)});\n`),
    );
  }
  const about = `\`${name}\` is defined further down. Code runs from the top, so its definition must come first.`;
  const { start, end } = change.statement;
  const tail = /^\s*;?[ \t]*\n?/.exec(locus.source.slice(end))![0];
  return note(
    about,
    `Move ${name} up`,
    insertAt(statement.start, `${locus.text(change.statement)};\n`),
    replace({ start, end: end + tail.length }, ''),
  );
}

function guessedDefinition(value: Node | null, locus: Locus): string {
  const { kind, name } = locus.sketch(value);
  return (
    name ??
    (kind === 'list'
      ? '[]'
      : kind === 'set'
        ? '{}'
        : /^(unknown|nil|tuple)$/.test(kind)
          ? 'any'
          : kind)
  );
}

export function unknownTypeNote(name: Name, locus: Locus): Note {
  const { types, enums } = locus.environment.schema;
  const { part, path } = locus;
  if (part.kind === 'instance' && !part.entries.length && /^(set|list|thing)$/.test(name.text))
    return rewrite('Braces after a name are for types of your own.', part, `${name.text}()`);
  const call = locus.parent?.kind === 'call' ? locus.parent : null;
  const [actual, other] = locus.enum(name.text) ? ['enum', 'type'] : ['type', 'enum'];
  const twin = call?.name.text.replace(other, actual) ?? '';
  if (
    call &&
    twin !== call.name.text &&
    FUNCTIONS.has(twin) &&
    (locus.enum(name.text) ?? locus.type(name.text))
  )
    return rewrite(
      `\`${name.text}\` is ${actual === 'enum' ? 'an enum' : 'a type'}.`,
      call.name,
      twin,
    );
  const known = definedLaterNote(name.text, locus) ?? spellingNote(name, namesOf(types, enums));
  if (known) return known;
  if (part.kind === 'instance') {
    const fields = part.entries.map(
      (entry) => `${entry.name.text}: ${quote(guessedDefinition(entry.value, locus))}`,
    );
    const about = `A type must be made before its instances, with \`set_type\`. A plain thing needs no name before its braces.`;
    if (!fields.length) return note(about);
    return note(
      about,
      `Define ${name.text}`,
      insertAt(path[0].start, `set_type(${quote(name.text)}, {${fields.join(', ')}});\n`),
    );
  }
  const shown =
    locus.parent?.kind === 'method' &&
    locus.parent.name.text.endsWith('wrap') &&
    shownThing(locus.up().receiver);
  if (shown && propertiesOf(shown, locus.environment).has(name.text))
    return rewrite(
      'A wrap takes the name of a type, or the fields to show as an anonymous type.',
      part,
      `&{${name.text}: 'any'}`,
    );
  const isEnum = part.kind === 'member' || /enum/.test(locus.text(locus.parent));
  const existing = namesOf(isEnum ? enums : types);
  const others = existing.length
    ? ` So far there ${existing.length > 1 ? 'are' : 'is'} ${listed(existing)}.`
    : '';
  if (call?.name.text.startsWith('del_')) return note(`There is nothing to remove.${others}`);
  return note(
    `Make it first, with \`set_${isEnum ? 'enum' : 'type'}('${name.text}', {...})\`.${others}`,
  );
}

/** For `User{name}` where `User` is a type, and `Color{}` where `Color` is an enum. */
export function wrongBracesNote(locus: Locus): Note | null {
  const node = locus.part as NodeOf<'instance'> | NodeOf<'member'>;
  const owner = locus.enum(node.name.text);
  if (node.kind === 'instance')
    return owner
      ? note(
          `\`${owner.name}\` is an enum: \`${owner.name}{${owner.members[0]?.name}}\` is a member, and \`${owner.name}()\` its default.`,
        )
      : null;
  if (!locus.type(node.name.text) || !('text' in node.member)) return null;
  const about = `A field in the braces needs its colon. With nothing after it, \`${node.member.text}:\` takes the variable of that name.`;
  return note(about, `Change to ${node.member.text}:`, insertAt(node.member.end, ':'));
}

export function unknownProcedureNote(name: Name, locus: Locus): Note {
  const names = namesOf(locus.environment.schema.procedures).filter((one) => one !== name.text);
  const [, called, args] = /^(\w+)\((.*)\)$/.exec(name.text) ?? [];
  if (names.includes(called))
    return rewrite(
      'The arguments go after the name, outside its quotes.',
      locus.part,
      quote(called) + (args && `, ${args}`),
    );
  const others = names.length ? ` The scope has ${listed(names)}.` : '';
  return (
    definedLaterNote(name.text, locus) ??
    spellingNote(name, names) ??
    note(`A procedure is stored with \`new_procedure('${name.text}', |param| ...)\`.${others}`)
  );
}

export function wrapOnlyNote(name: string, locus: Locus): Note {
  const about = `A wrap-only type is a view of other things: \`thing.wrap('${name}')\`. To make instances of it, use \`mod_type('${name}', 'wpo', false)\`.`;
  const { part } = locus;
  if (part.kind === 'call' && part.name.text === name && part.args.length === 1)
    return rewrite(about, part, `${locus.operand(part.args[0])}.wrap(${quote(name)})`);
  return part.kind === 'instance'
    ? rewrite(about, part, `${locus.text().slice(name.length).trim()}.wrap(${quote(name)})`)
    : note(about);
}

const FOREIGN_ACTIONS: [RegExp, string][] = [
  [/^(del|remove|drop|rm)/, 'del'],
  [/^ren/, 'ren'],
  [/^(mod|change|alter|update|set|edit|replace)/, 'mod'],
  [/^(add|new|create|insert|append)/, 'add'],
  [/^(rel|link)/, 'rel'],
  [/^def/, 'def'],
  [/^wrap/, 'wpo'],
  [/^hid/, 'hid'],
];

/** The locus is a call of `mod_type` or `mod_enum` whose second argument is no action. */
export function actionNote(locus: Locus): Note {
  const { name, args } = locus.part as NodeOf<'call'>;
  const actions = (ACTIONS.get(name.text) ?? []).map(([action]) => action);
  const word = stringValue(args[1])?.toLowerCase() ?? '';
  const about = `The second argument is the action: ${listed(actions.slice(0, 5).map(quote), 'or')}.`;
  const meant = FOREIGN_ACTIONS.find(
    ([pattern, action]) => pattern.test(word) && actions.includes(action),
  )?.[1];
  const isLeftOut = args.length === 3 && !(meant && /^(del|def|wpo|hid)$/.test(meant));
  if (isLeftOut) return note(about, "Insert 'add'", insertAt(args[1].start, "'add', "));
  return meant ? rewrite(about, args[1], quote(meant)) : note(about);
}
