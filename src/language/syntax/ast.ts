// The syntax tree. Ranges are UTF-16 offsets into the query's text, and all text in the tree is
// ordinary text: the compiler turns it into byte strings.
import type { SourceRange } from '../errors.ts';

export type ArithmeticOperator = '+' | '-' | '*' | '/' | '%' | '&' | '|' | '^' | '<<' | '>>';
export type ComparisonOperator = '==' | '!=' | '<' | '<=' | '>' | '>=';
export type BinaryOperator = ArithmeticOperator | ComparisonOperator;

export interface Name extends SourceRange {
  text: string;
}

/** The `= value` or `+= value` after a name, property, index or slice. */
export interface Assignment {
  /** Null for a plain `=`. */
  operator: ArithmeticOperator | null;
  value: Node;
}

/** `name: value`, or `name:` which takes the variable of that name. */
export interface Entry {
  name: Name;
  value: Node | null;
}

type Variants = {
  nil: object;
  bool: { value: boolean };
  /** May exceed 64 bits: that is an error only once the literal is reached. */
  int: { value: bigint };
  float: { value: number };
  string: { value: string };
  /** The whole literal, with slashes and flags. */
  regex: { text: string };
  template: { parts: (string | Node)[] };
  list: { items: Node[] };
  thing: { entries: Entry[] };
  /** `&{...}` */
  ano: { entries: Entry[] };
  /** `Name{a: 1}` and `Name{}` */
  instance: { name: Name; entries: Entry[] };
  /** `Name{A}` and `Name{|| 'A'}` */
  member: { name: Name; member: Name | NodeOf<'closure'> };
  closure: { params: Name[]; body: Node };
  variable: { name: Name };
  assign: { name: Name; assignment: Assignment };
  call: { name: Name; args: Node[] };
  /** A null head is the collection's root, as in `.users`. There is at least one link. */
  chain: { head: Node | null; links: Link[] };
  /** The whole run of prefix signs without spaces, such as `!`, `-` or `~-!`. */
  prefix: { operators: string; operand: Node };
  binary: { operator: BinaryOperator; left: Node; right: Node };
  logical: { operator: '&&' | '||'; left: Node; right: Node };
  ternary: { condition: Node; whenTrue: Node; whenFalse: Node };
  group: { inner: Node };
  block: { statements: Node[] };
  if: { condition: Node; whenTrue: Node; whenFalse: Node | null };
  for: { names: Name[]; iterable: Node; body: Node };
  /** Value, depth and flags. `oldSpelling` marks the 0.x form `return(value, deep)`. */
  return: { args: Node[]; oldSpelling: boolean };
  break: object;
  continue: object;
};

export type NodeOf<K extends keyof Variants> = { kind: K } & SourceRange & Variants[K];
export type Node = { [K in keyof Variants]: NodeOf<K> }[keyof Variants];

/** One step of a chain. `optional` is `..`. Links follow an assignment only where a `;` is missing. */
export type Link = SourceRange &
  (
    | { kind: 'property'; name: Name; optional: boolean; assignment: Assignment | null }
    | { kind: 'method'; name: Name; optional: boolean; args: Node[] }
    | { kind: 'index'; index: Node; assignment: Assignment | null }
    | {
        kind: 'slice';
        from: Node | null;
        to: Node | null;
        step: Node | null;
        assignment: Assignment | null;
      }
  );
export type LinkOf<K extends Link['kind']> = Extract<Link, { kind: K }>;

export interface Program {
  source: string;
  statements: Node[];
  comments: SourceRange[];
}
