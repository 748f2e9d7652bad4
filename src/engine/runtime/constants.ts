import { NO_IDS } from '../values/pack.ts';
import { Float, INT_MAX, INT_MIN } from '../values/scalars.ts';
import type { Value } from '../values/value.ts';

export const Privilege = { QUERY: 1, CHANGE: 2, GRANT: 4, JOIN: 8, RUN: 16, USER: 27, FULL: 31 };
const TypeFlag = { WPO: 2, HID: 4, IDX: 8 };
export const LogLevel = { DEBUG: 0, INFO: 1, WARNING: 2, ERROR: 3, CRITICAL: 4 };

/** Names that have a value until a variable hides them. */
export const CONSTANTS = new Map<string, Value>(
  Object.entries({
    ...Privilege,
    ...TypeFlag,
    ...LogLevel,
    NO_IDS,
    INT_MAX,
    INT_MIN,
    MATH_PI: new Float(Math.PI),
    MATH_E: new Float(Math.E),
  }),
);
