import js from '@eslint/js';
import globals from 'globals';
import typescript from 'typescript-eslint';

// A folder of server/src imports only from those before it. The two fronts do not import each other.
const layers = ['text', 'jobs', 'syntax', 'logic', 'runtime', 'grammar', 'learn', 'ide', 'host', 'lsp', 'cli'];
const touchesDisk = ['host', 'lsp', 'cli'];

const noVsCode = { regex: '^vscode(-languageclient.*)?$', message: 'Only client/ knows VS Code.' };
const noProtocol = { regex: '^vscode-(languageserver|jsonrpc)', message: 'Only lsp/ knows the protocol.' };
const noDisk = { regex: '^(node:)?(fs|child_process)(/|$)', message: 'Files arrive through the Files interface.' };

function layerRule(layer, index) {
  const below = layer === 'cli' ? ['lsp'] : layers.slice(index + 1);
  const patterns = [
    noVsCode,
    { regex: `^(\\.\\./)+(${below.join('|')})/`, message: `${layer}/ may not import from it.` },
  ];
  if (layer !== 'lsp') patterns.push(noProtocol);
  if (!touchesDisk.includes(layer)) patterns.push(noDisk);
  return { files: [`server/src/${layer}/**/*.ts`], rules: { 'no-restricted-imports': ['error', { patterns }] } };
}

export default typescript.config(
  { ignores: ['dist', '.cache'] },
  js.configs.recommended,
  typescript.configs.recommended,
  {
    languageOptions: { globals: globals.node },
    rules: {
      eqeqeq: 'error',
      '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_', varsIgnorePattern: '^_' }],
    },
  },
  {
    files: ['{server,client,bench,scripts}/**/*.ts'],
    rules: { '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }] },
  },
  ...layers.map(layerRule),
  {
    files: ['client/**/*.ts'],
    rules: {
      '@typescript-eslint/no-restricted-imports': [
        'error',
        {
          patterns: [{ regex: '/server/src/', allowTypeImports: true, message: 'The client holds no language logic.' }],
        },
      ],
    },
  },
  { files: ['test/**'], rules: { '@typescript-eslint/no-explicit-any': 'off' } },
);
