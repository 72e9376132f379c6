// Checks the TypeScript declarations that are generated for the two wasm builds.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";

/** Returns a build's declarations without comments, and without `InitOutput`, the raw functions that only the glue calls. */
function declarationsOf(name) {
  return readFileSync(new URL(`../../www/pkg/${name}.d.ts`, import.meta.url), "utf8")
    .replace(/\/\*[\s\S]*?\*\//g, "")
    .replace(/^export interface InitOutput \{[\s\S]*?^\}/m, "");
}

const BUILT_IN =
  /^(Uint\d+Array|Int32Array|ImageData|Symbol|Promise|URL|RequestInfo|Response|BufferSource|WebAssembly|Module|InitOutput)$/;

for (const name of ["turingdeck", "widget"]) {
  test(`no export of ${name}.js is typed \`any\``, () => {
    const declarations = declarationsOf(name);
    assert.match(declarations, /snapshot\(\): Snapshot;/);
    assert.deepEqual(declarations.match(/^.*\bany\b.*$/gm), null);
  });

  // tsc skips declaration files, so it would silently treat an undeclared type in one as `any`.
  test(`every type that ${name}.js uses is declared`, () => {
    const declarations = declarationsOf(name).replace(/"[^"]*"/g, "");
    const declared = [...declarations.matchAll(/(?:class|interface|type|import type \{) (\w+)/g)].map(
      ([, type]) => type,
    );
    const used = new Set(declarations.match(/\b[A-Z]\w*/g));
    assert.deepEqual(
      [...used].filter((type) => !declared.includes(type) && !BUILT_IN.test(type)),
      [],
    );
  });
}
