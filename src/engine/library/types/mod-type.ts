// `mod_type` and its actions.
import { ID_DEFINITION } from '../../../language/definition.ts';
import {
  lookupError,
  numArgumentsError,
  operationError,
  typeError,
  valueError,
  type QueryError,
  quoted,
} from '../../../language/query-error.ts';
import { wrongCount } from '../../../language/signature.ts';
import { Closure } from '../../model/closure.ts';
import { isLoosening } from '../../model/compatible.ts';
import { List } from '../../model/containers.ts';
import {
  checkNoIdKey,
  checkNotRequired,
  checkSelfReferences,
  defineField,
  requiredTypes,
} from '../../model/define.ts';
import { isContainer } from '../../model/list-flaws.ts';
import { whileChanging, type LiveSchema } from '../../model/live-schema.ts';
import { relatedType, relateExisting } from '../../model/relation.ts';
import { Thing } from '../../model/thing.ts';
import { Field, type FieldSpec, type TypeDef } from '../../model/type.ts';
import type { Value } from '../../model/value.ts';
import { wrongArgument } from '../../runtime/arguments.ts';
import { builtinFunction } from '../../runtime/declare.ts';
import { defaultValue } from '../../runtime/instance.ts';
import { evaluateAs, evaluateName } from '../../runtime/lazy-arguments.ts';
import type { Eval, Query } from '../../runtime/query.ts';
import { changesSchema, schemaOf } from '../../runtime/requirements.ts';
import * as migrate from '../../runtime/migrate.ts';
import { checkAllStored, findable, warnInCallback, warnOfMissedInstance } from './unstored.ts';

/** One call. `args` starts at the third argument. */
interface Call {
  query: Query;
  schema: LiveSchema;
  type: TypeDef;
  args: Eval[];
}

interface Action {
  /** The fewest and the most arguments of the whole call. */
  count: [number, number];
  /** The third argument is a name, which is read before the count is checked. */
  takesName?: true;
  run(call: Call, name: string): void;
}

function touch({ query, schema, type }: Call): void {
  schema.touch(type, query.engine.nowInSeconds());
}

/** Unlike other changes, this leaves `modified_at` alone. */
function setMethod({ schema, type }: Call, name: string, method: Closure): void {
  type.methods.set(name, method.detach());
  schema.version++;
}

function evaluateDefinition({ query, args }: Call): string | Closure | Thing | List {
  const value = args[1](query);
  if (
    typeof value === 'string' ||
    value instanceof Closure ||
    value instanceof Thing ||
    value instanceof List
  )
    return value;
  throw wrongArgument('mod_type', 4, 'str | closure', value);
}

function specFor({ query, schema, type }: Call, name: string, definition: Value): FieldSpec {
  const spec = defineField({ schema, query }, type, name, definition);
  const others = type.fields.filter((field) => field.name !== name);
  checkSelfReferences(type, [spec, ...others.map((field) => field.spec)]);
  return spec;
}

function checkNoFifth({ args }: Call, reason: string): void {
  if (args.length > 2) throw numArgumentsError(`\`mod_type\` takes no fifth argument ${reason}`);
}

function checkUnrelated({ relation, label, owner, name }: Field): void {
  if (!relation) return;
  throw typeError(
    `${label} is part of a relation; end that first with \`mod_type('${owner.name}', 'rel', '${name}', nil)\``,
  );
}

function raiseAfterMigration(field: Field, done: string, cause: QueryError | undefined): void {
  if (!cause) return;
  const error = operationError(
    `${field.label} is ${done}, but not every instance got a value: ${cause.message}`,
  );
  error.range = cause.range;
  throw error;
}

function add(call: Call, name: string): void {
  const { query, schema, type, args } = call;
  if (type.hasName(name)) {
    throw lookupError(`type \`${type.name}\` already has \`${name}\``).because(
      'already-exists',
      name,
    );
  }
  const definition = evaluateDefinition(call);
  if (definition instanceof Closure) {
    checkNoFifth(call, 'for a method');
    return setMethod(call, name, definition);
  }
  if (definition === ID_DEFINITION) {
    checkNoFifth(call, 'for the key of the id');
    checkNoIdKey(type);
    type.idKey = name;
    return touch(call);
  }
  if (type.wrapOnly) checkNoFifth(call, 'for a wrap-only type');
  const given = args[2]?.(query);
  const field = new Field(type, name, specFor(call, name, definition));
  const callback = given instanceof Closure ? given : undefined;
  callback?.checkCallable(query);
  const instances = migrate.idleInstances(schema, type, given);
  const initial = type.wrapOnly
    ? null
    : given === undefined || callback
      ? defaultValue(query, field)
      : field.admit(given, null);
  const unstored = isContainer(initial) ? instances.filter((thing) => thing.id === 0) : [];
  if (findable(query, unstored).length > 1) {
    query.warn(
      'ThingsDB 1.9.2 crashes after it adds a list or set to several instances that are not stored; store them, or make them later',
    );
  }
  migrate.addField(schema.store, field, initial, instances);
  touch(call);
  if (callback)
    raiseAfterMigration(field, 'added', migrate.fillByCallback(query, field, instances, callback));
}

