// Run ESLint from the root of the repository, because these paths begin there.

import js from '@eslint/js';
import globals from 'globals';

export default [
  js.configs.recommended,
  { rules: { eqeqeq: 'error', 'prefer-const': 'error', 'no-var': 'error' } },
  {
    files: ['fontgen/src/**/*.js'],
    languageOptions: { globals: globals.browser },
    // File names and labels must stay text.
    rules: { 'no-restricted-properties': ['error', ...['innerHTML', 'outerHTML', 'insertAdjacentHTML'].map((property) => ({ property }))] },
  },
  { files: ['fontgen/browser/*.js'], languageOptions: { globals: { ...globals.node, ...globals.browser } } },
  { files: ['.ci/boards/*.js'], languageOptions: { sourceType: 'commonjs', globals: globals.node } },
];
