// The wanted schema: what the files define, and of the stored schema what they have no say over.
import {
  named,
  type Coded,
  type EnumSchema,
  type Field,
  type Relation,
  type Schema,
  type TypeSchema,
} from '../../language/schema.ts';
import { pathOf, splitPath, type Lineage } from '../migration/lineage.ts';
import { mentions, relatableBase, renamedDefinition } from '../model/definition-facts.ts';
import {
  closureLikeness,
  fieldLikeness,
  memberLikeness,
  ownerLikeness,
} from '../wanted/likeness.ts';
import { leftoverPath } from '../wanted/claims.ts';
import { relationPath, ROOT_PATH } from '../wanted/outline.ts';

export type Fate =
  | { action: 'rename'; to: string }
  /** What holds a deleted member gets its `heir`. */
  | { action: 'delete'; heir?: string }
  | { action: 'keep' };

/** A stored part that the files no longer have. */
export interface Removal {
  kind: 'type' | 'enum' | 'procedure' | 'field' | 'member' | 'method';
  /** In the stored schema. */
  path: string;
  fate: Fate;
  /** The new names that it could have got. */
  candidates: string[];
  /** Why it has to stay: a field that is left alone names it. */
  neededBy?: string;
  /** A failed run made it, under the name that another part is renamed to. */
  isLeftover?: boolean;
}

export interface Merged {
  wanted: Schema;
  lineage: Lineage;
  removals: Removal[];
  /** The paths of the parts that stay in the files' types and enums, though the files lack them. */
  extras: string[];
}

interface Named {
  name: string;
}

interface Pairing<T> {
  pairs: Map<T, T>;
  /** The stored ones that stay as they are. */
  left: T[];
}

/** `fates` are the user's, by stored path. Any other removal is a rename if it looks so, or else a deletion. */
export function merge(
  stored: Schema,
  defined: Schema,
  claims: string[],
  fates: Map<string, Fate>,
): Merged {
  return new Merger(stored, defined, new Set(claims), fates).merge();
}

class Merger {
  private readonly stored: Schema;
  private readonly defined: Schema;
  private readonly claims: Set<string>;
  private readonly fates: Map<string, Fate>;
  private readonly lineage: Lineage = new Map();
  /** The lineage the other way round. */
  private readonly successors = new Map<string, string>();
  private readonly removals: Removal[] = [];
  private readonly extras: string[] = [];
  /** The owners of which some part is claimed. Of any other the files speak for all parts. */
  private readonly knownOwners: Set<string>;

  constructor(stored: Schema, defined: Schema, claims: Set<string>, fates: Map<string, Fate>) {
    this.stored = stored;
    this.defined = defined;
    this.claims = claims;
    this.fates = fates;
    const parts = [...claims].filter((path) => splitPath(path)[1] && !path.endsWith('~'));
    this.knownOwners = new Set(parts.map((path) => splitPath(path)[0])).add('');
  }

  merge(): Merged {
    const { stored, defined, lineage, removals, extras } = this;
    const owners = [...defined.types, ...defined.enums];
    const likeness = (old: TypeSchema | EnumSchema, owner: TypeSchema | EnumSchema): number =>
      ownerLikeness(old, owner, stored, defined);
    const enums = this.pair<EnumSchema>('enum', stored.enums, defined.enums, owners, likeness);
    const types = this.pair<TypeSchema>('type', stored.types, defined.types, owners, likeness);
    const procedures = this.pair(
      'procedure',
      stored.procedures,
      defined.procedures,
      [],
      closureLikeness,
      ['', ''],
    );
    const wanted: Schema = {
      enums: defined.enums.map((item) => this.mergeEnum(enums.pairs.get(item), item)),
      types: defined.types.map((type) => this.mergeType(types.pairs.get(type), type)),
      procedures: [...defined.procedures, ...procedures.left],
      relations: [],
      rootType: null,
    };
    for (const owner of [...enums.left, ...types.left]) this.leaveAlone(owner, wanted);
    this.keepWhatIsNeeded(wanted);
    wanted.relations = this.mergeRelations(wanted);
    const keepsRoot = stored.rootType && !this.claims.has(ROOT_PATH);
    wanted.rootType =
      defined.rootType ?? ((keepsRoot && this.successors.get(stored.rootType!)) || null);
    return { wanted, lineage, removals, extras };
  }

