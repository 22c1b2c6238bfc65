// Paths are relative to the folder of the Go package, where .ci/review runs eslint.
import js from "@eslint/js";
import globals from "globals";

const markup = ["innerHTML", "outerHTML", "insertAdjacentHTML"];

export default [
  js.configs.recommended,
  {
    languageOptions: { globals: globals.browser },
    rules: {
      eqeqeq: "error",
      "prefer-const": "error",
      "no-restricted-properties": ["error", ...markup.map((property) => ({ property, message: "Cells must stay text." }))],
    },
  },
  { files: ["testdata/**"], languageOptions: { globals: globals.node } },
];
