import { INT_MAX, INT_MIN } from './limits.ts';

export const Privilege = { QUERY: 1, CHANGE: 2, GRANT: 4, JOIN: 8, RUN: 16, USER: 27, FULL: 31 };
/** Wrap-only, hide the id, and keep an index of the instances. */
export const TypeFlag = { WPO: 2, HID: 4, IDX: 8 };
export const LogLevel = { DEBUG: 0, INFO: 1, WARNING: 2, ERROR: 3, CRITICAL: 4 };
export const NO_IDS = 32;

/** Names that have a value until a variable hides them. Those that are not whole are floats. */
export const CONSTANTS = new Map<string, number | bigint>(
  Object.entries({
    ...Privilege,
    ...TypeFlag,
    ...LogLevel,
    NO_IDS,
    INT_MAX,
    INT_MIN,
    MATH_PI: Math.PI,
    MATH_E: Math.E,
  }),
);
