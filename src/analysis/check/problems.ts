import type { SourceRange } from '../../language/errors.ts';
import { named } from '../../language/schema.ts';
import type { Locus } from '../advice/locus.ts';
import type { Note } from '../advice/note.ts';
import { GUESS, LIKELY, type Sketch } from '../inference/sketch.ts';

export interface Problem {
  range: SourceRange;
  /** An error must fail once it is reached. Anything less sure is a warning. */
  severity: 'error' | 'warning';
  message: string;
  note: Note | null;
  /** A run may well succeed in spite of it: the code is wrong without failing, or is kept for later. */
  outlastsRun: boolean;
}

const MAX_PROBLEMS = 100;
const ASKS_FOR_TYPE = /\b(is_\w+|type|has|has_\w+|type_assert)\(/;

/** Code inside `try` is expected to fail, and code behind a `false` never runs. */
function isExcused({ path, part: last }: Locus): boolean {
  return path.some((part) => {
    const guard =
      part.kind === 'if'
        ? part.condition
        : part.kind === 'logical' && part.operator === '&&' && part.left;
    const guarded = part.kind === 'if' ? part.whenTrue : part;
    if (guard && guard.kind === 'bool' && !guard.value && last.end <= guarded.end) return true;
    return part.kind === 'call' && part.name.text === 'try' && part !== last;
  });
}

/** Nothing looks at a key that a constructor drops, a surplus argument, or a separator for one item. */
function mayBeSkipped(locus: Locus): boolean {
  return locus.path.some((part, index) => {
    const inner = locus.path[index + 1];
    if (part.kind === 'method') return !!inner && /^(call|join)$/.test(part.name.text);
    const entry = part.kind === 'instance' && part.entries.find(({ value }) => value === inner);
    return entry && !named(locus.type(part.name.text)?.fields ?? [], entry.name.text);
  });
}

/** Whether the code has asked what it deals with, which a sample cannot overrule. */
function isGuarded(locus: Locus): boolean {
  return locus.path.some((part) => {
    const condition = 'condition' in part ? part.condition : part.kind === 'logical' && part.left;
    return (
      condition && condition.end <= locus.part.start && ASKS_FOR_TYPE.test(locus.text(condition))
    );
  });
}

/** The doubt whether a type, enum or procedure is, when the locus runs, what inference takes it for. */
export function schemaDoubt(name: string | undefined, locus: Locus): number {
  const { names, code } = locus.reading;
  const [top] = locus.path;
  if (names.hasHiddenChanges || !code.environment.loaded) return GUESS;
  const doubts = (names.changes.get(name ?? '') ?? []).map(({ call, statement }) => {
    const isDefinition = /^(new|set)_/.test(call.name.text);
    // A closure that is kept may run after any change further down.
    if (call.start >= top.end) return locus.runsLater ? GUESS : 0;
    if (statement !== call) return isDefinition ? LIKELY : GUESS;
    return call !== top || isDefinition || call.args[3]?.kind === 'closure' ? 0 : GUESS;
  });
  return Math.max(0, ...doubts);
}

/** The doubt about a value, with that about its type. */
export function doubtAt(sketch: Sketch, locus: Locus): number {
  const { kind, name, doubt = 0 } = sketch;
  if (kind === 'unknown') return GUESS;
  if (locus.reading.names.retypes && /^(thing|typed|enum)$/.test(kind)) return GUESS;
  if (kind !== 'typed' && kind !== 'enum') return doubt;
  const isDefined = kind === 'typed' ? locus.type(name) : locus.enum(name);
  return isDefined ? Math.max(doubt, schemaDoubt(name, locus)) : GUESS;
}

export class ProblemList {
  readonly all: Problem[] = [];
  private readonly mostDoubt: number;

  /** After a run has failed, a guess is enough to explain why. */
  constructor(takesGuesses: boolean) {
    this.mostDoubt = takesGuesses ? GUESS : GUESS - 1;
  }

  /** For code that fails: an error without doubt, and a warning with some. */
  fails(
    locus: Locus,
    range: SourceRange,
    doubt: number,
    message: string,
    advise?: () => Note | null,
  ): void {
    if (doubt > this.mostDoubt || isExcused(locus) || (doubt && isGuarded(locus))) return;
    // A closure that is kept may never be called, or only after the schema has changed.
    const { runsLater } = locus;
    const isSure = !doubt && !runsLater && !mayBeSkipped(locus);
    this.add(range, isSure ? 'error' : 'warning', message, runsLater, advise);
  }

  /** For code that runs, and does not do what it says. */
  misleads(range: SourceRange, message: string, advise: () => Note | null): void {
    this.add(range, 'warning', message, true, advise);
  }

  private add(
    { start, end }: SourceRange,
    severity: Problem['severity'],
    message: string,
    outlastsRun: boolean,
    advise?: () => Note | null,
  ): void {
    if (
      this.all.length >= MAX_PROBLEMS ||
      this.all.some(({ range }) => range.start === start && range.end === end)
    )
      return;
    this.all.push({
      range: { start, end },
      severity,
      message,
      note: advise?.() ?? null,
      outlastsRun,
    });
  }
}
