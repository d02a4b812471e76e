import { readdirSync } from 'node:fs';
import nx from '@nx/eslint-plugin';
import tseslint from 'typescript-eslint';

const SOURCE = ['apps/*/src/**/*.{ts,tsx}', 'libs/*/src/**/*.ts'];

const depConstraints = [
  {
    sourceTag: 'layer:domain',
    onlyDependOnLibsWithTags: [],
    bannedExternalImports: ['@nestjs/*', 'pg', 'typeorm', 'kafkajs'],
  },
  {
    sourceTag: 'layer:contracts',
    onlyDependOnLibsWithTags: ['layer:domain'],
    bannedExternalImports: ['@nestjs/*', 'pg', 'typeorm', 'kafkajs'],
  },
  { sourceTag: 'layer:lib', onlyDependOnLibsWithTags: ['layer:domain', 'layer:contracts', 'layer:lib'] },
  {
    sourceTag: 'layer:service',
    onlyDependOnLibsWithTags: ['layer:domain', 'layer:contracts', 'layer:lib'],
    bannedExternalImports: ['kafkajs'],
  },
  {
    sourceTag: 'layer:client',
    onlyDependOnLibsWithTags: ['layer:domain', 'layer:client'],
    bannedExternalImports: ['@nestjs/*', 'pg', 'typeorm', 'kafkajs'],
  },
  { sourceTag: 'layer:launcher', onlyDependOnLibsWithTags: ['*'] },
];

// The demo imports the sheets lib outright, but is itself loaded only when asked for.
const boundaries = { depConstraints, checkDynamicDependenciesExceptions: ['@tallyhouse/sheets'] };
const apps = readdirSync(new URL('apps', import.meta.url)).map((name) => `^@tallyhouse/${name}$`);

export default tseslint.config(
  { ignores: ['dist', '.nx', '.cache', '.tallyhouse', '**/generated/**'] },
  tseslint.configs.strict,
  {
    rules: {
      eqeqeq: ['error', 'always', { null: 'ignore' }],
      '@typescript-eslint/no-invalid-void-type': ['error', { allowAsThisParameter: true }],
      '@typescript-eslint/no-extraneous-class': ['error', { allowWithDecorator: true }],
      '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_', ignoreRestSiblings: true }],
    },
  },
  {
    files: SOURCE,
    ignores: ['**/*.spec.ts'],
    extends: [tseslint.configs.recommendedTypeCheckedOnly],
    languageOptions: { parserOptions: { projectService: true, tsconfigRootDir: import.meta.dirname } },
    plugins: { '@nx': nx },
    rules: {
      '@nx/enforce-module-boundaries': ['error', boundaries],
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/prefer-promise-reject-errors': 'off',
      'max-lines': ['error', 400],
    },
  },
  {
    // The launcher runs the other applications in one process, so it alone may import them.
    files: ['apps/tallyhouse/src/**/*.ts'],
    ignores: ['**/*.spec.ts'],
    rules: { '@nx/enforce-module-boundaries': ['error', { ...boundaries, allow: apps }] },
  },
  {
    files: ['test/**', 'apps/*/testing/**', 'tools/release/**', '**/*.spec.ts'],
    rules: { '@typescript-eslint/no-explicit-any': 'off', '@typescript-eslint/no-non-null-assertion': 'off' },
  },
);
