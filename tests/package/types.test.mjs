// Released types may be added to, but never changed.
import assert from "node:assert/strict";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import ts from "typescript";
import { root } from "../../scripts/shell.mjs";

const RECORD = new URL("public-types.txt", import.meta.url);

/** The names that each entry point exports, then each declaration once, without comments. */
function publicTypes() {
  const { exports } = JSON.parse(readFileSync(join(root, "package.json"), "utf8"));
  const entries = Object.entries(exports).filter(([, { types }]) => types);
  const program = ts.createProgram(entries.map(([, { types }]) => join(root, types)), { module: ts.ModuleKind.NodeNext, types: [] });
  const checker = program.getTypeChecker();
  const printer = ts.createPrinter({ removeComments: true, newLine: ts.NewLineKind.LineFeed });
  const declarations = new Set();
  const lists = entries.map(([path, { types }]) => {
    const symbols = checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(join(root, types))));
    for (const symbol of symbols) {
      const target = symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
      for (const node of target.declarations) declarations.add(printer.printNode(ts.EmitHint.Unspecified, node, node.getSourceFile()));
    }
    return [`nestwright${path.slice(1)}`, ...symbols.map(({ name }) => name).sort()].join("\n    ");
  });
  return `${[...lists, ...[...declarations].sort()].join("\n")}\n`;
}

test("the public types are the recorded ones; after adding to them, run this with UPDATE_TYPES=1", () => {
  if (process.env.UPDATE_TYPES) writeFileSync(RECORD, publicTypes());
  assert.equal(publicTypes(), readFileSync(RECORD, "utf8").replaceAll("\r\n", "\n"));
});
