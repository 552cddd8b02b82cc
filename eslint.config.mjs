import js from '@eslint/js';
import nx from '@nx/eslint-plugin';
import hooks from 'eslint-plugin-react-hooks';
import ts from 'typescript-eslint';

const tests = ['**/*.spec.ts', 'test/**'];

/** Each layer may import the layers listed for it. No app may import another. */
const layers = {
  'layer:contracts': [],
  'layer:rules': ['layer:contracts'],
  'layer:nats-connection': [],
  'layer:platform': ['layer:contracts', 'layer:nats-connection', 'layer:platform'],
  // The host puts a service together, so it lies above the other libraries and below the apps.
  'layer:host': ['layer:contracts', 'layer:rules', 'layer:platform'],
  // Other services install the client, so its bundle takes in nothing but the NATS connection.
  'layer:client': ['layer:nats-connection'],
  // The console knows only the public API.
  'layer:console': ['layer:client'],
  'layer:app': ['layer:contracts', 'layer:rules', 'layer:platform', 'layer:host', 'layer:client'],
};

export default ts.config(
  { ignores: ['dist', '.nx', '.canopy', '**/*.generated.ts'] },
  js.configs.recommended,
  {
    files: ['**/*.{js,mjs}'],
    languageOptions: {
      globals: Object.fromEntries(
        ['process', 'console', 'fetch', 'module', 'require', '__dirname'].map((name) => [
          name,
          'readonly',
        ]),
      ),
    },
  },
  {
    files: ['**/*.{ts,tsx}'],
    extends: [ts.configs.recommended],
    plugins: { '@nx': nx },
    rules: {
      eqeqeq: 'error',
      '@typescript-eslint/no-unused-vars': [
        'error',
        { argsIgnorePattern: '^_', ignoreRestSiblings: true },
      ],
      '@nx/enforce-module-boundaries': [
        'error',
        {
          // The builder of sample workbooks serves the reader's unit tests and the product's tests.
          allow: ['../**/package.json', '../**/sample-workbook'],
          depConstraints: Object.entries(layers).map(([sourceTag, onlyDependOnLibsWithTags]) => ({
            sourceTag,
            onlyDependOnLibsWithTags,
          })),
        },
      ],
    },
  },
  // The plans that are tested must be those of the services' own statements, and the limits in
  // the manual must be the constants that the code enforces. The mailer is tested by itself, because
  // each SMTP URL would otherwise need an installation.
  {
    files: ['test/plans/**', 'test/docs/**', 'test/production/mail.spec.ts'],
    rules: { '@nx/enforce-module-boundaries': 'off' },
  },
  {
    files: ['**/*.{ts,tsx}'],
    ignores: tests,
    extends: [ts.configs.recommendedTypeCheckedOnly],
    languageOptions: { parserOptions: { project: ['tsconfig.json', 'apps/web/tsconfig.json'] } },
    rules: {
      '@typescript-eslint/no-non-null-assertion': 'error',
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
    },
  },
  {
    files: ['apps/web/**/*.{ts,tsx}'],
    plugins: { 'react-hooks': hooks },
    rules: {
      'react-hooks/rules-of-hooks': 'error',
      'react-hooks/exhaustive-deps': 'error',
      'no-restricted-globals': ['error', { name: 'fetch', message: 'Use the typed client.' }],
      'no-restricted-syntax': [
        'error',
        {
          selector: "JSXAttribute[name.name='dangerouslySetInnerHTML']",
          message: "Users' text stays text.",
        },
      ],
    },
  },
  {
    files: ['**/*.ts'],
    ignores: [...tests, 'libs/bus/**', 'libs/client/**', 'libs/nats-connection/**'],
    rules: {
      'no-restricted-imports': [
        'error',
        { name: 'nats', message: 'Use @canopy/bus, so that the NATS client can be replaced.' },
      ],
    },
  },
  {
    files: ['apps/*/src/**/*.ts'],
    ignores: [...tests, 'apps/web/**', 'apps/*/src/stores/**'],
    rules: {
      'no-restricted-syntax': [
        'error',
        {
          selector: "TaggedTemplateExpression[tag.name='sql']",
          message: 'SQL belongs in a store.',
        },
      ],
    },
  },
);
