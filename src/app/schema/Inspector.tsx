// The selected type or enum, with a button for each edit.
import { ArrowLeftRight, Pencil, Plus, Table2, Trash2, Unlink, X } from 'lucide-react';
import type { ReactElement, ReactNode } from 'react';
import { formatCount } from '../../base/counts.ts';
import * as enums from './edit/enum-forms.ts';
import * as types from './edit/type-forms.ts';
import { pathOf } from '../../evolution/migration/lineage.ts';
import {
  partnerOf,
  type EnumSchema,
  type Schema,
  type TypeSchema,
  describeDefinition,
} from '../../language/schema.ts';
import { showType } from '../data/open.ts';
import { Button, IconButton } from '../ui/Button.tsx';
import { goToDefinition } from './draft/sources.ts';
import type { EditForm } from './edit/form.ts';
import { describeMember } from './parts/describe-member.ts';

interface InspectorProps {
  schema: Schema;
  owner: TypeSchema | EnumSchema;
  count: number | undefined;
  /** The types and enums that a line joins it to. */
  neighbours: string[];
  onEdit(edit: EditForm): void;
  onSelect(name: string | null): void;
}

export function Inspector(props: InspectorProps): ReactElement {
  const { schema, owner, count, neighbours, onEdit, onSelect } = props;
  const isEnum = 'members' in owner;

  function row(
    name: string,
    detail: ReactNode,
    change: () => EditForm,
    remove: () => EditForm,
  ): ReactElement {
    return (
      <li key={name}>
        <button
          type="button"
          className="inspector-name truncate"
          title="Go to its line"
          onClick={() => goToDefinition(pathOf(owner.name, name.replace('()', '')))}
        >
          <code>{name}</code>
        </button>
        <code className="truncate muted spacer">{detail}</code>
        <IconButton small icon={Pencil} label={`Change ${name}`} onClick={() => onEdit(change())} />
        <IconButton small icon={Trash2} label={`Delete ${name}`} onClick={() => onEdit(remove())} />
      </li>
    );
  }

  function relationRow(type: TypeSchema, field: string): ReactNode {
    const partner = partnerOf(schema, type.name, field);
    return (
      partner && (
        <li key={`relation ${field}`} className="inspector-relation">
          <ArrowLeftRight />
          <code className="truncate spacer">{`${partner.type}.${partner.field}`}</code>
          <IconButton
            small
            icon={Pencil}
            label={`Change the relation of ${field}`}
            onClick={() => onEdit(types.relate(schema, type, field))}
          />
          <IconButton
            small
            icon={Unlink}
            label={`Delete the relation of ${field}`}
            onClick={() => onEdit(types.deleteRelation(type, field))}
          />
        </li>
      )
    );
  }

  function adder(what: string, edit: () => EditForm): ReactElement {
    return (
      <Button
        small
        variant="ghost"
        icon={Plus}
        aria-label={`Add ${what.toLowerCase()}`}
        onClick={() => onEdit(edit())}
      >
        {what}
      </Button>
    );
  }

  return (
    <section className="inspector" aria-label={`Details of ${owner.name}`}>
      <header className="row">
        <strong className="truncate">{owner.name}</strong>
        {isEnum && <span className="badge">enum</span>}
        {count !== undefined && (
          <Button
            small
            variant="ghost"
            icon={Table2}
            title="Show them in Data"
            onClick={() => showType(owner.name)}
          >
            {formatCount(count, 'instance')}
          </Button>
        )}
        <span className="spacer" />
        <IconButton
          small
          icon={Pencil}
          label={`Change ${isEnum ? 'enum' : 'type'}`}
          onClick={() => onEdit(isEnum ? enums.renameEnum(owner) : types.changeType(owner))}
        />
        <IconButton
          small
          icon={Trash2}
          label={`Delete ${isEnum ? 'enum' : 'type'}`}
          onClick={() => onEdit(isEnum ? enums.deleteEnum(owner) : types.deleteType(owner))}
        />
        <IconButton small icon={X} label="Close details" onClick={() => onSelect(null)} />
      </header>
      <ul>
        {isEnum
          ? owner.members.map((member, at) =>
              row(
                member.name,
                `${describeMember(owner.holds, member)}${at ? '' : ' (default)'}`,
                () => enums.changeMember(owner, member),
                () => enums.deleteMemberOrMethod(owner, member),
              ),
            )
          : owner.fields.flatMap((field) => [
              row(
                field.name,
                describeDefinition(field.definition),
                () => types.changeField(schema, owner, field),
                () => types.deleteField(schema, owner, field),
              ),
              relationRow(owner, field.name),
            ])}
        {owner.methods.map((method) =>
          row(
            `${method.name}()`,
            method.code,
            () => enums.changeMethod(owner, method),
            () => enums.deleteMemberOrMethod(owner, method),
          ),
        )}
        {neighbours.length > 0 && (
          <li className="inspector-neighbours">
            <span className="muted">Linked with</span>
            {neighbours.map((name) => (
              <Button key={name} small variant="ghost" onClick={() => onSelect(name)}>
                {name}
              </Button>
            ))}
          </li>
        )}
      </ul>
      <footer className="row">
        {isEnum
          ? adder('Member', () => enums.addMember(owner))
          : adder('Field', () => types.addField(owner))}
        {!isEnum && adder('Relation', () => types.relate(schema, owner))}
        {adder('Method', () => enums.addMethod(owner))}
      </footer>
    </section>
  );
}
