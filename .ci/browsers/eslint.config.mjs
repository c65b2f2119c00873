import compat from "eslint-plugin-compat";
import esX from "eslint-plugin-es-x";

export default [
  compat.configs["flat/recommended"],
  esX.configs["flat/restrict-to-es2022"],
  {
    languageOptions: { sourceType: "script" },
    // Without types, a method such as toSorted can be told only by its name.
    settings: { "es-x": { aggressive: true } },
    rules: {
      // Safari has these from 16.4.
      "es-x/no-class-static-block": "error",
      "es-x/no-regexp-lookbehind-assertions": "error",
      // Arrays have methods of the same names as the new ones of iterators.
      ...Object.fromEntries(
        ["every", "filter", "find", "flatmap", "foreach", "map", "reduce", "some"].map((name) => [`es-x/no-iterator-prototype-${name}`, "off"]),
      ),
    },
  },
];
