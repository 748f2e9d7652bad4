import { type Coded, named } from '../../language/schema.ts';
import type { Param } from '../../language/signature.ts';
import type { Environment } from '../inference/environment.ts';
import { fieldsOf, type Callee } from '../inference/members.ts';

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
const MAX_VALUE_LENGTH = 42;

export function paramText({ name, type, optional, rest }: Param): string {
  return `${rest ? '...' : ''}${name}${optional && !rest ? '?' : ''}: ${type}`;
}

export function describeCallee(callee: Callee): Description & { params: string[] } {
  if ('builtin' in callee) {
    const { name, params, returns, doc, id } = callee.builtin;
    return { title: name, params: params.map(paramText), returns, doc, reference: id };
  }
  const { name, callable, role } = callee;
  const params = (callable.params ?? []).slice(role === 'method' ? 1 : 0);
  return { title: `${role} ${name}`, params, doc: callable.doc ?? '' };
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

/** A member's value, unless that is too long to show beside its name. */
export function memberText({ code }: Coded): string {
  return code.length <= MAX_VALUE_LENGTH ? code : '';
}

/** Describes the type or enum of this name. */
export function describeNamed(name: string, environment: Environment): Description | null {
  const members = named(environment.schema.enums, name)?.members;
  if (members)
    return listing(
      `enum ${name}`,
      members.map((member) => [member.name, memberText(member)]),
    );
  if (!named(environment.schema.types, name)) return null;
  const fields = fieldsOf(name, environment);
  return listing(
    `type ${name}`,
    fields.map(([field, definition]) => [field, `'${definition}'`]),
  );
}
