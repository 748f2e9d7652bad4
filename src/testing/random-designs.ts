// Random schemas and random edits to them. Each part has an id that lasts through a rename, so a
// test knows which values must survive.
import { quote } from '../language/quote.ts';

export interface Part {
  id: number;
  name: string;
}

export interface DesignField extends Part {
  /** A definition, with `@` for the name of `target`. */
  form: string;
  target?: number;
}

export interface DesignType extends Part {
  fields: DesignField[];
  hidesId: boolean;
  method?: number;
}

export interface DesignEnum extends Part {
  holds: 'int' | 'str';
  members: (Part & { value: number })[];
}

export interface Design {
  types: DesignType[];
  enums: DesignEnum[];
  /** Pairs of field ids. */
  relations: [number, number][];
  procedures: (Part & { value: number })[];
  hasRootType: boolean;
}

const PLAIN_FORMS =
  'str str str? int int int? uint int<0:50> float bool [str] [int] any thing'.split(' ');
const TYPE_FORMS = ['@?', '[@]', '{@}', 'thing<@>'];
const ENUM_FORMS = ['@', '@?', '[@]'];

export class Designer {
  private readonly random: () => number;
  private lastId = 0;

  constructor(random: () => number) {
    this.random = random;
  }

  pick<T>(items: T[]): T {
    return items[Math.floor(this.random() * items.length)];
  }

  create(): Design {
    const design: Design = {
      types: [],
      enums: [],
      relations: [],
      procedures: [],
      hasRootType: this.random() < 0.3,
    };
    for (let n = 0; n < 2; n++) this.addEnum(design);
    for (let n = 0; n < 3; n++) this.addType(design);
    for (let n = 0; n < 6; n++) this.pick(design.types).fields.push(this.field(design));
    for (let n = 0; n < 2; n++) this.addRelation(design);
    design.procedures.push(this.valued('proc'));
    return design;
  }

  edited(before: Design, count: number): Design {
    const design = structuredClone(before);
    for (let n = 0; n < count; n++) this.edit(design);
    return design;
  }

  /** As a file, with its statements in any order. */
  write(design: Design): string {
    const { types, enums, relations, procedures } = design;
    const nameOf = (id?: number): string =>
      [...types, ...enums].find((owner) => owner.id === id)?.name ?? '';
    const statements = [
      ...types.map(({ name, fields, method, hidesId }) => {
        const entries = fields.map(
          (field) => `${field.name}: ${quote(field.form.replace('@', nameOf(field.target)))}`,
        );
        if (method) entries.push(`method: || ${method}`);
        return `set_type('${name}', {${entries.join(', ')}}${hidesId ? ', HID' : ''});`;
      }),
      ...enums.map(({ name, holds, members }) => {
        const entries = members.map(
          (member) => `${member.name}: ${holds === 'int' ? member.value : `'v${member.value}'`}`,
        );
        return `set_enum('${name}', {${entries.join(', ')}});`;
      }),
      ...relations.map((ends) => {
        const owner = types.find(({ fields }) => fields.some(({ id }) => id === ends[0]))!;
        const [near, far] = ends.map((end) =>
          types.flatMap(({ fields }) => fields).find(({ id }) => id === end)!,
        );
        return `mod_type('${owner.name}', 'rel', '${near.name}', '${far.name}');`;
      }),
      ...procedures.map(({ name, value }) => `new_procedure('${name}', || ${value});`),
      ...(design.hasRootType ? ["set_type('Root', {all: '[]'});", ".to_type('Root');"] : []),
      '.all = [];',
    ];
    return this.shuffled(statements).join('\n');
  }

  private shuffled<T>(items: T[]): T[] {
    return items
      .map((item) => ({ item, key: this.random() }))
      .sort((a, b) => a.key - b.key)
      .map(({ item }) => item);
  }

  private part(stem: string): Part {
    return { id: ++this.lastId, name: `${stem}${this.lastId}` };
  }

