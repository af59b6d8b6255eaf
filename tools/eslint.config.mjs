// `make lint-scripts` installs ESLint into .venv, since nothing else in the project needs Node.
import { createRequire } from "node:module";

const require = createRequire(new URL("../.venv/eslint/", import.meta.url));

export default [
  require("@eslint/js").configs.recommended,
  {
    languageOptions: { ecmaVersion: 2021, sourceType: "script", globals: require("globals").browser },
    rules: { eqeqeq: "error", "no-var": "error", "prefer-const": "error", "no-implied-eval": "error" },
  },
  // These two of release 1.3.0 are joined by Jinja.
  { ignores: ["templates/screen-1/web.js", "templates/screen-1/folds.js"] },
];