  private link(path: string, oldPath: string): void {
    this.lineage.set(path, oldPath);
    this.successors.set(oldPath, path);
  }

  private isClaimed(path: string): boolean {
    const [owner, name] = splitPath(path);
    return this.claims.has(path) || (!!name && !this.knownOwners.has(owner));
  }

  /** `rivals` share one set of names with `parts`, so a stored part cannot stay under one of those. */
  private pair<T extends Named>(
    kind: Removal['kind'],
    olds: T[],
    parts: T[],
    rivals: Named[],
    likeness: (old: T, part: T, distance: number) => number,
    owners?: [old: string, now: string],
  ): Pairing<T> {
    const oldPath = ({ name }: T): string => (owners ? pathOf(owners[0], name) : name);
    const newPath = ({ name }: T): string => (owners ? pathOf(owners[1], name) : name);
    const pairs = new Map<T, T>();
    const matched = new Map<T, T>();
    const join = (old: T, part: T | undefined): void => {
      if (!part || pairs.has(part) || matched.has(old)) return;
      pairs.set(part, old);
      matched.set(old, part);
      this.link(newPath(part), oldPath(old));
    };
    for (const old of olds) {
      const fate = this.fates.get(oldPath(old));
      if (fate?.action === 'rename') join(old, named(parts, fate.to));
    }
    const isLeftover = (old: T): boolean => this.claims.has(leftoverPath(oldPath(old)));
    const leftovers = olds.filter((old) => isLeftover(old) && named(parts, old.name));
    const others = olds.filter((old) => !leftovers.includes(old));
    for (const old of others) join(old, named(parts, old.name));

    const isTaken = ({ name }: T): boolean => !!(named(rivals, name) ?? named(parts, name));
    const stays = (old: T): boolean => matched.get(old)?.name === old.name;
    const gone = others.filter(
      (old) => !stays(old) && (this.isClaimed(oldPath(old)) || isTaken(old)),
    );
    const fresh = parts.filter((part) => pairs.get(part)?.name !== part.name);
    const guesses = gone
      .filter((old) => !this.fates.has(oldPath(old)))
      .flatMap((old) =>
        // Two that one run left behind stood side by side in the file.
        fresh
          .filter(({ name }) => !isLeftover(old) || !named(leftovers, name))
          .map((part) => {
            const distance = Math.abs(olds.indexOf(old) - parts.indexOf(part));
            return { old, part, score: likeness(old, part, distance) };
          }),
      );
    for (const { old, part, score } of guesses.sort((a, b) => b.score - a.score)) {
      if (score > 0) join(old, part);
    }

    for (const old of leftovers) {
      join(old, named(parts, old.name));
      if (matched.has(old)) continue;
      this.removals.push({
        kind,
        path: old.name,
        fate: { action: 'delete' },
        candidates: [],
        isLeftover: true,
      });
    }

    const left = others.filter((old) => !matched.has(old) && !gone.includes(old));
    for (const old of gone) {
      const [to, chosen] = [matched.get(old)?.name, this.fates.get(oldPath(old))];
      const isPossible =
        chosen?.action === 'delete' || (chosen?.action === 'keep' && !isTaken(old));
      const fate: Fate = to ? { action: 'rename', to } : isPossible ? chosen : { action: 'delete' };
      this.removals.push({
        kind,
        path: oldPath(old),
        fate,
        candidates: fresh.map(({ name }) => name),
      });
      if (fate.action === 'keep') left.push(old);
    }
    for (const old of left) this.link(newPath(old), oldPath(old));
    if (owners?.[0]) this.extras.push(...left.map(newPath));
    return { pairs, left };
  }