/** The server leaves a wrong restriction on the lists and sets that it need not convert. */
function warnOfFalseRestriction(
  { query, schema, type }: Call,
  field: Field,
  old: Set<Thing>,
): void {
  const isAny = field.rule.base === 'any';
  const isHit = (thing: Thing): boolean =>
    isContainer(thing.values[field.index]) && (isAny || !old.has(thing));
  if (!schema.instancesOf(type).some(isHit)) return;
  query.warn(
    `ThingsDB 1.9.2 puts a false restriction on the lists and sets in ${field.label}, and can crash; ${isAny ? 'leave the callback out' : 'make no new instances in the callback'}`,
  );
}

function modify(call: Call, name: string): void {
  const { query, schema, type, args } = call;
  if (name === type.idKey)
    throw typeError(`\`${name}\` is the key of the id, which has no definition to change`);
  const field = type.methods.has(name) ? null : type.fieldNamed(name);
  if (field) checkUnrelated(field);
  const definition = evaluateDefinition(call);
  if (definition instanceof Closure) {
    checkNoFifth(call, 'for a method');
    if (field) throw typeError(`${field.label} is a field, and cannot become a method`);
    return setMethod(call, name, definition);
  }
  if (!field) throw typeError(`\`${type.name}.${name}\` is a method, and cannot become a field`);
  if (type.wrapOnly) checkNoFifth(call, 'for a wrap-only type');
  const callback = args[2] && evaluateAs(query, ['mod_type', 5], 'closure', args[2]);
  const spec = specFor(call, name, definition);
  if (callback) {
    const before = new Set(schema.instancesOf(type));
    const error = migrate.convertField(query, schema, field, spec, callback);
    touch(call);
    warnOfFalseRestriction(call, field, before);
    return raiseAfterMigration(field, 'changed', error);
  }
  if (!type.wrapOnly && !isLoosening(field.rule, spec.rule)) {
    throw operationError(
      `not every ${quoted(field.definition)} fits ${quoted(spec.source)}, so changing ${field.label} needs a callback that gives the new values`,
    );
  }
  field.define(spec);
  touch(call);
}

function remove(call: Call, name: string): void {
  const { schema, type } = call;
  if (name === type.idKey) type.idKey = ID_DEFINITION;
  else if (type.methods.has(name)) migrate.removeMethod(type, name);
  else {
    const field = type.fieldNamed(name);
    checkUnrelated(field);
    migrate.removeField(field, migrate.idleInstances(schema, type));
  }
  touch(call);
}

function rename(call: Call, name: string): void {
  const { query, schema, type, args } = call;
  const field = name === type.idKey || type.methods.has(name) ? null : type.fieldNamed(name);
  const newName = evaluateName(query, ['mod_type', 4], args[1]);
  if (newName === name) return;
  if (type.hasName(newName)) throw valueError(`type \`${type.name}\` already has \`${newName}\``);
  if (field) migrate.renameField(field, newName, migrate.idleInstances(schema, type));
  else if (name === type.idKey) type.idKey = newName;
  else migrate.renameMethod(type, name, newName);
  touch(call);
}

function setRelation(call: Call, name: string): void {
  const { query, schema, type, args } = call;
  const field = type.fieldNamed(name);
  const otherName = args[1](query);
  if (otherName === null) {
    if (!field.relation) throw typeError(`${field.label} is not part of a relation`);
    const { other } = field.relation;
    migrate.idleInstances(schema, other.owner);
    field.relation = other.relation = null;
    touch({ ...call, type: other.owner });
    return touch(call);
  }
  if (typeof otherName !== 'string') throw wrongArgument('mod_type', 4, 'str | nil', otherName);
  const checkFree = ({ relation, label }: Field): void => {
    if (relation) throw typeError(`${label} is part of a relation already`);
  };
  const otherType = relatedType(field);
  const otherInstances = migrate.idleInstances(schema, otherType);
  checkFree(field);
  const other = otherType.fieldNamed(otherName);
  if (relatedType(other) !== type)
    throw typeError(`${other.label} does not refer to \`${type.name}\``);
  checkFree(other);
  checkAllStored(query);
  relateExisting(field, other, ({ owner }) =>
    owner === otherType ? otherInstances : schema.instancesOf(owner),
  );
  touch({ ...call, type: otherType });
  touch(call);
}

