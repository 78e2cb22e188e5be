import js from '@eslint/js';
import globals from 'globals';
import typescript from 'typescript-eslint';
import { house, PURE_FOLDERS } from './scripts/house-rules.mjs';

export default [
  { ignores: ['dist', 'generated'] },
  js.configs.recommended,
  ...typescript.configs.recommended.map((config) => ({ ...config, files: ['**/*.ts'] })),
  {
    files: ['**/*.ts'],
    plugins: { house },
    rules: {
      'house/boundaries': 'error',
      'house/circles': 'error',
      'house/privileges': 'error',
      'no-restricted-syntax': [
        'error',
        {
          selector: 'ExportNamedDeclaration > VariableDeclaration[kind="let"]',
          message: 'The CDN build reads each export once, so it must not change.',
        },
      ],
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/no-unused-vars': [
        'error',
        { argsIgnorePattern: '^_', ignoreRestSiblings: true },
      ],
    },
  },
  {
    files: PURE_FOLDERS.map((folder) => `src/${folder}/**/*.ts`),
    rules: { 'no-restricted-globals': ['error', 'window', 'document'] },
  },
  {
    files: ['**/*.js', '**/*.mjs'],
    languageOptions: { globals: { ...globals.browser, ...globals.node } },
  },
  {
    // These describe the built package, and add to each framework's own interface.
    files: ['types/*.d.ts'],
    rules: { 'house/boundaries': 'off', '@typescript-eslint/no-empty-object-type': 'off' },
  },
  { files: ['**/*.test.js', 'test/support/**'], languageOptions: { globals: globals.mocha } },
];
