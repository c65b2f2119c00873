// Writes what ESLint and tsc need of each page into build/: its inline script, its elements and its files.
import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { BUILD, inlineScript, PAGES, readAsset, UNUSED_FILES } from "./templates.mjs";

const TYPES = [".ci/pages/types.d.ts", ".ci/pages/design.d.ts"];

function write(path, text) {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, text);
}

// An interface with the type of each element that has this attribute, by the attribute's value.
function declaration(name, attribute, templates) {
  const pattern = new RegExp(`<(\\w+)[^<>]*\\s${attribute}="([\\w-]+)"`, "g");
  const found = templates.flatMap((template) => [...readAsset(template).matchAll(pattern)]);
  const members = found.map(([, tag, value]) => `  "${value}": HTMLElementTagNameMap["${tag}"];\n`);
  return `interface ${name} {\n${members.join("")}}\n`;
}

rmSync(BUILD, { recursive: true, force: true });
for (const { template, templates, folder, inline, scripts } of PAGES) {
  write(inline, inlineScript(template) ?? "");
  write(`${folder}/ids.d.ts`, declaration("ElementsById", "id", templates));
  write(`${folder}/parts.d.ts`, declaration("ElementsByPart", "data-part", templates));
  const paths = [...TYPES, `${folder}/ids.d.ts`, `${folder}/parts.d.ts`, ...scripts];
  const files = paths.map((path) => resolve(path));
  write(`${folder}/tsconfig.json`, JSON.stringify({ extends: resolve(".ci/pages/tsconfig.json"), files }));
}

for (const name of UNUSED_FILES) {
  console.error(`No template includes ${name}. Delete it, or write {% include "${name}" %} where it is needed.`);
  process.exitCode = 1;
}
