import { readFileSync } from "node:fs";
import js from "@eslint/js";
import compat from "eslint-plugin-compat";
import esX from "eslint-plugin-es-x";
import { analyze } from "eslint-scope";
import { parse } from "espree";
import globals from "globals";
import { PAGES } from "./templates.mjs";

// Browsers define these, so a local variable of such a name could go missing unnoticed.
const CONFUSING_GLOBALS = "close event find focus length name open origin screen self status stop top".split(" ");

const scripts = [...new Set(PAGES.flatMap((page) => page.scripts))];

// The names that a script declares at its top level, and those that it takes from elsewhere.
function namesIn(script) {
  const options = { ecmaVersion: 2022, range: true };
  try {
    const tree = parse(readFileSync(script, "utf8"), { ...options, ecmaVersion: "latest" });
    const { variables, through } = analyze(tree, options).globalScope;
    return { declared: variables.map(({ name }) => name), taken: through.map(({ identifier }) => identifier.name) };
  } catch (error) {
    throw new Error(`${script}:${error.lineNumber}: ${error.message}`, { cause: error });
  }
}
const names = new Map(scripts.map((script) => [script, namesIn(script)]));

// ESLint sees one file at a time, but the scripts of a page share their top-level names. A script may use a name
// that every page with that script declares. A name of its own is in use if any of those pages uses it.
function sharedNames(script) {
  const pages = PAGES.filter((page) => page.scripts.includes(script));
  const ofOthers = (page, kind) => page.scripts.flatMap((other) => (other === script ? [] : names.get(other)[kind]));
  const declared = pages.map((page) => ofOthers(page, "declared"));
  const onEveryPage = declared[0].filter((name) => declared.every((each) => each.includes(name)));
  return {
    files: [script],
    languageOptions: { globals: Object.fromEntries(onEveryPage.map((name) => [name, "readonly"])) },
    settings: { usedByOthers: pages.flatMap((page) => ofOthers(page, "taken")) },
  };
}

// It reports nothing itself, but informs no-unused-vars, as an /* exported */ comment would.
const markUsed = {
  create: ({ settings, sourceCode }) => ({
    Program: () => settings.usedByOthers.forEach((name) => sourceCode.markVariableAsUsed(name)),
  }),
};

const oldestBrowsers = [
  compat.configs["flat/recommended"],
  esX.configs["flat/restrict-to-es2022"],
  {
    // Without types, a method such as toSorted can be told only by its name.
    settings: { "es-x": { aggressive: true } },
    rules: {
      // Safari has these from 16.4.
      "es-x/no-class-static-block": "error",
      "es-x/no-regexp-lookbehind-assertions": "error",
      // Arrays have methods of the same names as the new ones of iterators.
      ...Object.fromEntries(
        ["every", "filter", "find", "flatmap", "foreach", "map", "reduce", "some"].map((name) => [
          `es-x/no-iterator-prototype-${name}`,
          "off",
        ]),
      ),
    },
  },
];

export default [
  js.configs.recommended,
  { files: ["**/*.mjs"], languageOptions: { globals: globals.node } },
  {
    files: scripts,
    languageOptions: {
      sourceType: "script",
      parserOptions: { ecmaFeatures: { impliedStrict: true } },
      globals: { ...globals.browser, FROM_JINJA: "readonly" },
    },
    plugins: { pages: { rules: { "mark-used": markUsed } } },
    rules: {
      "pages/mark-used": "error",
      // A default callback names the arguments that it ignores, as in (_view) => {}, which tells tsc how it is called.
      "no-unused-vars": ["error", { argsIgnorePattern: "^_", ignoreRestSiblings: true }],
      "no-restricted-globals": ["error", ...CONFUSING_GLOBALS],
    },
  },
  ...scripts.map(sharedNames),
  ...oldestBrowsers.map((config) => ({ ...config, files: scripts })),
];
