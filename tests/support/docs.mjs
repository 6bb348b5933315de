// The code blocks of the documentation, so that tests run what readers copy.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { root } from "../../scripts/shell.mjs";

/** Each fenced block of a page, with the heading that it stands under. */
export function codeBlocks(page) {
  const blocks = [];
  let heading;
  for (const [, title, language, code] of readFileSync(join(root, page), "utf8").matchAll(/^#+ ([^\n]+)|^```(\w*)\n(.*?)^```/gms)) {
    if (title) heading = title;
    else blocks.push({ heading, language, code });
  }
  return blocks;
}

export function codeBlock(page, heading, language, index = 0) {
  const block = codeBlocks(page).filter((block) => block.heading === heading && block.language === language)[index];
  assert.ok(block, `${page} has no ${language} block under "${heading}"`);
  return block.code;
}
