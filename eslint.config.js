import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import svelte from 'eslint-plugin-svelte';
import ts from 'typescript-eslint';

/** A kernel folder imports only from those before it. */
const KERNEL_LAYERS = [
  'math',
  'geometry',
  'mesh',
  'body',
  'facet',
  'cells',
  'inspect',
  'complex',
  'boolean',
  'sketch',
  'sweep',
  'modelling',
  'recover',
  'features',
  'formats',
  'history',
];
const TESTS = ['**/*.test.ts', '**/testing/**', 'e2e/**'];

const forbid = (files, ...patterns) => ({
  files,
  ignores: TESTS,
  rules: { '@typescript-eslint/no-restricted-imports': ['error', { patterns }] },
});

const layerRules = KERNEL_LAYERS.map((layer, i) =>
  forbid(
    [`src-kernel/${layer}/**`],
    { regex: '^(node:|electron|three|svelte)|/src-(main|renderer)/', message: 'The kernel is plain TypeScript.' },
    {
      regex: `^(\\.\\./)+(${[...KERNEL_LAYERS.slice(i + 1), 'testing'].join('|')})/`,
      message: `${layer}/ imports only from the folders before it.`,
    },
  ),
);

export default defineConfig(
  { ignores: ['out', 'dist', 'test-results', 'playwright-report'] },
  js.configs.recommended,
  ts.configs.recommended,
  svelte.configs.recommended,
  { files: ['**/*.svelte', '**/*.svelte.ts'], languageOptions: { parserOptions: { parser: ts.parser } } },
  { rules: { 'no-undef': 'off', eqeqeq: 'error', 'svelte/prefer-svelte-reactivity': 'off' } },
  {
    files: ['**/*.ts', '**/*.svelte'],
    ignores: TESTS,
    rules: { '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }] },
  },
  layerRules,
  forbid(['src-main/**'], { regex: '/src-renderer/', message: 'The host does not import the page.' }),
  forbid(['src-renderer/**'], {
    regex: '^(node:|electron)|/src-main/(?!session/wire)|/src-kernel/(?!math/|history/expression|sketch/drawing/)',
    allowTypeImports: true,
    message: 'The page draws and collects input: it asks the session for everything else.',
  }),
);
