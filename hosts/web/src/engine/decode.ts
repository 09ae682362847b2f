// A file's text, by the same rules as the tbil command's (../../c/decode.c).

import { Wasm } from "./wasm";

export function decode(module: WebAssembly.Module, bytes: Uint8Array): string {
  const wasm = new Wasm(module);
  const answer = wasm.getJson(wasm.c.decode_file(wasm.putBytes(bytes), bytes.length)) as
    { text: string } | { cause: string; line: number };
  if ("text" in answer) return answer.text;
  throw new Error(answer.line > 0 ? `line ${answer.line}: ${answer.cause}` : answer.cause);
}
