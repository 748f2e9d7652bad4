import { typeError } from '../values/query-error.ts';
import type { Thing } from '../values/thing.ts';
import type { Value } from '../values/value.ts';
import { rawReshape } from '../values/write.ts';
import type { Rule } from './rule.ts';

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

  /** Raises when the value does not fit. */
  check(value: Value): void {
    const isThing = this.holder === 'thing';
    // Elsewhere `enum` takes nil too.
    if (value === null && isThing && !this.rule.nillable)
      throw typeError(`a value of this thing must be of type \`${this.text}\`, not nil`);
    if (this.rule.accepts(value)) return;
    const error = this.rule.refuse(
      value,
      `${isThing ? 'a value' : 'an item'} of this ${this.holder}`,
    );
    // On a thing, a failed condition is a `type_err` too.
    throw isThing ? typeError(error.message) : error;
  }
}

/** Gives a plain thing another restriction, or none, without looking at its values. */
export function setRestriction(thing: Thing, restriction: Restriction | null): void {
  const shape = thing.shape.plainCopy();
  shape.restriction = restriction;
  rawReshape(thing, shape, thing.values.slice());
}