  private renamed({ name, definition }: Field): Field {
    const rename = (path: string): string | undefined =>
      this.successors.get(path)?.split('.').at(-1);
    return { name, definition: renamedDefinition(definition, rename) };
  }

  private mergeMethods<T extends TypeSchema | EnumSchema>(
    old: T,
    owner: T,
    rivals: Named[],
  ): Coded[] {
    const { left } = this.pair('method', old.methods, owner.methods, rivals, closureLikeness, [
      old.name,
      owner.name,
    ]);
    return [...owner.methods, ...left];
  }

  private mergeType(old: TypeSchema | undefined, type: TypeSchema): TypeSchema {
    if (!old) return type;
    const fields = old.fields.map((field) => this.renamed(field));
    const { left } = this.pair('field', fields, type.fields, type.methods, fieldLikeness, [
      old.name,
      type.name,
    ]);
    return {
      ...type,
      fields: [...type.fields, ...left],
      methods: this.mergeMethods(old, type, type.fields),
    };
  }

  /** An enum of another kind of values is made anew, and the fields that use it are converted. */
  private mergeEnum(old: EnumSchema | undefined, item: EnumSchema): EnumSchema {
    if (old?.holds !== item.holds) return item;
    const { left } = this.pair('member', old.members, item.members, item.methods, memberLikeness, [
      old.name,
      item.name,
    ]);
    return {
      ...item,
      members: [...item.members, ...left],
      methods: this.mergeMethods(old, item, item.members),
    };
  }

  private leaveAlone(owner: TypeSchema | EnumSchema, wanted: Schema): void {
    this.link(owner.name, owner.name);
    for (const { name } of [
      ...('fields' in owner ? owner.fields : owner.members),
      ...owner.methods,
    ]) {
      this.link(pathOf(owner.name, name), pathOf(owner.name, name));
    }
    if ('members' in owner) wanted.enums.push(owner);
    else wanted.types.push({ ...owner, fields: owner.fields.map((field) => this.renamed(field)) });
  }

  private keepWhatIsNeeded(wanted: Schema): void {
    const owners = [...this.stored.types, ...this.stored.enums];
    // A type that is kept joins the list, and is looked at in its turn.
    for (const type of wanted.types) {
      for (const removal of this.removals) {
        const owner = removal.fate.action === 'delete' && named(owners, removal.path);
        if (!owner || named([...wanted.types, ...wanted.enums], owner.name)) continue;
        const user = type.fields.find(({ definition }) => mentions(definition, owner.name));
        if (!user) continue;
        removal.fate = { action: 'keep' };
        removal.neededBy = pathOf(type.name, user.name);
        this.leaveAlone(owner, wanted);
      }
    }
  }

  /** A stored relation stays unless the files made it, or its fields can no longer have it. */
  private mergeRelations({ types }: Schema): Relation[] {
    const { defined, stored } = this;
    const taken = new Set(defined.relations.flat().map(({ type, field }) => pathOf(type, field)));
    const left = stored.relations.flatMap((ends): Relation[] => {
      const paths = ends.map(({ type, field }) => this.successors.get(pathOf(type, field)));
      if (paths.some((path) => !path || taken.has(path))) return [];
      const now = paths
        .map((path) => splitPath(path!))
        .map(([type, field]) => ({ type, field: field! }));
      const wasTheirs = now.every(({ type }) => named(defined.types, type))
        ? ends.some(({ type, field }) => this.isClaimed(relationPath(type, field)))
        : now.some(({ type }) => named(defined.types, type)) &&
          ends.some(({ type, field }) => this.claims.has(relationPath(type, field)));
      const fits = now.every(({ type, field }, at) => {
        const definition = named(named(types, type)!.fields, field)?.definition ?? '';
        return relatableBase(definition) === now[1 - at].type;
      });
      return fits && !wasTheirs ? [now as Relation] : [];
    });
    return [...defined.relations, ...left];
  }
}
