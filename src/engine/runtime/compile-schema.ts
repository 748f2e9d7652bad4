// The syntax that names a type or an enum.
import { lookupError, typeError } from '../../language/query-error.ts';
import { wrongCount } from '../../language/signature.ts';
import type { Name, Node, NodeOf } from '../../language/syntax/ast.ts';
import { anonymousType, type AnonymousType } from '../model/anonymous.ts';
import type { Closure } from '../model/closure.ts';
import { createThing } from '../model/construct.ts';
import type { Member } from '../model/enum.ts';
import type { LiveSchema } from '../model/live-schema.ts';
import type { Thing } from '../model/thing.ts';
import { LITERAL_LOCK, type Field, type TypeDef } from '../model/type.ts';
import { typeName, type Value } from '../model/value.ts';
import { compileEntry } from './compile-literal.ts';
import type { Compiler } from './compiler.ts';
import { asInstance } from './convert.ts';
import { valueless } from './failure.ts';
import { checkHasInstances, defaultValue, newInstance, sharedDefault } from './instance.ts';
import type { Operand } from './operand.ts';
import type { Step, Query } from './query.ts';
import type { Site } from './site.ts';

/** Looks something up once for each version of a schema, and blames the name for an error. */
function perVersion<T>(
  compiler: Compiler,
  name: Name,
  find: (schema: LiveSchema) => T,
): (query: Query) => T {
  const site = compiler.site(name);
  let lastSchema: LiveSchema | undefined;
  let lastVersion = 0;
  let found: T;
  return (query) => {
    const schema = query.collection?.schema;
    if (schema !== undefined && schema === lastSchema && schema.version === lastVersion)
      return found;
    try {
      if (schema === undefined) {
        const error = lookupError(
          `only a collection has types and enums, such as \`${name.text}\``,
        );
        throw error.because('wrong-scope', name.text, ['collection']);
      }
      found = find(schema);
    } catch (error) {
      throw site.locate(query, valueless(error));
    }
    lastSchema = schema;
    lastVersion = schema.version;
    return found;
  };
}

interface Plan {
  type: TypeDef;
  given: { field: Field; run: Step; entry: number }[];
  /** The shared defaults, to start from. */
  template: Value[];
  /** The fields that are not given and need a default of their own. */
  missing: Field[];
  /** A `name:` that is no field is still looked up, unlike a `name: value`. */
  strays: Step[];
}

function compileInstance(compiler: Compiler, node: NodeOf<'instance'>): Step {
  const runs = node.entries.map((entry) => compileEntry(compiler, entry));
  const sites = node.entries.map(({ name, value }) =>
    compiler.site({ start: name.start, end: (value ?? name).end }),
  );
  const site = compiler.site(node);
  const { machine } = compiler;
  const planFor = perVersion(compiler, node.name, (schema): Plan => {
    const type = schema.typeNamed(node.name.text);
    checkHasInstances(type);
    const given = node.entries.flatMap(({ name }, entry) => {
      const field = type.findField(name.text);
      return field ? { field, run: runs[entry], entry } : [];
    });
    const named = new Set(given.map(({ field }) => field));
    const strays = runs.filter(
      (_, at) => !node.entries[at].value && !type.findField(node.entries[at].name.text),
    );
    const defaults = type.fields.map(sharedDefault);
    const missing = type.fields.filter(
      (field) => !named.has(field) && defaults[field.index] === undefined,
    );
    return { type, given, strays, missing, template: defaults.map((value) => value ?? null) };
  });
  return (query) => {
    const { type, given, missing, strays, template } = planFor(query);
    for (let i = 0; i < strays.length; i++) if (strays[i](query) === undefined) return undefined;
    const values = template.slice();
    const { heldCount } = machine;
    let at = 0;
    type.locks += LITERAL_LOCK;
    try {
      for (; at < given.length; at++) {
        const { field, run } = given[at];
        const offered = run(query);
        if (offered === undefined) return offered;
        if (!field.rule.accepts(offered)) {
          return sites[given[at].entry].fail(query, field.rule.refuse(offered, field.label));
        }
        const value = (values[field.index] = field.admitAccepted(offered, null));
        // A later entry may change this value's type, which must then find it.
        if (typeof value === 'object') machine.hold(value);
      }
      for (const field of missing) values[field.index] = defaultValue(query, field);
      return createThing(type.shape, values);
    } catch (error) {
      return (at < given.length ? sites[given[at].entry] : site).fail(query, error);
    } finally {
      type.locks -= LITERAL_LOCK;
      machine.heldCount = heldCount;
    }
  };
}

