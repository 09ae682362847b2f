// Work in the fragment of a URL, which browsers send to no server:
//
//     #v1.BASE64URL(ZLIB(JSON))       zlib's checksum shows up a link that was cut or changed

import { toBytes } from "../engine/wasm";
import { fromBase64, toBase64 } from "./base64";
import { FORMAT_VERSION, SIZE_LIMIT, toWork, type Work } from "./work";

const TOO_LARGE = `it holds more than ${SIZE_LIMIT / 1024 / 1024} MB`;
const DAMAGED = "it is damaged, or was cut short";

export async function toFragment(work: Work): Promise<string> {
  const json = toBytes(JSON.stringify(work));
  if (json.length > SIZE_LIMIT) throw new Error(TOO_LARGE);
  const packed = new Blob([json]).stream().pipeThrough(new CompressionStream("deflate"));
  const bytes = new Uint8Array(await new Response(packed).arrayBuffer());
  return `#v${FORMAT_VERSION}.${toBase64(bytes)}`;
}

/** Stops at the limit, as a short link can unpack to a very long text. */
async function unpack(base64: string): Promise<string | undefined> {
  const packed = new Blob([fromBase64(base64)]).stream();
  const reader = packed.pipeThrough(new DecompressionStream("deflate")).getReader();
  const chunks: BlobPart[] = [];
  let size = 0;
  for (let next = await reader.read(); !next.done; next = await reader.read()) {
    chunks.push(next.value);
    size += next.value.length;
    if (size > SIZE_LIMIT) {
      await reader.cancel();
      return undefined;
    }
  }
  return new Blob(chunks).text();
}

/** Throws an Error that says what is wrong with the link. */
export async function fromFragment(fragment: string): Promise<Work> {
  if (fragment.length > 2 * SIZE_LIMIT) throw new Error(TOO_LARGE);
  const [, version, base64] = /^#v(\d{1,6})\.(.*)$/.exec(fragment) ?? [];
  if (version === undefined || base64 === undefined) throw new Error(DAMAGED);
  if (Number(version) !== FORMAT_VERSION) {
    throw new Error(`it has format ${version}, and this playground reads format ${FORMAT_VERSION}`);
  }

  let json: string | undefined;
  let work: Work | undefined;
  try {
    json = await unpack(base64);
    work = toWork(JSON.parse(json ?? "null"));
  } catch (cause) {
    throw new Error(DAMAGED, { cause });
  }
  if (!work) throw new Error(json === undefined ? TOO_LARGE : DAMAGED);
  return work;
}
