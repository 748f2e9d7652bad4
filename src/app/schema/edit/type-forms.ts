import { widens } from '../../../evolution/model/definition-facts.ts';
import {
  call,
  definitionCode,
  modify,
  newType,
  paramFor,
  setFlag,
} from '../../../evolution/model/statements.ts';
import { ID_DEFINITION } from '../../../language/definition.ts';
import { quote } from '../../../language/quote.ts';
import {
  FLAGS,
  isWrapOnly,
  named,
  partnerOf,
  type Field,
  type Flag,
  type RelationEnd,
  type Schema,
  type TypeSchema,
  describeDefinition,
} from '../../../language/schema.ts';
import { form, type EditForm, type Input } from './form.ts';

const FLAG_MEANINGS: Record<Flag, string> = {
  wpo: 'Wrap-only: has no instances, and only shapes results',
  hid: 'Hide the id in results',
  idx: 'Index the instances, for a fast type_all()',
};

/** Each says whether this side and the other side hold many. */
const CARDINALITIES: Record<string, [boolean, boolean]> = {
  'one to one': [false, false],
  'one to many': [true, false],
  'many to one': [false, true],
  'many to many': [true, true],
};

function flagInputs(flags: Flag[]): Record<Flag, Input> {
  const input = (flag: Flag): Input => ({
    label: FLAG_MEANINGS[flag],
    kind: 'flag',
    initial: flags.includes(flag) ? 'on' : '',
  });
  return { wpo: input('wpo'), hid: input('hid'), idx: input('idx') };
}

function unrelate({ type, field }: RelationEnd): string {
  return modify('type', type, 'rel', field, 'nil');
}

export function addType(): EditForm {
  return form({
    title: 'Add a type',
    inputs: { name: { label: 'Name', kind: 'name', placeholder: 'Person' }, ...flagInputs([]) },
    write: (values) => [
      newType(
        values.name,
        FLAGS.filter((flag) => values[flag]),
      ),
    ],
    subject: ({ name }) => name,
  });
}

export function changeType(type: TypeSchema): EditForm {
  return form({
    title: `Change ${type.name}`,
    inputs: {
      name: { label: 'Name', kind: 'name', initial: type.name },
      ...flagInputs(type.flags),
    },
    write: (values) => [
      values.name !== type.name && call('rename_type', quote(type.name), quote(values.name)),
      ...FLAGS.filter((flag) => !!values[flag] !== type.flags.includes(flag)).map((flag) =>
        setFlag(values.name, flag, !!values[flag]),
      ),
    ],
    subject: ({ name }) => name,
  });
}

export function deleteType({ name }: TypeSchema): EditForm {
  return form({
    title: `Delete ${name}`,
    description: 'Its instances stay, as plain things.',
    isDeletion: true,
    inputs: {},
    write: () => [call('del_type', quote(name))],
  });
}

export function addField(type: TypeSchema): EditForm {
  const inputs: Record<string, Input> = {
    name: { label: 'Name', kind: 'name', placeholder: 'age' },
    definition: { label: 'Definition', kind: 'definition', initial: 'str' },
  };
  if (!isWrapOnly(type)) {
    inputs.init = {
      label: 'Value for stored things',
      kind: 'code',
      optional: true,
      hint: `A value, or a callback such as |${paramFor(type.name)}| … that gives each thing its own. Without one, all get the same default.`,
    };
  }
  return form({
    title: `Add a field to ${type.name}`,
    inputs,
    write: ({ name, definition, init }) => [
      modify('type', type.name, 'add', name, quote(definition), ...(init ? [init] : [])),
    ],
  });
}

export function changeField(schema: Schema, type: TypeSchema, field: Field): EditForm {
  const old = field.definition;
  const isNested = typeof old !== 'string';
  const param = paramFor(type.name);
  const inputs: Record<string, Input> = {
    name: { label: 'Name', kind: 'name', initial: field.name },
  };
  const initial = isNested ? definitionCode(old) : old;
  if (old !== ID_DEFINITION) {
    inputs.definition = { label: 'Definition', kind: isNested ? 'code' : 'definition', initial };
  }
  if (old !== ID_DEFINITION && !isWrapOnly(type)) {
    inputs.callback = {
      label: 'Callback',
      kind: 'code',
      optional: true,
      placeholder: `|${param}| …`,
      hint: 'Gives the new value for each stored thing, after any rename. Without one, values that fit are kept.',
    };
  }
  const isRelated = !!partnerOf(schema, type.name, field.name);
  return form({
    title: `Change ${type.name}.${field.name}`,
    description: isRelated
      ? `A definition other than ${describeDefinition(old)} ends its relation.`
      : undefined,
    inputs,
    write({ name, definition = initial, callback }) {
      const rename =
        name !== field.name && modify('type', type.name, 'ren', field.name, quote(name));
      if (definition === initial && !callback) return [rename];
      const needsCallback = !isWrapOnly(type) && !widens(old, definition);
      const migrate = callback || (needsCallback && `|${param}| ${param}.${name}`);
      const code = isNested ? definition : quote(definition);
      return [
        rename,
        isRelated && unrelate({ type: type.name, field: name }),
        modify('type', type.name, 'mod', name, code, ...(migrate ? [migrate] : [])),
      ];
    },
  });
}

