import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import tseslint from 'typescript-eslint';

const restrict = (...patterns) => ({ '@typescript-eslint/no-restricted-imports': ['error', { patterns }] });

const editorApi = { regex: '^vscode$', message: 'Only the extension host has the editor API.' };
const outerLayers = { regex: '/(extension|webview)/', message: 'The engine knows nothing of the editor.' };
const system = {
  regex: '^(node:)?(fs|child_process|worker_threads|net|http|https)(/|$)',
  message: 'Files, processes and threads belong at the edges of the engine.',
};
const webviewRules = [
  editorApi,
  { regex: '^node:', message: 'The webview runs in a browser.' },
  { regex: '/engine/', allowTypeImports: true, message: 'The webview draws; it takes only types from the engine.' },
  { regex: '/extension/(?!protocol$)', message: 'The webview and the extension share the protocol alone.' },
];
const toolkit = { regex: '^@vscode/webview-ui-toolkit', message: 'Use webview/controls/toolkit instead.' };

export default defineConfig(
  // The kernels are AssemblyScript, which its own compiler checks.
  { ignores: ['dist', 'test-results', 'engine/kernels/assembly', 'engine/kernels/compiled.js'] },
  js.configs.recommended,
  tseslint.configs.strict,
  { languageOptions: { globals: globals.node }, rules: { eqeqeq: 'error' } },
  {
    files: ['{engine,extension,webview,scripts}/**/*.{ts,tsx}'],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/no-floating-promises': 'error',
      '@typescript-eslint/switch-exhaustiveness-check': ['error', { considerDefaultExhaustiveForUnions: true }],
    },
  },
  { files: ['engine/**'], rules: restrict(editorApi, outerLayers, system) },
  { files: ['engine/{cli,files,threads}/**', 'engine/spark/submit/**'], rules: restrict(editorApi, outerLayers) },
  { files: ['extension/**'], rules: restrict({ regex: '/webview/', message: 'Send the webview a message.' }) },
  { files: ['extension/worker/**'], ignores: ['**/client.ts'], rules: restrict(editorApi) },
  { files: ['webview/**'], rules: restrict(...webviewRules, toolkit) },
  { files: ['webview/controls/toolkit.tsx'], rules: restrict(...webviewRules) },
  { files: ['test/**'], rules: { '@typescript-eslint/no-non-null-assertion': 'off' } },
);
