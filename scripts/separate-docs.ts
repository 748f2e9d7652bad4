import { parseAst, runnerImport, Visitor, type Plugin } from 'vite';

const CATALOG = 'src/engine/builtins.ts';
const WITH_DOCS = '\0catalog-with-docs';
const PROSE = ['doc', 'example'];

/** The code without the prose of any object that has both a `doc` and an `example`. */
function withoutProse(code: string): string {
  const cuts: { start: number; end: number }[] = [];
  new Visitor({
    ObjectExpression({ properties, end }) {
      const prose = properties.flatMap((property, index) =>
        property.type === 'Property' &&
        'name' in property.key &&
        PROSE.includes(String(property.key.name))
          ? [{ start: property.start, end: properties[index + 1]?.start ?? end - 1 }]
          : [],
      );
      if (prose.length === PROSE.length) cuts.push(...prose);
    },
  }).visit(parseAst(code, { lang: 'ts' }));
  return cuts
    .sort((a, b) => b.start - a.start)
    .reduce((text, { start, end }) => text.slice(0, start) + text.slice(end), code);
}

/**
 * A built-in is declared with its documentation, which only the editor and the reference read. In
 * the site, this takes it out of the engine and gives `catalog()` as ready-made data.
 */
export function separateDocs(): Plugin {
  return {
    name: 'separate-docs',
    apply: 'build',
    enforce: 'pre',
    resolveId: { filter: { id: /\/engine\/builtins\.ts$/ }, handler: () => WITH_DOCS },
    load: {
      filter: { id: new RegExp(`^${WITH_DOCS}$`) },
      async handler() {
        const { module } = await runnerImport<{ catalog(): unknown }>(`./${CATALOG}`);
        const json = JSON.stringify(JSON.stringify(module.catalog()));
        return `export const catalog = () => JSON.parse(${json});`;
      },
    },
    transform: {
      filter: { id: /\/src\/engine\/library\/.+\.ts$/ },
      handler: withoutProse,
    },
  };
}
