// Fuzzes the page's backup importer with damaged copies of tests/frozen/backup-v1.json. The
// argument is the time in seconds. A refused backup must get a known message and add no document,
// and the documents of an accepted one must survive another export and import.
import "../scripts/build.js";
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { root } from "../scripts/shell.js";

const { runnerImport } = await import("vite");
const load = async (path) => (await runnerImport(join(root, "www/src", path))).module;
const { importBackup, writeBackup } = await load("page/backup.ts");
const frozen = readFileSync(join(root, "tests/frozen/backup-v1.json"), "utf8");

const ODD = [null, true, 0, -1, 1.5, 1e300, "", "=1", "<b>", "\ud800", "constructor", [], [[]], {}, { toString: 1 }];
const below = (count) => Math.floor(Math.random() * count);
const pick = (values) => values[below(values.length)];

function damagedValue() {
  const rate = 1 / (10 + below(100));
  const damage = (_, value) =>
    Math.random() > rate ? value : pick([undefined, pick(ODD), pick(ODD), [value], Array(below(4)).fill(value)]);
  return JSON.stringify(JSON.parse(frozen, damage)) ?? "";
}

function damagedText() {
  const [at, from] = [below(frozen.length), below(frozen.length)];
  return frozen.slice(0, at) + frozen.slice(from, from + below(20)) + frozen.slice(at + below(pick([4, 40, 4000])));
}

async function importInto(documents, text) {
  const put = (document) => void documents.push(document);
  return importBackup({ list: () => [...documents], put }, new File([text], "backup.json"));
}

let [inputs, taken] = [0, 0];
for (const end = Date.now() + 1000 * Number(process.argv[2] ?? 300); Date.now() < end; inputs++) {
  const [text, documents, again] = [pick([damagedValue, damagedText])(), [], []];
  const { message } = await importInto(documents, text);
  assert.match(message, /^Imported|^Cannot import backup.json. (This is not a|This backup|A newer)/, text);
  assert.ok(message.startsWith("Imported") || documents.length === 0, text);
  assert.ok((await importInto(again, writeBackup({ list: () => documents }))).isComplete, text);
  assert.equal(writeBackup({ list: () => again }), writeBackup({ list: () => documents }), text);
  taken += documents.length;
}
console.log(`${inputs} inputs gave ${taken} documents`);
