import { dirname, relative, resolve } from 'node:path';
import js from '@eslint/js';
import globals from 'globals';
import typescript from 'typescript-eslint';

/** Each may import itself and those before it. */
const FLOORS = ['src/geo/', 'src/formats/', 'src/map/', 'src/plugin/', 'src/index'];
const PUBLIC =
  /^(src\/(geo\/|formats\/)?|plugins\/[\w-]+\/)index\.js$|^plugins\/fence\/engine\.js$/;

function refusal(from, specifier) {
  if (!specifier.startsWith('.')) {
    const isPure = /^src\/(geo|formats)\//.test(from);
    return (
      isPure &&
      /^(ol|lit|@lit|rxjs)(\/|$)/.test(specifier) &&
      'geo and formats use neither the engine nor the DOM'
    );
  }

  const to = relative('.', resolve(dirname(from), specifier)).replaceAll('\\', '/');
  if (to.startsWith('generated/') || from.startsWith('entries/')) return false;

  if (from.startsWith('license-server/')) {
    return (
      !/^(license-server|plugins\/license\/protocol)\//.test(to) &&
      'the licence server shares only the protocol with the library'
    );
  }
  if (from.startsWith('plugins/')) {
    const isOwn = to.startsWith(from.split('/', 2).join('/') + '/');
    return (
      !isOwn &&
      !PUBLIC.test(to) &&
      'a plugin reaches the core and other plugins through their public entries only'
    );
  }
  const floorOf = (path) => FLOORS.findIndex((floor) => path.startsWith(floor));
  return (
    (floorOf(to) < 0 || floorOf(to) > floorOf(from)) &&
    'imports run plugins → index → plugin → map → formats → geo'
  );
}

const boundaries = {
  create(context) {
    const from = relative('.', context.filename).replaceAll('\\', '/');
    const check = ({ source }) => {
      const reason = typeof source?.value === 'string' && refusal(from, source.value);
      if (reason)
        context.report({ node: source, message: `This import crosses a boundary: ${reason}.` });
    };
    return {
      'ImportDeclaration, ImportExpression, ExportAllDeclaration, ExportNamedDeclaration': check,
    };
  },
};

export default [
  { ignores: ['dist', 'generated'] },
  js.configs.recommended,
  ...typescript.configs.recommended.map((config) => ({ ...config, files: ['**/*.ts'] })),
  {
    files: ['**/*.ts'],
    plugins: { house: { rules: { boundaries } } },
    rules: {
      'house/boundaries': 'error',
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/no-unused-vars': [
        'error',
        { argsIgnorePattern: '^_', ignoreRestSiblings: true },
      ],
    },
  },
  {
    files: ['src/geo/**/*.ts', 'src/formats/**/*.ts'],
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