function checkWrapOnly({ schema, type }: Call, isOn: boolean): void {
  const refuse = (reason: string): never => {
    throw operationError(
      `type \`${type.name}\` cannot ${isOn ? 'become' : 'stop being'} wrap-only: ${reason}`,
    );
  };
  if (isOn) {
    if (schema.instancesOf(type).length) refuse('it has instances');
    return checkNotRequired(schema, type);
  }
  if (type.fields.some((field) => field.nested)) refuse('it has a nested structure');
  const required = requiredTypes(type).find((other) => other.wrapOnly);
  if (required) refuse(`it requires the wrap-only \`${required.name}\``);
}

function flagAction(flag: 'wrapOnly' | 'hideId' | 'autoIndex'): Action {
  return {
    count: [3, 3],
    run(call) {
      const isOn = evaluateAs(call.query, ['mod_type', 3], 'bool', call.args[0]);
      if (call.type[flag] === isOn) return;
      if (flag === 'wrapOnly') checkWrapOnly(call, isOn);
      call.type[flag] = isOn;
      call.type.isIndexBuilt &&= call.type.autoIndex;
      touch(call);
    },
  };
}

function visitAll({ query, schema, type, args }: Call): void {
  const callback = evaluateAs(query, ['mod_type', 3], 'closure', args[0]);
  migrate.visitInstances(query, schema.instancesOf(type), (thing) => callback.call(query, thing));
}

const ACTIONS = new Map<string, Action>([
  ['add', { count: [4, 5], takesName: true, run: add }],
  ['all', { count: [3, 3], run: visitAll }],
  ['del', { count: [3, 3], takesName: true, run: remove }],
  ['hid', flagAction('hideId')],
  ['idx', flagAction('autoIndex')],
  ['mod', { count: [4, 5], takesName: true, run: modify }],
  ['rel', { count: [4, 4], takesName: true, run: setRelation }],
  ['ren', { count: [4, 4], takesName: true, run: rename }],
  ['wpo', flagAction('wrapOnly')],
]);

export const modTypeBuiltins = [
  builtinFunction({
    ...changesSchema,
    name: 'mod_type',
    params: ['type: str', 'action: lazy str', 'subject: lazy any', '...details: lazy any'],
    returns: 'nil',
    doc: [
      'Changes a type, and its instances with it. What follows the type depends on the action.',
      "`'add', name, definition, initial?` adds a field, or a method for a closure; `initial` is a value for the existing instances, or a callback that gives one for each.",
      "`'mod', name, definition, callback?` changes one; a stricter or different definition needs the callback.",
      "`'del', name` and `'ren', name, new_name` remove and rename one.",
      "`'rel', field, other_field` keeps two fields pointing at each other, and nil ends that.",
      "`'all', callback` visits every instance.",
      "`'wpo'`, `'hid'` and `'idx'` switch that flag with a bool.",
    ].join(' '),
    example: {
      code: "set_type('Cup', {ml: 'int'}); .cup = Cup{ml: 250}; mod_type('Cup', 'add', 'large', 'bool', |cup| cup.ml > 200); .cup",
      result: '{"#": 2, "ml": 250, "large": true}',
    },
    run(query, typeName, actionName, subject, details) {
      const schema = schemaOf(query);
      const type = schema.typeNamed(typeName);
      const instances = migrate.idleInstances(schema, type);
      const missesOne = findable(query, instances).length < instances.length;
      const { shape } = type;
      warnInCallback(query, 'mod_type');
      whileChanging(type, () => {
        const word = evaluateName(query, ['mod_type', 2], actionName);
        const action = ACTIONS.get(word);
        if (!action) {
          throw valueError(
            `\`mod_type\` has no action \`${word}\`; choose from ${[...ACTIONS.keys()].join(', ')}`,
          );
        }
        const name = action.takesName ? evaluateName(query, ['mod_type', 3], subject) : '';
        const [least, most] = action.count;
        const given = 3 + details.length;
        if (given < least || given > most)
          throw wrongCount(`mod_type(.., '${word}')`, least, most, given);
        action.run({ query, schema, type, args: [subject, ...details] }, name);
      });
      if (missesOne && type.shape !== shape) warnOfMissedInstance(query);
      return null;
    },
  }),
];
