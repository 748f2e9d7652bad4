// Applies one random design to another that has data, on any node, and checks what comes of it.
import assert from 'node:assert/strict';
import type { Fate } from '../evolution/apply/merge.ts';
import { NO_CHOICES, planChange } from '../evolution/apply/plan.ts';
import { readFullSchema } from '../evolution/model/full-schema.ts';
import { pathsIn } from '../evolution/wanted/claims.ts';
import type { Defined } from '../evolution/wanted/defined.ts';
import { readDefinitions } from '../evolution/wanted/read-definitions.ts';
import { EMPTY_SCHEMA, fingerprint } from '../language/schema.ts';
import type { Client } from '../protocol/client.ts';
import { toPlain } from '../protocol/wire-value.ts';
import { Designer, type Design, type DesignField, type Part } from './random-designs.ts';

const SCOPE = '//stuff';
const INSTANCES = 2;

/** Each stored thing as its fields, with a member as `@NAME` and a stored thing as `#index`. */
const READ_DATA = `
show = |v| is_enum(v) ? '@' + v.name()
  : is_thing(v) ? (.all.has(v) ? '#' + str(.all.index_of(v)) : v.values().map(|item| show.call(item)))
  : is_set(v) ? list(v).map(|item| show.call(item)).sort()
  : is_array(v) ? v.map(|item| show.call(item))
  : v;
.all.map(|it| it.map(|key, value| [key, show.call(value)]));`;

/** What the proposed conversion must make of a value, where there is one right answer. */
const CONVERTED: Record<string, (value: unknown) => unknown> = {
  'int str': String,
  'int float': Number,
  'int int?': Number,
  'int [int]': (value) => [value],
  'int int<0:50>': (value) => Math.min(50, Number(value)),
  'str [str]': (value) => [value],
  'str str?': String,
  '[int] [str]': (value) => (value as number[]).map(String),
};

async function definitionsOf(text: string): Promise<Defined> {
  const defined = await readDefinitions([text]);
  if ('error' in defined) throw new Error(`${defined.error.error_msg}\n${text}`);
  return defined;
}

function fillCode({ types, enums }: Design, designer: Designer): string {
  const instanceOf = (id?: number): string =>
    `.all[${types.findIndex((type) => type.id === id) * INSTANCES + designer.pick([0, 1])}]`;
  const valueFor = ({ form, target, id }: DesignField, n: number): string => {
    const item = enums.find((owner) => owner.id === target);
    const held = item ? `${item.name}{${designer.pick(item.members).name}}` : instanceOf(target);
    if (target)
      return form
        .replace(/^\{@\}/, 'set(@)')
        .replace('thing<@>', '{key: @}')
        .replace(/@\??/, held);
    const values: Record<string, string> = {
      str: `'${id}${n}'`,
      any: `'any ${n}'`,
      float: `${id}.5`,
      bool: 'true',
      thing: `{n: ${n}}`,
    };
    const value = values[/\w+/.exec(form)![0]] ?? String(form.includes('<') ? n : 10 * id + n);
    return form.startsWith('[') ? `[${value}]` : value;
  };
  const instances = types.flatMap((type) => Array.from({ length: INSTANCES }, () => type));
  const assignments = instances.flatMap(({ fields }, at) =>
    fields.map((field) => `.all[${at}].${field.name} = ${valueFor(field, at)};`),
  );
  return `.all = [${instances.map(({ name }) => `${name}{}`).join(', ')}]; ${assignments.join(' ')} nil;`;
}

function byId<T extends Part>(parts: T[], { id }: Part): T | undefined {
  return parts.find((part) => part.id === id);
}

/** What the user would choose, who knows what was renamed. */
function fatesOf(before: Design, after: Design): Map<string, Fate> {
  const fates = new Map<string, Fate>();
  const decide = (prefix: string, olds: Part[], parts: Part[], heir?: string): void => {
    for (const old of olds) {
      const to = byId(parts, old)?.name;
      fates.set(prefix + old.name, to ? { action: 'rename', to } : { action: 'delete', heir });
    }
  };
  decide('', [...before.types, ...before.enums], [...after.types, ...after.enums]);
  decide('.', before.procedures, after.procedures);
  for (const type of before.types)
    decide(`${type.name}.`, type.fields, byId(after.types, type)?.fields ?? []);
  for (const item of before.enums) {
    const members = byId(after.enums, item)?.members ?? [];
    decide(`${item.name}.`, item.members, members, members[0]?.name);
  }
  return fates.set('Root', { action: 'delete' });
}

type Data = Map<string, unknown>[];

function checkValues(
  before: Design,
  after: Design,
  oldData: Data,
  data: Data,
  script: string,
): number {
  const withNewMembers = (value: unknown, target?: number): unknown => {
    if (Array.isArray(value)) return value.map((item) => withNewMembers(item, target));
    const old = before.enums.find(({ id }) => id === target);
    const member = old?.members.find(({ name }) => `@${name}` === value);
    if (!old || !member) return value;
    const { members } = byId(after.enums, old)!;
    return `@${(byId(members, member) ?? members[0]).name}`;
  };
  let checked = 0;
  for (const [at, values] of oldData.entries()) {
    const type = before.types[Math.floor(at / INSTANCES)];
    for (const old of type.fields) {
      const field = byId(byId(after.types, type)?.fields ?? [], old);
      if (!field || field.target !== old.target) continue;
      const convert =
        field.form === old.form
          ? (value: unknown) => withNewMembers(value, old.target)
          : CONVERTED[`${old.form} ${field.form}`];
      if (!convert) continue;
      const message = `${type.name}.${old.name} of .all[${at}]\n${script}`;
      assert.deepEqual(data[at].get(field.name), convert(values.get(old.name)), message);
      checked++;
    }
  }
  return checked;
}

export interface Applied {
  script: string;
  data: Data;
  /** How many values had to survive. */
  checked: number;
}

/** `//stuff` must be empty. Throws when the schema or a value is not as wanted. */
export async function applyRandomPair(client: Client, random: () => number): Promise<Applied> {
  const designer = new Designer(random);
  const before = designer.create();
  const after = designer.edited(before, designer.pick([1, 3, 6, 12]));
  const [first, defined] = [
    await definitionsOf(designer.write(before)),
    await definitionsOf(designer.write(after)),
  ];
  const readData = async (): Promise<Data> =>
    (toPlain(await client.query(SCOPE, READ_DATA)) as [string, unknown][][]).map(
      (pairs) => new Map(pairs),
    );

  await client.query(
    SCOPE,
    planChange({ stored: EMPTY_SCHEMA, defined: first, claims: [] }).script.text(),
  );
  await client.query(SCOPE, fillCode(before, designer));
  const oldData = await readData();

  const claims = pathsIn(first.schema);
  const stored = await readFullSchema(client, SCOPE);
  const plan = planChange(
    { stored, defined, claims },
    { ...NO_CHOICES, fates: fatesOf(before, after) },
  );
  const script = plan.script.text();
  await client
    .query(SCOPE, `${script} nil;`)
    .catch((error) => assert.fail(`${error.message}\n${script}`));

  const arrived = await readFullSchema(client, SCOPE);
  assert.equal(fingerprint(arrived), fingerprint(defined.schema), script);
  assert.equal(planChange({ stored: arrived, defined, claims }).script.text(), '');
  const data = await readData();
  return { script, data, checked: checkValues(before, after, oldData, data, script) };
}
