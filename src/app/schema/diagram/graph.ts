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
  type RelationEnd,
  type Schema,
  describeDefinition,
} from '../../../language/schema.ts';

export interface Row {
  name: string;
  detail: string;
  kind: 'field' | 'member' | 'method' | 'more';
}

export interface Box {
  name: string;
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

export function graphOf(schema: Schema): Graph {
  const methodRow = ({ name }: { name: string }): Row => ({
    name: `${name}()`,
    detail: '',
    kind: 'method',
  });
  const types = schema.types.map(({ name, flags, fields, methods }): Box => ({
    name,
    kind: 'type',
    tags: [
      ...(name === schema.rootType ? ['root'] : []),
      ...flags.map((flag) => flag.toUpperCase()),
    ],
    rows: [
      ...fields.map((field): Row => ({
        name: field.name,
        detail: describeDefinition(field.definition),
        kind: 'field',
      })),
      ...methods.map(methodRow),
    ],
  }));
  const enums = schema.enums.map(({ name, holds, members, methods }): Box => {
    const rows = members.map((member): Row => ({
      name: member.name,
      detail: holds === 'thing' ? '{…}' : member.code,
      kind: 'member',
    }));
    if (rows.length > MAX_MEMBERS + 1) {
      rows.splice(MAX_MEMBERS, Infinity, {
        name: `${rows.length - MAX_MEMBERS} more`,
        detail: '',
        kind: 'more',
      });
    }
    return { name, kind: 'enum', tags: ['enum'], rows: [...rows, ...methods.map(methodRow)] };
  });
  return {
    boxes: [...types, ...enums],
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
