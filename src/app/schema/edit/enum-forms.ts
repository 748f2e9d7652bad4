// Enums and their members, and the methods that both enums and types have.
import { call, modify, setEnum } from '../../../evolution/model/statements.ts';
import { quote } from '../../../language/quote.ts';
import type { Coded, EnumSchema, TypeSchema } from '../../../language/schema.ts';
import { form, type EditForm } from './form.ts';

type Owner = TypeSchema | EnumSchema;

const EXAMPLE_VALUES = {
  int: '1',
  float: '1.5',
  str: "'text'",
  bytes: "bytes('text')",
  thing: '{}',
};

function kindOf(owner: Owner): 'type' | 'enum' {
  return 'members' in owner ? 'enum' : 'type';
}

export function addEnum(): EditForm {
  return form({
    title: 'Add an enum',
    inputs: {
      name: { label: 'Name', kind: 'name', placeholder: 'Color' },
      member: { label: 'First member', kind: 'name', placeholder: 'RED' },
      value: {
        label: 'Value',
        kind: 'code',
        placeholder: "'#f00'",
        hint: 'An int, float, string, bytes or thing. All members hold the same kind.',
      },
    },
    write: ({ name, member, value }) => [setEnum(name, [{ name: member, code: value }], [])],
    subject: ({ name }) => name,
  });
}

export function renameEnum(item: EnumSchema): EditForm {
  return form({
    title: `Change ${item.name}`,
    inputs: { name: { label: 'Name', kind: 'name', initial: item.name } },
    write: ({ name }) => [name !== item.name && call('rename_enum', quote(item.name), quote(name))],
    subject: ({ name }) => name,
  });
}

export function deleteEnum({ name }: EnumSchema): EditForm {
  return form({
    title: `Delete ${name}`,
    isDeletion: true,
    inputs: {},
    write: () => [call('del_enum', quote(name))],
  });
}

export function addMember(item: EnumSchema): EditForm {
  return form({
    title: `Add a member to ${item.name}`,
    inputs: {
      name: { label: 'Name', kind: 'name' },
      value: { label: 'Value', kind: 'code', placeholder: EXAMPLE_VALUES[item.holds] },
    },
    write: ({ name, value }) => [modify('enum', item.name, 'add', name, value)],
  });
}

export function changeMember(item: EnumSchema, member: Coded): EditForm {
  const wasDefault = member === item.members[0];
  const isThing = item.holds === 'thing';
  return form<string>({
    title: `Change ${item.name}{${member.name}}`,
    inputs: {
      name: { label: 'Name', kind: 'name', initial: member.name },
      value: isThing
        ? {
            label: 'Value',
            kind: 'code',
            optional: true,
            hint: 'Leave it empty to keep the thing.',
          }
        : { label: 'Value', kind: 'code', initial: member.code },
      ...(wasDefault ? {} : { isDefault: { label: 'Make it the default', kind: 'flag' } }),
    },
    write: ({ name, value, isDefault }) => [
      name !== member.name && modify('enum', item.name, 'ren', member.name, quote(name)),
      (isThing ? !!value : value !== member.code) && modify('enum', item.name, 'mod', name, value),
      !!isDefault && modify('enum', item.name, 'def', name),
    ],
  });
}

export function addMethod(owner: Owner): EditForm {
  return form({
    title: `Add a method to ${owner.name}`,
    inputs: {
      name: { label: 'Name', kind: 'name' },
      closure: { label: 'Closure', kind: 'code', initial: '|this| nil' },
    },
    write: ({ name, closure }) => [modify(kindOf(owner), owner.name, 'add', name, closure)],
  });
}

export function changeMethod(owner: Owner, method: Coded): EditForm {
  const kind = kindOf(owner);
  return form({
    title: `Change ${owner.name}.${method.name}()`,
    inputs: {
      name: { label: 'Name', kind: 'name', initial: method.name },
      closure: { label: 'Closure', kind: 'code', initial: method.code },
    },
    write: ({ name, closure }) => [
      name !== method.name && modify(kind, owner.name, 'ren', method.name, quote(name)),
      closure !== method.code && modify(kind, owner.name, 'mod', name, closure),
    ],
  });
}

export function deleteMemberOrMethod(owner: Owner, { name }: Coded): EditForm {
  return form({
    title: `Delete ${name} from ${owner.name}`,
    isDeletion: true,
    inputs: {},
    write: () => [modify(kindOf(owner), owner.name, 'del', name)],
  });
}
