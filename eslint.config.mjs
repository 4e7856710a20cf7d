import js from '@eslint/js';
import globals from 'globals';

export default [
    { ignores: ['.cache/', 'target/', '**/*.min.js'] },
    js.configs.recommended,
    {
        rules: {
            curly: 'error',
            eqeqeq: 'error',
            'no-shadow': 'error',
            'no-var': 'error',
            'prefer-const': 'error',
        },
    },
    { files: ['**/*.mjs'], languageOptions: { globals: globals.node } },
    // These pass functions to the page.
    { files: ['tests/browser/**', 'benches/**'], languageOptions: { globals: globals.browser } },
    {
        files: ['php/assets/**/*.js'],
        languageOptions: { sourceType: 'script', globals: { ...globals.browser, wp: 'readonly' } },
    },
    { files: ['php/assets/check/*.js'], languageOptions: { globals: { ferrotypeCheck: 'readonly' } } },
];
