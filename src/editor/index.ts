// The small entry, which embedded examples load too. The rest is in intelligence.ts.
export { editorBasics, editorGutters } from './basics.ts';
export { thingsql } from './language/language.ts';
export { markError } from './look/run-error.ts';
