// Fetches the machine and the dialects, and opens the playground.

import { Assembler } from "./engine/assembler";
import { Playground } from "./playground";
import { messageOf } from "./view/dom";
import { warn } from "./view/notice";
import type { Catalogue } from "./work/catalogue";

async function fetchBeside(name: string): Promise<Response> {
  const response = await fetch(name);
  if (!response.ok) throw new Error(`${name}: ${response.status} ${response.statusText}`);
  return response;
}

try {
  const [module, catalogue] = await Promise.all([
    fetchBeside("tbil.wasm").then(async (file) => WebAssembly.compile(await file.arrayBuffer())),
    fetchBeside("catalogue.json").then((file) => file.json() as Promise<Catalogue>),
    // The terminal measures its font once. Without this one it measures the fallback.
    document.fonts.load("1em 'IBM Plex Mono'").catch(() => []),
  ]);
  new Playground(catalogue, new Assembler(module));
} catch (error) {
  warn(`The playground could not start: ${messageOf(error)}.`);
}
