// usage: assemble FOLDER
//
// Writes each dialect as FOLDER/NAME.ilb, with the page's assembler and from the page's catalogue.

import { mkdirSync, readFileSync, writeFileSync } from "node:fs";

import { mainFile, Tools } from "../src/engine/tools";
import type { Catalogue } from "../src/work/catalogue";

const folder = process.argv[2] ?? "";
const tools = new Tools(new WebAssembly.Module(readFileSync("build/site/tbil.wasm")));
const catalogue = JSON.parse(readFileSync("build/site/catalogue.json", "utf8")) as Catalogue;

mkdirSync(folder, { recursive: true });
for (const { name } of catalogue.dialects) {
  const { dialect } = tools.assemble(mainFile(name), catalogue.sources, false);
  if (!dialect) throw new Error(`${name} does not assemble`);
  writeFileSync(`${folder}/${name}.ilb`, dialect.image);
}
