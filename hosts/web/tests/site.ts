// What the tests take from the built site, and the native command that they compare it with.

import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";

import { Assembler } from "../src/engine/assembler";
import type { Catalogue } from "../src/work/catalogue";

export const catalogue = JSON.parse(readFileSync("build/site/catalogue.json", "utf8")) as Catalogue;
export const assembler = new Assembler(
  new WebAssembly.Module(readFileSync("build/site/tbil.wasm")),
);

export const tbil = (parameters: string[], input = ""): Buffer =>
  execFileSync(process.env.TBIL ?? "tbil", parameters, { input });
