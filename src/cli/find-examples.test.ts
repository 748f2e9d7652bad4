import { expect, test } from 'vitest';
import { embedSnippet } from '../app/share/embed-snippet.ts';
import { findExamples } from './find-examples.ts';

const fence = (label, code, mark = '```') => `${mark}${label}\n${code}\n${mark}\n`;
const indent = (text, margin) => text.replace(/^(?=.)/gm, margin);

test('a label gives the mode and scope, and the next JSON block the answer', () => {
  const text = `# Title\n\n${fence('thingsdb,json_response,@t', '1;')}\nSo:\n\n${fence('json', '1')}`;
  expect(findExamples(text)).toMatchObject([
    { mode: 'json_response', scope: '@t', code: '1;\n', line: 3, documented: '1\n' },
  ]);
});

test('an answer belongs to the example right before it', () => {
  const text =
    fence('ti,json_response', '1;') + fence('ti,json_response', '2;') + fence('json', '2');
  expect(findExamples(text).map((example) => example.documented)).toEqual([undefined, '2\n']);
});

test.each([
  ['tildes', fence('thingsql,should_pass', '1;', '~~~'), 1],
  ['a title', fence('thingsdb,should_pass title="a.ti" {1}', '1;'), 1],
  ['spaces after commas', fence('thingsdb, should_pass', '1;'), 1],
  ['a list', `- item\n\n${indent(fence('ti,should_pass', '1;'), '  ')}`, 3],
  ['a quote', indent(fence('ti,should_pass', '1;'), '> '), 1],
  ['a MkDocs note', `!!! note\n\n${indent(fence('ti,should_pass', '1;'), '    ')}`, 3],
  ['Windows line ends', `a\n\n${fence('ti,should_pass', '1;')}`.replaceAll('\n', '\r\n'), 3],
])('finds a fence with %s', (_name, text, line) => {
  expect(findExamples(text)).toMatchObject([{ mode: 'should_pass', code: '1;\n', line }]);
});

test.each([
  ['another language', fence('tiger', '1;')],
  ['a fence in a fence', fence('md', fence('thingsdb,should_pass', '1;'), '````')],
  ['indented code', `Text\n\n${indent(fence('thingsdb', '1;'), '    ')}`],
  ['an element in a fence', fence('html', '<thingsql-example><pre>1;</pre></thingsql-example>')],
  ['an element in a comment', '<!--\n<thingsql-example><pre>1;</pre></thingsql-example>\n-->'],
  ['an element in a sentence', 'Use `<thingsql-example>` for that.'],
])('passes over %s', (_name, text) => {
  expect(findExamples(text)).toEqual([]);
});

test.each([
  ['// should_err, @n', { mode: 'should_err', scope: '@n' }],
  ['// thingsdb,should_pass,//shop', { mode: 'should_pass', scope: '//shop' }],
  ['//group=shop readonly', { group: 'shop', readonly: true }],
  ['// scope: @:shop', { scope: '@:shop' }],
  ['// this should_pass', { mode: undefined }],
  ['// @todo', { scope: undefined }],
])('reads the first-line comment %s', (comment, directives) => {
  expect(findExamples(fence('thingsdb', `${comment}\n1;`))).toMatchObject([directives]);
});

test('an element has attributes, set-up scripts and HTML text', () => {
  const text = `Text

<thingsql-example group='shop' scope="//shop">
  <script type="text/thingsql" data-setup data-scope=@t>
    a < b;
  </script><pre data-setup hidden>c &lt; d;</pre>
  <pre><code>1 &lt; 2 &amp;&amp; '\\n';</code></pre>
</thingsql-example>`;
  expect(findExamples(text)).toMatchObject([
    {
      mode: 'should_pass',
      group: 'shop',
      scope: '//shop',
      line: 3,
      code: "1 < 2 && '\\n';",
      codeLine: 7,
      setups: [
        { code: 'a < b;', scope: '@t', codeLine: 5 },
        { code: 'c < d;', codeLine: 6 },
      ],
    },
  ]);
});

test('a fence inside an element is one example', () => {
  const text = `<thingsql-example group="a">\n\n${fence('ti,should_err', '1/0;')}\n</thingsql-example>`;
  expect(findExamples(text)).toMatchObject([{ group: 'a', mode: 'should_err', code: '1/0;\n' }]);
});

test('the snippet of the Share dialog gives back its code', () => {
  const code = `a = '</pre><b>&amp;';\n\n\n  "x" < a;`;
  const snippet = embedSnippet('https://example.org/', '//shop', code);
  expect(snippet).not.toMatch(/\n\s*\n/);
  expect(findExamples(snippet)).toMatchObject([{ code, scope: '//shop' }]);
});

test.each([
  [fence('thingsdb,shuold_pass', '1;'), 'did you mean `should_pass`'],
  [fence('thingsdb should_pass', '1;'), 'write `thingsdb,should_pass`'],
  [fence('ti,should_pass title="a.ti" group=g', '1;'), 'write `ti,should_pass,group=g`'],
  [fence('ti', '// json_responce\n1;'), 'did you mean `json_response`'],
  [fence('ti', '// should_pass, stuff\n1;'), '`stuff` in the first comment'],
  ['<thingsql-example grup="a"><pre>1;</pre></thingsql-example>', 'did you mean `group`'],
  ['<thingsql-example mode="fails"><pre>1;</pre></thingsql-example>', 'fails'],
  ['<thingsql-example><pre>1;</pre>', 'never closed'],
])('a slip in the markup is reported, not skipped', (text, words) => {
  expect(findExamples(text)[0].mistake).toContain(words);
});

test.each([
  fence('ti title="the should_pass mode" {1,2} /node/ readonly', '1;'),
  fence('ti', '// should pass\n1;'),
  fence('ti', '// should_pass, unless the node is down\n1;'),
  fence('ti', '// name, age\n1;'),
  '<thingsql-example id="a" class="b" Mode="should_err"><pre>1;</pre></thingsql-example>',
])('what is meant for the reader or the generator is no slip: %s', (text) => {
  expect(findExamples(text)[0].mistake).toBeUndefined();
});
