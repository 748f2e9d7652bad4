// All that is written down while a run is recorded: differences, never whole states.
import type { SourceRange } from '../../language/errors.ts';
import type { QueryError } from '../../language/query-error.ts';
import type { LogLine, StepKind } from '../../protocol/stepping.ts';
import type { Closure } from '../model/closure.ts';
import type { Shape, Thing } from '../model/thing.ts';
import type { TypeDef } from '../model/type.ts';
import type { Value } from '../model/value.ts';
import type { Collection } from '../state/scope.ts';
import { keep, type Container, type Kept } from './kept.ts';
import type { Spot } from './spot.ts';
import { Timeline } from './timeline.ts';
import { WriteLog, type WriteClock } from './write-log.ts';

/** The query itself, or one call of a closure. */
export class Call {
  /** Null for the query, and for the callback of a future, which sees nothing of it. */
  readonly caller: Call | null;
  readonly closure: Closure | null;
  /** The code that made the call. Null when no code did: for a future, or the method of a wrap. */
  readonly from: Spot | null;
  readonly depth: number;
  readonly variables = new Map<string, Timeline<Kept>>();

  constructor(caller: Call | null, closure: Closure | null, from: Spot | null) {
    this.caller = caller;
    this.closure = closure;
    this.from = from;
    this.depth = caller ? caller.depth + 1 : 0;
  }

  assign(step: number, name: string, value: Value): void {
    const variable = this.variables.get(name);
    if (variable) variable.set(step, keep(value));
    else this.variables.set(name, new Timeline(step, keep(value)));
  }
}

export interface TracedStep {
  kind: StepKind;
  call: Call;
  /** The text that `range` refers to. */
  source: string;
  range: SourceRange | null;
  /** The code that last gave a value, and that value. */
  computedBy: Spot | null;
  computed: Kept;
  error: QueryError | null;
  /** How much of `touched` was in use by then. */
  touchedCount: number;
}

/** What the drawing shows of a type. */
export interface TypeFacts {
  name: string;
  /** The other side of each related field. */
  relations: Record<string, string | undefined>;
}

const MAX_TOUCHED_IN_A_STEP = 12;
const MAX_LOG_LINE = 1000;

export class Trace implements WriteClock {
  readonly steps: TracedStep[] = [];
  readonly writes = new WriteLog(this);
  readonly log: (LogLine & { step: number })[] = [];
  /** The containers that code gave or wrote to, in that order. The drawing is folded around them. */
  readonly touched: Container[] = [];
  readonly root = new Timeline<Thing | null>(0, null);
  /** Ids only rise, so this tells from which step on a thing had its own. */
  readonly nextId = new Timeline(0, 0);
  readonly types = new Map<TypeDef, Timeline<TypeFacts>>();
  /** A short text of it. */
  answer: string | null = null;
  /** An estimate of the bytes that all this keeps alive. */
  size = 0;
  /** The type of each shape, which forgets that when the type changes. */
  private readonly shapeTypes = new Map<Shape, Timeline<TypeDef | null>>();
  private shapesInUse: Shape[] = [];
  private schemaVersion = -1;
  private touchedBefore = 0;

  get now(): number {
    return this.steps.length;
  }

  charge(bytes: number): void {
    this.size += bytes;
  }

  touch(container: Container): void {
    const { touched, touchedBefore } = this;
    if (touched.length - touchedBefore >= MAX_TOUCHED_IN_A_STEP) return;
    if (!touched.includes(container, touchedBefore)) touched.push(container);
  }

  addLine(text: string, isWarning: boolean): void {
    const kept = text.length > MAX_LOG_LINE ? `${text.slice(0, MAX_LOG_LINE)}…` : text;
    this.charge(2 * text.length);
    this.log.push({ step: this.now, text: kept, isWarning });
  }

  addStep(step: TracedStep, collection: Collection | null): void {
    if (collection) {
      this.root.set(this.now, collection.root);
      this.nextId.set(this.now, collection.store.nextId);
      if (collection.schema.version !== this.schemaVersion) this.noteTypes(collection);
    }
    this.touchedBefore = step.touchedCount;
    this.steps.push(step);
  }

  /** A change of a type passes over the instances that nothing holds, so no write tells of those. */
  typeOfShape(shape: Shape, step: number): TypeDef | null {
    return shape.type ?? this.shapeTypes.get(shape)?.at(step) ?? null;
  }

  private noteTypes({ schema }: Collection): void {
    this.schemaVersion = schema.version;
    for (const shape of this.shapesInUse) this.shapeTypes.get(shape)!.set(this.now, shape.type);
    this.shapesInUse = Array.from(schema.types.values(), (type) => type.shape);
    for (const type of schema.types.values()) {
      if (!this.shapeTypes.has(type.shape))
        this.shapeTypes.set(type.shape, new Timeline<TypeDef | null>(0, type));
      const facts = factsOf(type);
      const known = this.types.get(type);
      if (!known) this.types.set(type, new Timeline(this.now, facts));
      else if (JSON.stringify(known.latest) !== JSON.stringify(facts)) known.set(this.now, facts);
    }
  }
}

function factsOf({ name, fields }: TypeDef): TypeFacts {
  const relations: TypeFacts['relations'] = Object.create(null);
  for (const field of fields) {
    const other = field.relation?.other;
    if (other) relations[field.name] = `${other.owner.name}.${other.name}`;
  }
  return { name, relations };
}
