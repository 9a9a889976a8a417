import js from '@eslint/js';
import globals from 'globals';

export default [
  js.configs.recommended,
  {
    // The scripts are served joined into one, as they are written.
    languageOptions: { sourceType: 'script', globals: globals.browser },
    rules: {
      curly: 'error',
      eqeqeq: 'error',
      'no-implicit-globals': ['error', { lexicalBindings: true }],
      'no-multi-assign': 'error',
      'no-nested-ternary': 'error',
      'no-return-assign': 'error',
      'prefer-const': 'error',
    },
  },
];
