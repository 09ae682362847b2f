// The WebAssembly build against the native one, and against every dialect's transcripts.

import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { test } from "node:test";
import { isDeepStrictEqual } from "node:util";

import { Disk } from "../src/engine/disk";
import { Machine, Status, Stream } from "../src/engine/machine";
import { mainFile } from "../src/engine/tools";
import { catalogue, tbil, tools } from "./site";
import { casesIn, screenOf, skipsIn } from "./transcripts";

const TRANSCRIPTS = "../../tests/transcripts";
const STEPS = 1_000_000;
const MOST_SLICES = 2000;
const SEED = 1; // that of `tbil test`

function imageOf(name: string, debugInformation: boolean): Uint8Array {
  const { dialect, problems } = tools.assemble(mainFile(name), catalogue.sources, debugInformation);
  assert.ok(dialect, JSON.stringify(problems));
  return dialect.image;
}

/** Types the keys, with echo, and gives what was on the screen. */
function play(image: Uint8Array, typed: Buffer): number[] {
  const keys = [...typed];
  const output: number[] = [];
  const machine = Machine.open(tools.module, image, {
    disk: new Disk(),
    write: (stream, byte) => stream !== Stream.Printer && output.push(byte),
    hasKey: () => keys.length > 0,
    takeKey: () => keys.shift() ?? 0,
  });

  machine.seed(SEED);
  for (let slices = 0; slices < MOST_SLICES;) {
    const status = machine.run(STEPS);
    if (status === Status.Running || status === Status.Idle) {
      slices++;
      continue;
    }
    const key = status < Status.Halted ? keys.shift() : undefined;
    if (key === undefined) return output;
    output.push(key);
    machine.type(key);
  }
  throw new Error("the machine does not come back for input");
}

for (const { name } of catalogue.dialects) {
  test(`${name}: the assembler makes the same bytes as the native one`, () => {
    tbil(["asm", "--strip", `../../dialects/${mainFile(name)}`, "-o", "build/native.ilb"]);
    assert.deepEqual(Buffer.from(imageOf(name, false)), readFileSync("build/native.ilb"));
  });
}

for (const { name } of catalogue.dialects) {
  test(`${name}: the transcripts`, (context) => {
    const folder = `${TRANSCRIPTS}/${name}`;
    const image = imageOf(name, true);
    const cases = casesIn(folder);
    const skips = skipsIn(`${folder}/known-failures.txt`, `${folder}/needs-processor.txt`);
    const played = cases.filter((one) => !skips.has(one.name));
    const failures = played
      .map(({ name, keys, screen }) => ({
        name,
        screen,
        got: screenOf(play(image, keys), screen[0]),
      }))
      .filter(({ screen, got }) => !isDeepStrictEqual(got, screen));

    for (const [skipped, reason] of skips) context.diagnostic(`skipped ${skipped} (${reason})`);
    context.diagnostic(`${name}: ${played.length - failures.length} passed, ${skips.size} skipped`);
    assert.ok(played.length > 0);
    assert.equal(played.length + skips.size, cases.length, "a skip names no case");
    assert.equal(failures.length, 0, JSON.stringify(failures.slice(0, 3), null, 1));
  });
}

test("every dialect that has transcripts is in the playground", () => {
  const folders = readdirSync(TRANSCRIPTS, { withFileTypes: true }).filter((one) =>
    one.isDirectory(),
  );
  assert.deepEqual(
    catalogue.dialects.map(({ name }) => name).sort(),
    folders.map(({ name }) => name).sort(),
  );
});
