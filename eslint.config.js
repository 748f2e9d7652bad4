import js from '@eslint/js';
import reactHooks from 'eslint-plugin-react-hooks';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';

// A layer may import only the layers before it.
const LAYERS = 'protocol engine storage modules worker editor lessons app embed cli'.split(' ');
const PACKAGES_BARRED = {
  protocol: ['react', 'node:*', 'idb'],
  engine: ['react', 'node:*', 'idb'],
  editor: ['react'],
  embed: ['react', 'idb'],
};

const layerRules = LAYERS.map((layer, index) => ({
  files: [`src/${layer}/**`],
  ignores: ['**/*.test.*'],
  rules: {
    'no-restricted-imports': [
      'error',
      {
        patterns: [
          ...LAYERS.slice(index + 1).map((later) => ({
            regex: `^(\\.\\./)+${later}/`,
            message: `${layer} may not depend on ${later}.`,
          })),
          ...(PACKAGES_BARRED[layer] ?? []).map((name) => ({ group: [name] })),
        ],
      },
    ],
  },
}));

export default defineConfig(
  { ignores: ['dist', 'test-results', 'playwright-report'] },
  js.configs.recommended,
  typescript.configs.recommended,
  {
    languageOptions: { globals: { ...globals.browser, ...globals.node } },
    rules: { eqeqeq: 'error', 'no-eval': 'error', 'no-new-func': 'error' },
  },
  {
    files: ['src/**'],
    ignores: ['**/*.test.*'],
    rules: { '@typescript-eslint/explicit-module-boundary-types': 'error' },
  },
  {
    files: ['src/engine/**'],
    rules: { 'no-restricted-globals': ['error', 'window', 'document', 'indexedDB', 'process'] },
  },
  {
    files: ['src/app/**'],
    plugins: { 'react-hooks': reactHooks },
    rules: { 'react-hooks/rules-of-hooks': 'error', 'react-hooks/exhaustive-deps': 'error' },
  },
  layerRules,
);