const ENUM_GONE = 'ThingsDB 1.9.2 can crash when the closure that picks a member deletes its enum';

function compileMember(compiler: Compiler, { name, member, ...range }: NodeOf<'member'>): Step {
  if (!('kind' in member)) {
    const site = compiler.site(member);
    const enumFor = perVersion(compiler, name, (schema) => {
      const owner = schema.enumNamed(name.text);
      return { owner, found: owner.findMember(member.text) };
    });
    return (query): Member => {
      const { owner, found } = enumFor(query);
      try {
        return found ?? owner.memberNamed(member.text);
      } catch (error) {
        throw site.locate(query, error);
      }
    };
  }
  const enumFor = perVersion(compiler, name, (schema) => schema.enumNamed(name.text));
  const closure = compiler.value(member);
  return compiler.located(range, (query) => {
    const owner = enumFor(query);
    const chosen = (closure(query) as Closure).call(query);
    if (query.collection?.schema.enumsById.get(owner.id) !== owner) query.warn(ENUM_GONE);
    // The closure may have changed the enum, or deleted it.
    if (typeof chosen === 'string') return enumFor(query).memberNamed(chosen);
    throw typeError(`the closure must give the name of a member, not \`${typeName(chosen)}\``);
  });
}

function isFixed(node: Node | null): boolean {
  if (node?.kind === 'list') return node.items.every(isFixed);
  if (node?.kind === 'thing') return node.entries.every((entry) => isFixed(entry.value));
  return node?.kind === 'string' || node?.kind === 'closure';
}

const FIRST_VALUE_STAYS =
  'ThingsDB 1.9.2 builds `&{...}` once and keeps that first value; use `ano({...})` for fields that vary';

function compileAnonymous(compiler: Compiler, node: NodeOf<'ano'>): Step {
  const literal: Node = { ...node, kind: 'thing' };
  const structure = compiler.value(literal);
  const isConstant = isFixed(literal);
  let first: AnonymousType | undefined;
  let firstQuery: Query | undefined;
  return compiler.located(node, (query) => {
    if (query.collection === null) {
      throw lookupError('only a collection has anonymous types').because('wrong-scope', '&{}', [
        'collection',
      ]);
    }
    if (first !== undefined && isConstant) return first;
    const made = anonymousType(query.collection?.schema ?? null, structure(query) as Thing);
    if (first !== undefined && !first.equals(made)) query.warn(FIRST_VALUE_STAYS);
    if (first !== undefined && firstQuery === query) return first;
    firstQuery = isConstant ? undefined : query;
    return (first = made);
  });
}

/** `Name{a: 1}`, `Name{A}` and `&{...}`. */
export function compileSchemaLiteral(
  compiler: Compiler,
  node: NodeOf<'instance'> | NodeOf<'member'> | NodeOf<'ano'>,
): Step {
  if (node.kind === 'instance') return compileInstance(compiler, node);
  return node.kind === 'member' ? compileMember(compiler, node) : compileAnonymous(compiler, node);
}

/** `Name(...)`. Gives null when no type or enum has that name. */
export function bindSchemaName(
  schema: LiveSchema,
  name: string,
  args: Operand[],
  site: Site,
): Step | null {
  const callee = schema.enums.get(name) ?? schema.types.get(name);
  if (callee === undefined) return null;
  const isEnum = 'members' in callee;
  // A wrap-only type fails before its arguments are looked at.
  if (args.length === 0 || (!isEnum && callee.wrapOnly)) {
    return site.catching((query) => (isEnum ? callee.defaultMember : newInstance(query, callee)));
  }
  if (args.length > 1)
    return (query) => site.fail(query, valueless(wrongCount(name, 0, 1, args.length)));
  const [{ cell, run }] = args;
  return (query) => {
    let argument: Value | undefined;
    callee.locks++;
    try {
      argument = cell.value ?? run(query);
    } finally {
      callee.locks--;
    }
    if (argument === undefined) return argument;
    try {
      return isEnum ? callee.memberWithValue(argument) : asInstance(query, callee, argument);
    } catch (thrown) {
      return site.fail(query, thrown);
    }
  };
}
