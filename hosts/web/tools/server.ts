// Serves the files of one flat folder, to this computer only.

import { once } from "node:events";
import { readdir, readFile } from "node:fs/promises";
import { createServer, type Server, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { extname, join } from "node:path";

const HOST = "127.0.0.1";
const TYPES: Record<string, string> = {
  ".css": "text/css",
  ".html": "text/html; charset=utf-8",
  ".js": "text/javascript",
  ".json": "application/json",
  ".svg": "image/svg+xml",
  ".txt": "text/plain; charset=utf-8",
  ".wasm": "application/wasm",
};

async function answer(folder: string, url: string, response: ServerResponse): Promise<void> {
  const name = url.replace(/^\/|\?.*/g, "") || "index.html";
  if (!(await readdir(folder)).includes(name)) throw new Error("no such file");
  const content = await readFile(join(folder, name));
  const type = TYPES[extname(name)] ?? "application/octet-stream";
  response.writeHead(200, { "Content-Type": type, "Cache-Control": "no-cache" }).end(content);
}

/** A port of 0 is any that is free. */
export async function serve(
  folder: string,
  port: number,
): Promise<{ server: Server; url: string }> {
  const server = createServer((request, response) => {
    answer(folder, request.url ?? "/", response).catch(() => response.writeHead(404).end());
  });
  await once(server.listen(port, HOST), "listening");
  return { server, url: `http://${HOST}:${(server.address() as AddressInfo).port}/` };
}
