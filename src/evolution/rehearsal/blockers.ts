// When a node refuses a change, finds the stored things that stand in its way.
import { named, partnerOf, type RelationEnd, type Schema } from '../../language/schema.ts';
import type { Client } from '../../protocol/client.ts';
import { fieldsOfEnum, holdersCode } from '../migration/data-steps.ts';
import type { SchemaCall } from '../migration/schema-calls.ts';
import { relatableBase, parsed } from '../model/definition-facts.ts';
import type { Findings } from './findings.ts';
import { idsIn, type Things } from './things.ts';

/** The copy as the refused change left it. */
export interface Scene {
  client: Client;
  scope: string;
  schema: Schema;
  things: Things;
}

export async function findBlockers(
  scene: Scene,
  calls: SchemaCall[],
  findings: Findings,
): Promise<void> {
  for (const { name, texts } of calls) {
    const [owner = '', action, part = '', partner] = texts;
    if (name === 'mod_enum' && action === 'del') await findHolders(scene, owner, part, findings);
    if (name !== 'mod_type') continue;
    if (action === 'wpo') findInstances(scene, owner, findings);
    if (action === 'rel' && partner)
      findConflicts(scene, { type: owner, field: part }, partner, findings);
  }
}

async function findHolders(
  { client, scope, schema }: Scene,
  owner: string,
  member: string,
  findings: Findings,
): Promise<void> {
  if (!named(named(schema.enums, owner)?.members ?? [], member)) return;
  for (const holder of fieldsOfEnum(schema, owner)) {
    const code = `${holdersCode(holder, owner, member)}.map(|instance| instance.id());`;
    const ids = (await client.query(scope, code)) as number[];
    const summary = `${holder.field} holds the member`;
    const group = { severity: 'breaks', type: holder.type, summary } as const;
    for (const id of ids.sort((a, b) => a - b))
      findings.add(group, id, () => `${owner}{${member}}`);
  }
}

function findInstances({ things }: Scene, type: string, findings: Findings): void {
  const group = { severity: 'breaks', type, summary: 'a wrap-only type has no instances' } as const;
  for (const [id, thing] of things) if (thing.type === type) findings.add(group, id, () => '');
}

/** A field that holds one thing cannot be related when several things lay claim to it. */
function findConflicts(
  { schema, things }: Scene,
  near: RelationEnd,
  farField: string,
  findings: Findings,
): void {
  const definitionOf = ({ type, field }: RelationEnd): string =>
    String(named(named(schema.types, type)?.fields ?? [], field)?.definition ?? '');
  const far = { type: relatableBase(definitionOf(near)) ?? '', field: farField };
  if (partnerOf(schema, near.type, near.field) || relatableBase(definitionOf(far)) !== near.type)
    return;

  const isOneField = near.type === far.type && near.field === far.field;
  for (const [end, other] of [
    [near, far],
    [far, near],
  ].slice(isOneField ? 1 : 0)) {
    if (!parsed(definitionOf(end))?.nillable) continue;
    const claims = new Map<number, Set<number>>();
    const claim = (id: number, by: number): void =>
      void claims.set(id, (claims.get(id) ?? new Set()).add(by));
    for (const [id, { type, values }] of things) {
      if (type === end.type) idsIn(values.get(end.field)).forEach((held) => claim(id, held));
      if (type === other.type) idsIn(values.get(other.field)).forEach((held) => claim(held, id));
    }
    const group = {
      severity: 'breaks',
      type: end.type,
      summary: `${end.field} would have to be several things`,
    } as const;
    for (const [id, by] of claims) {
      if (by.size > 1)
        findings.add(group, id, () =>
          [...by]
            .slice(0, 5)
            .map((held) => `#${held}`)
            .join(' and '),
        );
    }
  }
}
