// Plays transcripts as `tbil test` does (../../c/transcripts.c).

import { fileFunctions } from "./devices";
import { Disk } from "./disk";
import { Wasm } from "./wasm";

/** Decoded text by path. */
type Files = Readonly<Record<string, string>>;

export function playTranscripts(
  module: WebAssembly.Module,
  image: Uint8Array,
  transcripts: Files,
  skips: Files = {},
): { passed: boolean; report: string } {
  const disk = new Disk();
  const wasm: Wasm = new Wasm(module, {
    ...fileFunctions(disk, () => wasm),
    disk_renew: () => disk.paths().forEach((path) => disk.delete(path)),
  });
  const { c } = wasm;
  const put = (files: Files) =>
    Object.entries(files).map(
      ([path, text]) => [wasm.putString(path), wasm.putString(text)] as const,
    );

  if (!c.transcripts_open(wasm.putBytes(image), image.length)) {
    throw new Error("the machine refused the dialect's image");
  }
  const skipsAreGood = put(skips).every((file) => c.transcripts_skip(...file));
  for (const file of put(transcripts)) c.transcripts_play(...file);
  const passed = c.transcripts_sum_up() !== 0 && skipsAreGood;
  return { passed, report: wasm.getString(c.transcripts_report()) };
}
