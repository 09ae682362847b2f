// usage: basic IMAGE
//
// The page's machine and disk on standard input and output, with echo, for `tbil test --command`.

import { readFileSync, writeFileSync } from "node:fs";

import { Disk } from "../src/engine/disk";
import { Machine, Status, Stream } from "../src/engine/machine";

const STEPS = 1_000_000;

const module = new WebAssembly.Module(readFileSync(new URL("../tbil.wasm", import.meta.url)));
const keys = [...readFileSync(0)].reverse();
const screen: number[] = [];
const machine = Machine.open(module, readFileSync(process.argv[2] ?? ""), {
  disk: new Disk(),
  write(stream, byte) {
    if (stream !== Stream.Printer) screen.push(byte);
  },
  hasKey: () => keys.length > 0,
  takeKey: () => keys.pop() ?? 0,
});

let status = machine.run(STEPS);
for (; status < Status.Halted; status = machine.run(STEPS)) {
  if (status !== Status.WantsCommand && status !== Status.WantsReply) continue;
  const key = keys.pop();
  if (key === undefined) break;
  screen.push(key);
  machine.type(key);
}
writeFileSync(1, Uint8Array.from(screen));
process.exitCode = status === Status.Broken ? 1 : 0;