  private valued(stem: string): Part & { value: number } {
    return { ...this.part(stem), value: this.lastId };
  }

  private field({ types, enums }: Design): DesignField {
    const [forms, targets] = this.pick<[string[], Part[]]>([
      [PLAIN_FORMS, []],
      [PLAIN_FORMS, []],
      [TYPE_FORMS, types],
      [ENUM_FORMS, enums],
    ]);
    const target = this.pick(targets)?.id;
    return { ...this.part('field'), form: this.pick(target ? forms : PLAIN_FORMS), target };
  }

  private addType(design: Design): void {
    design.types.push({
      ...this.part('Type'),
      hidesId: false,
      fields: [this.field(design), this.field(design)],
    });
  }

  private addEnum({ enums }: Design): void {
    const members = [this.valued('M'), this.valued('M'), this.valued('M')];
    enums.push({ ...this.part('Enum'), holds: this.pick(['int', 'str']), members });
  }

  private addRelation({ types, relations }: Design): void {
    const owners = [this.pick(types), this.pick(types)];
    const ends = owners.map((owner, at) => {
      const field = {
        ...this.part('link'),
        form: this.pick(['@?', '{@}']),
        target: owners[1 - at].id,
      };
      owner.fields.push(field);
      return field.id;
    });
    relations.push([ends[0], ends[1]]);
  }

  private edit(design: Design): void {
    const { types, enums, procedures } = design;
    const [type, item] = [this.pick(types), this.pick(enums)];
    const field = this.pick(type.fields);
    const remove = <T>(items: T[], least = 1): T | undefined =>
      items.length > least ? items.splice(items.indexOf(this.pick(items)), 1)[0] : undefined;
    const unrelate = (id?: number): void => {
      design.relations = design.relations.filter((ends) => !ends.includes(id!));
    };
    const rename = (part: Part | undefined, stem: string): unknown =>
      part && (part.name = this.part(stem).name);
    const swapNames = (parts: Part[]): void => {
      const [a, b] = [this.pick(parts), this.pick(parts)];
      if (a) [a.name, b.name] = [b.name, a.name];
    };
    const removeOwner = (owners: (DesignType | DesignEnum)[]): void => {
      const gone = remove(owners);
      if (gone && 'fields' in gone) for (const { id } of gone.fields) unrelate(id);
      for (const other of types.flatMap(({ fields }) => fields)) {
        if (!gone || other.target !== gone.id) continue;
        unrelate(other.id);
        Object.assign(other, { form: 'holds' in gone ? 'str' : 'any', target: undefined });
      }
    };
    const retype = (): void => {
      const { form, target } = this.field(design);
      unrelate(field?.id);
      if (field) Object.assign(field, { form, target });
    };
    this.pick<() => unknown>([
      () => type.fields.push(this.field(design)),
      () => unrelate(remove(type.fields, 0)?.id),
      () => rename(field, 'field'),
      () => swapNames(type.fields),
      retype,
      retype,
      () => (type.fields = this.shuffled(type.fields)),
      () => (type.hidesId = !type.hidesId),
      () => (type.method = this.pick([undefined, 1, 2])),
      () => this.addType(design),
      () => removeOwner(types),
      () => rename(type, 'Type'),
      () => swapNames(types),
      () => this.addRelation(design),
      () => remove(design.relations, 0),
      () => this.addEnum(design),
      () => removeOwner(enums),
      () => rename(item, 'Enum'),
      () => item.members.push(this.valued('M')),
      () => remove(item.members),
      () => rename(this.pick(item.members), 'M'),
      () => (this.pick(item.members).value = ++this.lastId),
      () => (item.members = this.shuffled(item.members)),
      () => procedures.push(this.valued('proc')),
      () => remove(procedures, 0),
      () => rename(this.pick(procedures), 'proc'),
      () => (design.hasRootType = !design.hasRootType),
    ])();
  }
}
