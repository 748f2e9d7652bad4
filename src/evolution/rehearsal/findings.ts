const MAX_EXAMPLES = 5;

export interface Finding {
  /** A thing breaks when it loses a value that did not fit, or makes the node refuse the change. */
  severity: 'breaks' | 'alters';
  type: string;
  /** Follows the count and the type, as in `3 Person: age changes`. */
  summary: string;
  /** For a value that changes or does not fit: its field, as `Type.field` after the change. */
  path?: string;
  /** A field is added or renamed. */
  losesNothing?: boolean;
  count: number;
  examples: { id: number; text: string }[];
}

export class Findings {
  private readonly groups = new Map<string, Finding>();
  readonly broken = new Set<number>();
  readonly altered = new Set<number>();

  /** `describe` is called for the first few things only. */
  add(group: Omit<Finding, 'count' | 'examples'>, id: number, describe: () => string): void {
    const key = JSON.stringify(group);
    const finding = this.groups.get(key) ?? { ...group, count: 0, examples: [] };
    this.groups.set(key, finding);
    if (finding.count++ < MAX_EXAMPLES) finding.examples.push({ id, text: describe() });
    (group.severity === 'breaks' ? this.broken : this.altered).add(id);
  }

  /** What breaks comes first. */
  list(): Finding[] {
    const rank = ({ severity }: Finding): number => (severity === 'breaks' ? 0 : 1);
    return [...this.groups.values()].sort((a, b) => rank(a) - rank(b) || b.count - a.count);
  }
}
