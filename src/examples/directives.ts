// What an author says about an example, in a fence's label (`thingsdb,should_pass,@t`) or, since
// some generators drop that, in a first-line comment (`// should_pass, @t`).

export type Mode = 'json_response' | 'should_pass' | 'should_err' | 'syntax_only';

export interface Directives {
  mode?: Mode;
  scope?: string;
  group?: string;
  readonly?: boolean;
}

const LANGUAGE = /^(thingsdb|thingsql|ti)$/i;
const MODE = /^(json_response|should_pass|should_err|syntax_only)$/;
// A part of what `parseScopeName` accepts, and a test holds it to that. Only the usual spellings
// count, so that a comment such as `// @th` stays a comment, and embed.js has no room for the parser.
const SCOPE =
  /^([@/](t|thingsdb|n|node)|(@(n|node):|\/(n|node)\/)\d+|(@(c|collection)?:|\/(c|collection)?\/)\w+)$/;

/** The directives among these words, and the words that are none. */
function readWords(words: string[]): [directives: Directives, unknown: string[]] {
  const directives: Directives = {};
  const unknown = words.filter((word) => {
    if (MODE.test(word)) directives.mode = word as Mode;
    else if (SCOPE.test(word)) directives.scope = word;
    else if (/^group=./.test(word)) directives.group = word.slice(6);
    else if (word === 'readonly') directives.readonly = true;
    else return word && !LANGUAGE.test(word);
  });
  return [directives, unknown];
}

/** Undefined when the label is for another language. */
export function readLabel(label: string): ReturnType<typeof readWords> | undefined {
  const words = label.split(',');
  return LANGUAGE.test(words[0]) ? readWords(words) : undefined;
}

/** A comment counts only when every word in it is a directive. */
function readComment(code: string): Directives {
  const comment = /^\s*\/\/(.*)/.exec(code)?.[1] ?? '';
  const words = comment.replace(/\b(mode|scope|thingsdb|thingsql)(=|:\s)/g, '').split(/[\s,]+/);
  const [directives, unknown] = readWords(words);
  return unknown.length ? {} : directives;
}

/** All that is said about an example. An element's attribute wins over a label, and that over a comment. */
export function readDirectives(
  code: string,
  label: string,
  attribute: (name: string) => string | null = () => null,
): Directives {
  const directives = { ...readComment(code), ...readLabel(label)?.[0] };
  return {
    mode: readWords([attribute('mode') ?? ''])[0].mode ?? directives.mode,
    scope: attribute('scope') || directives.scope,
    group: attribute('group') || directives.group,
    readonly: attribute('readonly') !== null || directives.readonly,
  };
}
