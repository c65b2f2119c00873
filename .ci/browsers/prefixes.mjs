// Fails if a style sheet lacks a prefix that one of the oldest browsers needs, as for user-select.
import { readdirSync, readFileSync } from "node:fs";
import autoprefixer from "autoprefixer";
import postcss from "postcss";

const prefixed = (css) => css.match(/-webkit-[\w-]+/g) ?? [];

for (const name of readdirSync("assets", { recursive: true }).filter((each) => each.endsWith(".css"))) {
  const css = readFileSync(`assets/${name}`, "utf8");
  const needed = prefixed(postcss([autoprefixer]).process(css, { from: `assets/${name}` }).css);
  if (needed.length > prefixed(css).length) {
    console.error(`${name} lacks a prefix among: ${[...new Set(needed)].join(", ")}`);
    process.exitCode = 1;
  }
}
