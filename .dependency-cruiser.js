// Who may import what. `npm run lint:imports` holds these rules; docs/architecture.md explains the layers.

/** A folder imports only those of earlier rows. Folders in one row may use each other, but not in a circle. */
const LAYERS = [
  'base',
  'language',
  'protocol',
  'engine',
  'analysis',
  'evolution',
  'tables',
  'storage|modules',
  'worker',
  'examples',
  'editor',
  'lessons',
  'app|embed|cli',
];
const ENGINE_LAYERS = ['model', 'state', 'runtime', 'formats', 'library', 'node', 'recorder'];
const APP_BASE = ['state', 'ui', 'value'];

const REACT = 'react|react-dom|zustand|@radix-ui';
const BROWSER_ONLY = `${REACT}|@codemirror/view|idb|comlink`;
const BARRED_PACKAGES = {
  'base|language|protocol|engine|analysis|evolution|tables|examples|cli': BROWSER_ONLY,
  'storage|modules|worker|editor|lessons': REACT,
  embed: `${REACT}|idb`,
};

const TESTS = '\\.test\\.tsx?$|^src/testing/';

function rule(name, comment, from, to) {
  const pathNot = [TESTS, from.pathNot ?? []].flat();
  return { name, comment, severity: 'error', from: { ...from, pathNot }, to };
}

function inOrder(parent, layers) {
  return layers
    .slice(0, -1)
    .map((layer, index) =>
      rule(
        `layer-order-${parent}-${index + 1}`,
        `${parent}/${layer} may not import a later layer.`,
        { path: `^${parent}/(${layer})/` },
        { path: `^${parent}/(${layers.slice(index + 1).join('|')})/` },
      ),
    );
}

export default {
  forbidden: [
    ...inOrder('src', LAYERS),
    ...inOrder('src/engine', ENGINE_LAYERS),
    ...inOrder('src/app', [...APP_BASE, `(?!${APP_BASE.join('/|')}/)[^/]+`]),
    rule(
      'known-layer',
      'Give a new folder of src its place in LAYERS.',
      { path: '^src/', pathNot: `^src/(${LAYERS.join('|')})/` },
      {},
    ),
    rule(
      'separate-products',
      'The playground, the embed and the command share code through the layers before them.',
      { path: '^src/(app|embed|cli)/' },
      { path: '^src/(app|embed|cli)/', pathNot: '^src/$1/' },
    ),
    rule(
      'engine-entries',
      'Reach the engine through engine/index.ts, engine/builtins.ts or engine/stepping.ts.',
      { path: '^src/', pathNot: '^src/engine/' },
      { path: '^src/engine/', pathNot: '^src/engine/(index|builtins|stepping)\\.ts$' },
    ),
    rule(
      'shell-names-no-feature',
      'A feature adds itself through its feature.ts.',
      { path: '^src/app/shell/' },
      { path: '^src/app/[^/]+/', pathNot: `^src/app/(shell|styles|${APP_BASE.join('|')})/` },
    ),
    rule(
      'features-need-no-shell',
      'The shell loads the features, so they cannot import it.',
      { path: '^src/app/', pathNot: '^src/app/shell/' },
      { path: '^src/app/shell/' },
    ),
    rule(
      'no-file-circle',
      'Files may not import values from each other in a circle.',
      { path: '^src/' },
      { circular: true, viaOnly: { dependencyTypesNot: ['type-only'] } },
    ),
    ...Object.entries(BARRED_PACKAGES).map(([layers, packages]) =>
      rule(
        'barred-package',
        'This layer has to load where that package does not, or is too big.',
        { path: `^src/(${layers})/` },
        { path: `(^|/)node_modules/(${packages})/` },
      ),
    ),
    rule(
      'node-only-in-command',
      'All but the command, and its host for modules, also runs in a browser.',
      { path: '^src/', pathNot: ['^src/cli/', '^src/modules/.*node-[^/]*$'] },
      { dependencyTypes: ['core'] },
    ),
    rule(
      'no-build-plugin',
      'This layer loads in plain Node, where nothing compiles a grammar or a style.',
      { path: '^src/(base|language|protocol|engine|analysis|evolution|tables|examples)/' },
      { path: '\\.(grammar|css|html|svg)$|^virtual:' },
    ),
    rule(
      'testing-in-tests',
      'Only tests may use test helpers.',
      { path: '^src/' },
      { path: TESTS },
    ),
  ],
  options: {
    doNotFollow: { path: 'node_modules' },
    // Type imports count too.
    tsPreCompilationDeps: true,
    parser: 'tsc',
    skipAnalysisNotInRules: true,
    enhancedResolveOptions: {
      exportsFields: ['exports'],
      conditionNames: ['import', 'default'],
      extensions: ['.ts', '.tsx', '.js'],
    },
  },
};
