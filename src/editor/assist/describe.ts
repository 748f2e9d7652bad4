import type { Param } from '../../language/signature.ts';
import { fieldsOf, type Callee } from '../analysis/members.ts';
import type { Schema } from '../analysis/schema.ts';

/** What a hover, a signature or the side of a completion shows. */
export interface Description {
  /** Code. For something callable, what comes before the parameters. */
  title: string;
  params?: string[];
  returns?: string;
  /** Plain text with `code` in backticks. */
  doc: string;
  /** The built-in's id in the reference. */
  reference?: string;
}

const MAX_LISTED = 12;

export function paramText({ name, type, optional, rest }: Param): string {
  return `${rest ? '...' : ''}${name}${optional && !rest ? '?' : ''}: ${type}`;
}

export function describeCallee(callee: Callee): Description & { params: string[] } {
  if ('builtin' in callee) {
    const { name, params, returns, doc, id } = callee.builtin;
    return { title: name, params: params.map(paramText), returns, doc, reference: id };
  }
  const { name, callable, role } = callee;
  const params = callable.params.slice(role === 'method' ? 1 : 0);
  return { title: `${role} ${name}`, params, doc: callable.doc };
}

/** The parameters without their types, for a row of the completion list. */
export function shortSignature(callee: Callee): string {
  return `(${describeCallee(callee)
    .params.map((param) => param.split(':')[0])
    .join(', ')})`;
}

function listing(opening: string, entries: [string, string][]): Description {
  const lines = entries.slice(0, MAX_LISTED).map(([name, text]) => `\n    ${name}: ${text},`);
  if (entries.length > MAX_LISTED) lines.push(`\n    // and ${entries.length - MAX_LISTED} more`);
  return { title: `${opening} {${lines.join('')}${lines.length ? '\n' : ''}}`, doc: '' };
}

/** Describes the type or enum of this name. */
export function describeNamed(name: string, schema: Schema): Description | null {
  const members = schema.enums.get(name)?.members;
  if (members) return listing(`enum ${name}`, [...members]);
  if (!schema.types.has(name)) return null;
  const fields = fieldsOf(name, schema);
  return listing(
    `type ${name}`,
    fields.map(([field, definition]) => [field, `'${definition}'`]),
  );
}
