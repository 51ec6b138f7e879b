import js from '@eslint/js'
import globals from 'globals'
import tseslint from 'typescript-eslint'

const SDK = ['builder', 'response', 'client', 'tree', 'facets']
const CLIENTS = { group: ['@elastic/*', '@opensearch-project/*'], message: 'The clients are optional peers.' }
const NODE = { group: ['node:*'], message: 'The root entry runs in browsers.' }

/** Holds the files of a layer to the imports that docs/architecture.md allows. */
const layer = (files, forbidden, ...patterns) => ({
  files,
  rules: {
    'no-restricted-imports': [
      'error',
      {
        patterns: [
          { regex: `^(\\.\\./)+(src/)?(${forbidden.join('|')})/`, message: 'Imports run one way.' },
          CLIENTS,
          ...patterns,
        ],
      },
    ],
  },
})

export default tseslint.config(
  { ignores: ['dist', 'coverage', '.scratch', 'bench/.built', 'test/docs/generated'] },
  js.configs.recommended,
  tseslint.configs.strict,
  {
    languageOptions: { globals: globals.node },
    rules: {
      eqeqeq: ['error', 'always', { null: 'ignore' }],
      'no-eval': 'error',
      'no-new-func': 'error',
      '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_', ignoreRestSiblings: true }],
    },
  },
  {
    files: ['src/**', 'types/**'],
    rules: { '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }] },
  },
  {
    files: ['test/**', 'test-d/**'],
    rules: {
      '@typescript-eslint/no-explicit-any': 'off',
      '@typescript-eslint/no-non-null-assertion': 'off',
      '@typescript-eslint/no-unused-expressions': 'off',
    },
  },
  { files: ['test/package/consumer/**'], rules: { '@typescript-eslint/no-require-imports': 'off' } },
  layer(['types/**', ...SDK.map((name) => `src/${name}/**`)], ['cli', 'cluster', 'engine', 'painless'], NODE),
  layer(['src/cluster/**'], ['cli']),
  layer(['src/engine/**'], ['cli', 'cluster', ...SDK]),
  layer(['src/painless/**'], ['cli', 'cluster', 'engine', ...SDK]),
  layer(['src/java/**'], ['cli', 'cluster', 'engine', 'painless', ...SDK]),
)
