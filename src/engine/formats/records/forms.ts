// The form that the data of a listing must have, checked before anything is built from it.
import type { Datum } from './format.ts';

export type Form = (datum: Datum) => boolean;

export const int: Form = (datum) => Number.isSafeInteger(datum);
export const text: Form = (datum) => typeof datum === 'string';
export const flag: Form = (datum) => typeof datum === 'boolean';
export const value: Form = (datum) => !Array.isArray(datum);

export function instance(of: abstract new (...args: never[]) => object): Form {
  return (datum) => datum instanceof of;
}

export function either(...forms: Form[]): Form {
  return (datum) => forms.some((form) => form(datum));
}

export function orNil(form: Form): Form {
  return (datum) => datum === null || form(datum);
}

export function listOf(form: Form): Form {
  return (datum) => Array.isArray(datum) && datum.every(form);
}

export function row(...forms: Form[]): Form {
  return (datum) =>
    Array.isArray(datum) &&
    datum.length === forms.length &&
    forms.every((form, index) => form(datum[index]));
}
