import { typeError } from '../../language/query-error.ts';
import type { Rule } from './rule.ts';
import type { Thing } from './thing.ts';
import type { Value } from './value.ts';
import { rawReshape } from './write.ts';

/** What the values of a thing, or the items of a list or set, must be. */
export class Restriction {
  readonly rule: Rule;
  private readonly holder: 'thing' | 'list' | 'set';

  constructor(rule: Rule, holder: 'thing' | 'list' | 'set') {
    this.rule = rule;
    this.holder = holder;
  }

  /** Such as `int` or `Person?`. */
  get text(): string {
    return this.rule.text;
  }

  accepts(value: Value): boolean {
    // A field or a list of `enum` takes nil, but a thing does not.
    return value === null && this.holder === 'thing'
      ? this.rule.nillable
      : this.rule.accepts(value);
  }

  /** Raises when the value does not fit. */
  check(value: Value): void {
    if (this.accepts(value)) return;
    if (this.holder !== 'thing') throw this.rule.refuse(value, `an item of this ${this.holder}`);
    // On a thing, a failed condition is a `type_err` too.
    throw typeError(this.rule.refuse(value, 'a value of this thing').message);
  }
}

/** Gives a plain thing another restriction, or none, without looking at its values. */
export function setRestriction(thing: Thing, restriction: Restriction | null): void {
  const shape = thing.shape.plainCopy();
  shape.restriction = restriction;
  rawReshape(thing, shape, thing.values.slice());
}
