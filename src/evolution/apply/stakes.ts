// What the stored data stands to lose by a plan, and so whether there is anything to ask.
import { quote } from '../../language/quote.ts';
import { isWrapOnly, named, type Schema } from '../../language/schema.ts';
import type { Client } from '../../protocol/client.ts';
import { fieldsOfEnum, holdersCode } from '../migration/data-steps.ts';
import { pathOf, splitPath } from '../migration/lineage.ts';
import { parsed } from '../model/definition-facts.ts';
import type { Rehearsal } from '../rehearsal/rehearse.ts';
import type { Fate, Removal } from './merge.ts';
import { NO_CHOICES, type Choices, type Plan, type Retype } from './plan.ts';

/** By the path of each removal, how many stored things it concerns. */
export type Stakes = Map<string, number>;

/** Nil, and an empty text, list or set, are nothing to lose. */
const HAS_VALUE =
  '!is_nil(value) && (!(is_raw(value) || is_array(value) || is_set(value)) || value.len())';

function countCode({ kind, path }: Removal, stored: Schema): string {
  const [owner, name = ''] = splitPath(path);
  if (kind === 'member' || kind === 'enum') {
    const members = name
      ? [name]
      : named(stored.enums, owner)!.members.map((member) => member.name);
    const counts = fieldsOfEnum(stored, owner).flatMap((field) =>
      members.map((member) => `${holdersCode(field, owner, member)}.len()`),
    );
    return `[${counts.join(', ')}].sum()`;
  }
  const type = named(stored.types, owner);
  if (!type || isWrapOnly(type) || kind === 'method') return '0';
  if (kind === 'type') return `type_count(${quote(owner)})`;
  if (!parsed(named(type.fields, name)!.definition)) return '0';
  return `type_all(${quote(owner)}).filter(|instance| {value = instance.${name}; ${HAS_VALUE};}).len()`;
}

/** Asks with a query that changes nothing, so a real node can answer it too. */
export async function readStakes(
  client: Client,
  scope: string,
  stored: Schema,
  { removals }: Plan,
): Promise<Stakes> {
  const code = `[${removals.map((removal) => countCode(removal, stored)).join(', ')}];`;
  const counts = (await client.query(scope, code)) as number[];
  return new Map(removals.map(({ path }, at) => [path, counts[at]]));
}

/** The members that could take the place of a deleted one, the default first. */
export function heirsOf({ kind, path }: Removal, { wanted, lineage }: Plan): string[] {
  const [owner, name] = splitPath(path);
  const item =
    kind === 'member' ? wanted.enums.find((now) => lineage.get(now.name) === owner) : undefined;
  return (item?.members ?? []).map((member) => member.name).filter((member) => member !== name);
}

/** A member that is held cannot just go, so the default member takes its place. */
export function firstChoices(plan: Plan, stakes: Stakes): Choices {
  const fates = new Map<string, Fate>();
  for (const removal of plan.removals) {
    const [heir] = heirsOf(removal, plan);
    const isHeld = removal.fate.action === 'delete' && stakes.get(removal.path);
    if (heir && isHeld) fates.set(removal.path, { action: 'delete', heir });
  }
  return { ...NO_CHOICES, fates };
}

export function removalsToAsk({ removals }: Plan, stakes: Stakes): Removal[] {
  return removals.filter(({ kind, path, fate, isLeftover }) => {
    const isWhole = kind === 'type' || kind === 'enum' || kind === 'procedure';
    return stakes.get(path) || (isWhole && !isLeftover && fate.action === 'delete');
  });
}

/** Those under which a stored value changes, or does not fit. */
export function retypesToAsk({ retypes }: Plan, { findings }: Rehearsal): Retype[] {
  return retypes.filter(({ path }) => findings.some((finding) => finding.path === path));
}

/** The members that get a new thing. Code may have changed the stored one since it was defined. */
export function replacedThings(stored: Schema, { wanted, lineage }: Plan): string[] {
  return wanted.enums.flatMap(({ name, holds, members }) =>
    members.flatMap((member) => {
      const [owner, oldName = ''] = splitPath(lineage.get(pathOf(name, member.name)) ?? '');
      const old = named(named(stored.enums, owner)?.members ?? [], oldName);
      return holds === 'thing' && old && old.code !== member.code ? `${name}{${member.name}}` : [];
    }),
  );
}

export function needsDecision(
  stored: Schema,
  plan: Plan,
  stakes: Stakes,
  rehearsal: Rehearsal,
): boolean {
  const questions = [
    removalsToAsk(plan, stakes),
    retypesToAsk(plan, rehearsal),
    replacedThings(stored, plan),
  ];
  return !!rehearsal.error || rehearsal.broken > 0 || questions.some((list) => list.length);
}
