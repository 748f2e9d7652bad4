// The reference is the engine's own declarations, so it cannot drift from what runs.
import { paramText } from '../analysis/assist/describe.ts';
import { catalog, type CatalogEntry } from '../engine/builtins.ts';
import { DEFINITION_FORMS, PREFIX_FLAGS, type DefinitionDoc } from '../language/definition-docs.ts';

export interface ReferenceEntry {
  /** Its address. */
  id: string;
  topic: string;
  title: string;
  signature: string;
  doc: string;
  /** Short facts, such as where it works. */
  facts: string[];
  example: { code: string; result: string | null; scope?: string };
}

const EFFECT_FACTS = {
  none: [],
  data: ['Gives the query a change'],
  always: ['Gives the query a change'],
  container: ['Gives the query a change, unless it is called straight on a variable'],
};

const SCOPE_WORDS = { collection: 'a collection', thingsdb: '@thingsdb', node: '@node' };

function builtinEntry(builtin: CatalogEntry): ReferenceEntry {
  const { id, topic, params, returns, doc, example, on, scopes, effect } = builtin;
  const facts = [...EFFECT_FACTS[effect]];
  if (on.length > 1) facts.unshift(`On ${on.join(', ')}`);
  if (scopes.length < 3)
    facts.unshift(`In ${scopes.map((kind) => SCOPE_WORDS[kind]).join(' or ')}`);
  const result = returns === 'self' ? on[0] : returns.replace('item', 'any');
  const signature = `${id}(${params.map(paramText).join(', ')}) → ${result}`;
  return { id, topic, title: id, signature, doc, facts, example };
}

function definitionEntry(topic: string, { form, doc, example }: DefinitionDoc): ReferenceEntry {
  const signature = `field: '${form}'`;
  return { id: `'${form}'`, topic, title: `'${form}'`, signature, doc, facts: [], example };
}

export const REFERENCE: ReferenceEntry[] = [
  ...catalog().map(builtinEntry),
  ...DEFINITION_FORMS.map((form) => definitionEntry('Field definitions', form)),
  ...PREFIX_FLAGS.map((flag) => definitionEntry('Field flags', flag)),
];

/** The entries with every word of the search: first those that have them in their name. */
export function searchReference(search: string): ReferenceEntry[] {
  const words = search.toLowerCase().split(/\s+/).filter(Boolean);
  const hasAll = (text: string): boolean =>
    words.every((word) => text.toLowerCase().includes(word));
  const rank = ({ title }: ReferenceEntry): number =>
    title.split('.').at(-1) === words[0] ? 0 : hasAll(title) ? 1 : 2;
  return REFERENCE.filter((entry) =>
    hasAll([entry.title, entry.topic, entry.doc, ...entry.facts].join(' ')),
  ).sort((a, b) => rank(a) - rank(b));
}
