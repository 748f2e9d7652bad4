// A query needs a module's exposed functions at once, also before the handler has loaded and where
// it may not run. So the manifest that a JavaScript handler exports is read from its text.
import { valueError } from './query-error.ts';

/** A comment, a string, a word or number, or any other character. */
const TOKEN = /\/\/.*|\/\*[^]*?\*\/|(['"])(?:\\[^]|(?!\1).)*\1|`(?:\\[^]|[^\\`])*`|[\w$.+-]+|\S/g;
const ESCAPE = /\\(?:x(\w\w)|(u\w{4}|[\\bfnrt])|\r?\n|([^]))|[^ !#-\uffff]/g;
const JSON_TOKEN = /^([[\]{}:,]|true|false|null|-?\d+(\.\d+)?(e[+-]?\d+)?)$/;

function jsonString(token: string): string {
  const text = token.slice(1, -1).replace(ESCAPE, (all, hex, kept, other = '') => {
    if (hex || kept) return hex ? `\\u00${hex}` : all;
    return JSON.stringify(all[0] === '\\' ? other : all).slice(1, -1);
  });
  return `"${text}"`;
}

/** The JSON of `export const manifest = {...}`; null without one. Raises unless it is a literal. */
export function manifestJson(code: string): string | null {
  if (!code.includes('manifest')) return null;
  const tokens = code.match(TOKEN)!.filter((token) => !/^\/[/*]/.test(token));
  let at = tokens.findIndex(
    (token, index) => token === 'manifest' && tokens[index - 2] === 'export',
  );
  if (at < 0 || tokens[++at] !== '=') return null;
  let json = '';
  let depth = 0;
  do {
    const token = tokens[++at] ?? '';
    const next = tokens[at + 1];
    if (/^(['"].|`(?![^]*\$\{).)/s.test(token)) json += jsonString(token);
    else if (next === ':') json += `"${token}"`;
    else if (!JSON_TOKEN.test(token))
      throw valueError(`write it as plain data, without \`${token}\``);
    else if (token !== ',' || (next !== '}' && next !== ']')) json += token;
    depth += Number(token === '{' || token === '[') - Number(token === '}' || token === ']');
  } while (depth > 0);
  return json;
}
