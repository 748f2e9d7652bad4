import {
  continuedIndent,
  delimitedIndent,
  foldInside,
  foldNodeProp,
  indentNodeProp,
  LanguageSupport,
  LRLanguage,
} from '@codemirror/language';
import { styleTags, tags } from '@lezer/highlight';
import { parser } from '../../analysis/grammar/parser.ts';

const highlighting = styleTags({
  'if else for in return break continue': tags.controlKeyword,
  Nil: tags.null,
  Bool: tags.bool,
  'Int Float': tags.number,
  String: tags.string,
  Template: tags.special(tags.string),
  TemplateEscape: tags.escape,
  'InterpolationStart InterpolationEnd': tags.special(tags.brace),
  Regex: tags.regexp,
  LineComment: tags.lineComment,
  BlockComment: tags.blockComment,
  VariableName: tags.variableName,
  VariableDefinition: tags.definition(tags.variableName),
  FunctionName: tags.function(tags.variableName),
  MethodName: tags.function(tags.propertyName),
  PropertyName: tags.propertyName,
  'PropertyDefinition!': tags.definition(tags.propertyName),
  'MemberName!': tags.constant(tags.propertyName),
  'TypeName AnonymousType/"&"': tags.typeName,
  'ParamList/"|" ParamList/"||"': tags.definitionKeyword,
  'ArithOp! BitOp! CompareOp! LogicOp! PrefixOp! AssignOp!': tags.operator,
  '( )': tags.paren,
  '[ ]': tags.squareBracket,
  '{ }': tags.brace,
  '. .. , ; :': tags.punctuation,
});

const BRACED = 'Block Thing AnonymousType Instance';

const indentation = indentNodeProp.add({
  [BRACED]: delimitedIndent({ closing: '}', align: false }),
  'List Subscript': delimitedIndent({ closing: ']', align: false }),
  'ArgList Group Condition LoopHead': delimitedIndent({ closing: ')', align: false }),
  IfStatement: continuedIndent({ except: /^\s*(\{|else\b)/ }),
  'ForStatement Closure': continuedIndent({ except: /^\s*\{/ }),
  'Assignment BinaryExpression TernaryExpression MethodCall PropertyAccess': continuedIndent(),
  'String Template BlockComment': () => null,
  Program: () => 0,
});

const folding = foldNodeProp.add({
  'Block Thing List ArgList': foldInside,
  'AnonymousType Instance': (node) => {
    const open = node.getChild('{');
    return open && node.lastChild?.name === '}' ? { from: open.to, to: node.to - 1 } : null;
  },
  BlockComment: (node) => ({ from: node.from + 2, to: node.to - 2 }),
  'String Template': (node) => ({ from: node.from + 1, to: node.to - 1 }),
});

export const thingsqlLanguage = LRLanguage.define({
  name: 'thingsql',
  parser: parser.configure({ props: [highlighting, indentation, folding] }),
  languageData: {
    commentTokens: { line: '//', block: { open: '/*', close: '*/' } },
    closeBrackets: { brackets: ['(', '[', '{', "'", '"', '`'], before: ')]}:;,' },
    indentOnInput: /^\s*([)\]}]|else\b)$/,
  },
});

/** Highlighting, folding, indentation, brackets and comments. */
export function thingsql(): LanguageSupport {
  return new LanguageSupport(thingsqlLanguage);
}
