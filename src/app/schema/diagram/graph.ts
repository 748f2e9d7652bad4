// What the diagram shows of a schema, before anything has a place.
import {
  baseOf,
  containerOf,
  definitionsIn,
  parsed,
} from '../../../evolution/model/definition-facts.ts';
import type { Definition } from '../../../language/definition.ts';
import {
  named,
  partnerOf,
  type Coded,
  type EnumSchema,
  type TypeSchema,
  type RelationEnd,
  type Schema,
  describeDefinition,
} from '../../../language/schema.ts';
import { describeMember } from '../parts/describe-member.ts';

/** How a part of the files' schema differs from the stored one. */
export type Mark = 'added' | 'changed' | 'removed';

export interface Row {
  name: string;
  label: string;
  detail: string;
  /** All that it says, to tell a change by. */
  content: string;
  mark?: Mark;
  kind: 'field' | 'member' | 'method' | 'more';
}

export interface Box {
  name: string;
  /** In the stored schema, when the diagram shows another. */
  formerName?: string;
  mark?: Mark;
  kind: 'type' | 'enum';
  /** Such as `WPO` and `root`. */
  tags: string[];
  rows: Row[];
}

export type Cardinality = '1' | '0..1' | '*';

export interface End {
  box: string;
  /** Without a field, the line ends at the title. */
  field?: string;
  /** How many of this box's things one thing at the other end has. */
  cardinality?: Cardinality;
}

export interface Link {
  kind: 'reference' | 'relation' | 'enum';
  from: End;
  to: End;
}

export interface Graph {
  boxes: Box[];
  links: Link[];
}

const MAX_MEMBERS = 10;

function methodRow({ name, code }: Coded): Row {
  return { name, label: `${name}()`, detail: '', content: code, kind: 'method' };
}

function typeBox({ name, flags, fields, methods }: TypeSchema, schema: Schema): Box {
  const rows = fields.map((field): Row => ({
    name: field.name,
    label: field.name,
    detail: describeDefinition(field.definition),
    content: JSON.stringify([field.definition, !partnerOf(schema, name, field.name)]),
    kind: 'field',
  }));
  const tags = [
    ...(name === schema.rootType ? ['root'] : []),
    ...flags.map((flag) => flag.toUpperCase()),
  ];
  return { name, kind: 'type', tags, rows: [...rows, ...methods.map(methodRow)] };
}

function enumBox({ name, holds, members, methods }: EnumSchema): Box {
  const rows = members.map((member, at): Row => ({
    name: member.name,
    label: member.name,
    detail: describeMember(holds, member),
    content: at ? member.code : `default ${member.code}`,
    kind: 'member',
  }));
  if (rows.length > MAX_MEMBERS + 1) {
    const rest = rows.splice(MAX_MEMBERS);
    const content = rest
      .map((row) => `${row.name} ${row.content}`)
      .sort()
      .join();
    rows.push({ name: '', label: `${rest.length} more`, detail: '', content, kind: 'more' });
  }
  return { name, kind: 'enum', tags: ['enum'], rows: [...rows, ...methods.map(methodRow)] };
}

export function graphOf(schema: Schema): Graph {
  const boxes = [
    ...schema.types.map((type) => typeBox(type, schema)),
    ...schema.enums.map(enumBox),
  ];
  return {
    boxes: boxes.sort((a, b) => (a.name < b.name ? -1 : 1)),
    links: [...relationLinks(schema), ...referenceLinks(schema)],
  };
}

export function neighboursOf({ links }: Graph, name: string | null): string[] {
  const ends = links.map(({ from, to }) => [from.box, to.box]);
  const near = ends.filter((pair) => pair.some((box) => box === name)).flat();
  return [...new Set(near)].filter((box) => box !== name).sort();
}

function cardinalityOf(definition: Definition): Cardinality {
  if (containerOf(definition) !== 'one') return '*';
  return definition.nillable ? '0..1' : '1';
}

function relationLinks({ types, relations }: Schema): Link[] {
  const end = ({ type, field }: RelationEnd, other: RelationEnd): End => {
    const { definition } = named(named(types, other.type)!.fields, other.field)!;
    return {
      box: type,
      field,
      cardinality: cardinalityOf(parsed(definition)!),
    };
  };
  return relations.map(([one, other]) => {
    const ends = [end(one, other), end(other, one)];
    // The side that holds many goes first, as a list of its things would.
    const [from, to] = ends[0].cardinality === '*' ? ends.reverse() : ends;
    return { kind: 'relation', from, to };
  });
}

function referenceLinks(schema: Schema): Link[] {
  return schema.types.flatMap((type) =>
    type.fields
      .filter(({ name }) => !partnerOf(schema, type.name, name))
      .flatMap(({ name, definition }) =>
        definitionsIn(definition).flatMap((part): Link[] => {
          const base = baseOf(part);
          const isEnum = !!named(schema.enums, base);
          if (!isEnum && !named(schema.types, base)) return [];
          const cardinality =
            typeof definition !== 'string' && definition.isList ? '*' : cardinalityOf(part);
          const from = { box: type.name, field: name };
          return [{ kind: isEnum ? 'enum' : 'reference', from, to: { box: base, cardinality } }];
        }),
      ),
  );
}