export function deleteField(schema: Schema, type: TypeSchema, { name }: Field): EditForm {
  return form({
    title: `Delete ${type.name}.${name}`,
    isDeletion: true,
    inputs: {},
    write: () => [
      !!partnerOf(schema, type.name, name) && unrelate({ type: type.name, field: name }),
      modify('type', type.name, 'del', name),
    ],
  });
}

/** Adds the field of one end, or gives the one that is there the definition that a relation needs. */
function prepareEnd(
  schema: Schema,
  end: RelationEnd,
  other: string,
  holdsMany: boolean,
): string | false {
  const type = named(schema.types, end.type)!;
  const old = named(type.fields, end.field)?.definition;
  const [one, many] = [`${other}?`, `{${other}}`];
  const definition = holdsMany ? many : one;
  if (old === undefined) return modify('type', end.type, 'add', end.field, quote(definition));
  const bare = describeDefinition(old).replace(/^\W*?(?=[\w{[])/, '');
  if (bare === definition) return false;
  if (isWrapOnly(type)) return modify('type', end.type, 'mod', end.field, quote(definition));

  const param = paramFor(end.type);
  const value = `${param}.${end.field}`;
  let body = value;
  if (holdsMany && (bare === one || bare === other))
    body = `is_nil(${value}) ? set() : set(${value})`;
  if (holdsMany && bare === `[${other}]`) body = `set(${value})`;
  // A callback that returns nil keeps the old value, so an empty set needs an assignment.
  if (!holdsMany && bare === many) body = `${value} = ${value}.find(|| true)`;
  return modify('type', end.type, 'mod', end.field, quote(definition), `|${param}| ${body}`);
}

/** Adds a relation, or with `field` changes the one that this field has. */
export function relate(schema: Schema, type: TypeSchema, field?: string): EditForm {
  const partner = field === undefined ? undefined : partnerOf(schema, type.name, field);
  const holdsMany = ({ type, field }: RelationEnd): boolean =>
    describeDefinition(named(named(schema.types, type)!.fields, field)!.definition).includes('{');
  const sides = partner && [holdsMany({ type: type.name, field: field! }), holdsMany(partner)];
  const choices = Object.keys(CARDINALITIES);
  const current = choices.find((choice) => `${CARDINALITIES[choice]}` === `${sides}`);
  const others = schema.types.map(({ name }) => name);
  return form({
    title: partner
      ? `Change the relation of ${type.name}.${field}`
      : `Add a relation to ${type.name}`,
    description: 'ThingsDB keeps the two fields in step. A field that does not exist yet is added.',
    inputs: {
      other: {
        label: 'Other type',
        kind: 'choice',
        choices: others,
        initial: partner?.type ?? others.find((name) => name !== type.name) ?? type.name,
      },
      cardinality: {
        label: 'Cardinality',
        kind: 'choice',
        choices,
        initial: current ?? 'one to many',
      },
      near: { label: `Field of ${type.name}`, kind: 'name', initial: field },
      far: { label: 'Field of the other type', kind: 'name', initial: partner?.field },
    },
    write({ other, cardinality, near, far }) {
      const isSame = near === field && other === partner?.type && far === partner.field;
      if (isSame && cardinality === current) return [];
      const [nearHoldsMany, farHoldsMany] = CARDINALITIES[cardinality];
      const isOneField = other === type.name && near === far;
      return [
        !!partner && unrelate(partner),
        prepareEnd(schema, { type: type.name, field: near }, other, nearHoldsMany),
        !isOneField && prepareEnd(schema, { type: other, field: far }, type.name, farHoldsMany),
        modify('type', type.name, 'rel', near, quote(far)),
      ];
    },
  });
}

export function deleteRelation(type: TypeSchema, field: string): EditForm {
  return form({
    title: `Delete the relation of ${type.name}.${field}`,
    description: 'Both fields stay, but no longer follow each other.',
    isDeletion: true,
    inputs: {},
    write: () => [unrelate({ type: type.name, field })],
  });
}
