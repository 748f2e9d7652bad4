import type { SyntaxNode } from '@lezer/common';
import type { SourceRange } from '../../language/errors.ts';
import { named } from '../../language/schema.ts';
import type { Link, Name, Node } from '../../language/syntax/ast.ts';
import type { Code } from '../inference/code.ts';
import type { Inference } from '../inference/infer.ts';
import { fieldDefinition, propertiesOf } from '../inference/members.ts';
import { covers } from '../inference/paths.ts';
import { isKnown, sketchLabel } from '../inference/sketch.ts';
import { analyse } from './analyse.ts';
import { describeCallee, describeNamed, type Description, memberText } from './describe.ts';

function describeValue(part: Node | Link, name: string, inference: Inference): Description | null {
  const sketch = inference.sketches.get(part);
  if (sketch?.callable) return describeCallee({ name, callable: sketch.callable, role: 'closure' });
  const receiver = part.kind === 'property' && inference.receivers.get(part);
  if (receiver && receiver.kind === 'typed') {
    const definition = propertiesOf(receiver, inference.environment).get(name);
    if (definition) return { title: `${receiver.name}.${name}: '${definition}'`, doc: '' };
  }
  return isKnown(sketch) ? { title: `${name}: ${sketchLabel(sketch)}`, doc: '' } : null;
}

/** Describes the name at an offset. */
export function hover(
  code: Code,
  offset: number,
): { range: SourceRange; description: Description } | null {
  const { path, inference } = analyse(code, offset, Infinity);
  const { environment } = inference;
  const about = ({ start, end }: Name, description: Description | null) =>
    description && { range: { start, end }, description };
  const part = path.at(-1);
  if (!part || !('name' in part)) return null;
  const { text } = part.name;
  if (covers(part.name, offset)) {
    const callee = inference.callees.get(part);
    if (callee) return about(part.name, describeCallee(callee));
    if (part.kind === 'call' || part.kind === 'instance' || part.kind === 'member')
      return about(part.name, describeNamed(text, environment));
    return about(part.name, describeValue(part, text, inference));
  }
  if (part.kind === 'member' && 'text' in part.member && covers(part.member, offset)) {
    const member = named(named(environment.schema.enums, text)?.members ?? [], part.member.text);
    const value = member && memberText(member);
    return value
      ? about(part.member, { title: `${text}{${part.member.text}}: ${value}`, doc: '' })
      : null;
  }
  const entry = part.kind === 'instance' && part.entries.find(({ name }) => covers(name, offset));
  const definition = entry && fieldDefinition(text, entry.name.text, environment);
  if (!entry || !definition) return null;
  return about(entry.name, { title: `${text}.${entry.name.text}: '${definition}'`, doc: '' });
}

export interface SignatureHelp {
  description: Description;
  /** The parameter that the cursor is at. */
  active: number;
  /** Where the name of the call starts. */
  start: number;
}

/** The arguments around an offset. Inside a block or a thing the call is too far away to matter. */
function enclosingArguments(inner: SyntaxNode, offset: number): SyntaxNode | null {
  for (let node: SyntaxNode | null = inner; node; node = node.parent) {
    const isPast = offset >= node.to && /^[)}]$/.test(node.lastChild?.name ?? '');
    if (isPast) continue;
    if (node.name === 'ArgList') return node;
    if (node.name === 'Block' || node.name === 'Thing') break;
  }
  return null;
}

export function signatureHelp(code: Code, offset: number): SignatureHelp | null {
  const { path, inference, tree } = analyse(code, offset);
  const list = enclosingArguments(tree.resolveInner(offset, -1), offset);
  if (!list) return null;
  const call = path.findLast(
    (part) => (part.kind === 'call' || part.kind === 'method') && part.name.end <= list.from,
  );
  const callee = call && inference.callees.get(call);
  if (!callee || !('name' in call)) return null;
  const description = describeCallee(callee);
  const commas = list.getChildren(',').filter((comma) => comma.from < offset).length;
  const { params } = description;
  const active = params.at(-1)?.startsWith('...') ? Math.min(commas, params.length - 1) : commas;
  return { description, active, start: call.name.start };
}
