// The download budgets. They hold for the release build, which `npm test` makes; a `--dev` build is over them.
import assert from "node:assert/strict";
import { test } from "node:test";
import { ENTRIES, download } from "../../bench/downloads.mjs";

for (const entry of ENTRIES.filter(({ budget }) => budget)) {
  test(`${entry.name} is at most ${entry.budget} KB, gzipped`, async () => {
    const { total } = await download(entry);
    assert.ok(total <= entry.budget, `it is ${total.toFixed(1)} KB`);
  });
}
