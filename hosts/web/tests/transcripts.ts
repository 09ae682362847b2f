// Reads transcripts and skip files (docs/testing.md). `tbil test --command` would do, but starting
// node for each case takes far longer than playing it.

import { existsSync, readdirSync, readFileSync } from "node:fs";

export interface Case {
  /** As a skip file has it: "FILE: CASE". */
  name: string;
  keys: Buffer;
  screen: string[];
}

const TYPED = /\{([^{}]*)\}( *\n)?/g;

function trimmed(text: string): string[] {
  return text.replace(/ +$/gm, "").replace(/\n+$/, "").split("\n");
}

function keysOf(body: string): Buffer {
  const typed = [...body.matchAll(TYPED)]
    .map(([, keys = "", endOfLine]) => (endOfLine === undefined ? keys : `${keys}\n`))
    .join("");
  const unescape = (_: string, hex: string) => String.fromCharCode(parseInt(hex, 16));
  return Buffer.from(typed.replace(/\\x([0-9A-F]{2})/g, unescape), "latin1");
}

export function casesIn(folder: string): Case[] {
  const files = readdirSync(folder).filter((name) => name.endsWith(".transcript"));
  return files.flatMap((file) => {
    const [, ...cases] = readFileSync(`${folder}/${file}`, "latin1").split(/^=== /m);
    return cases.map((text) => {
      const [, name = "", body = ""] = /^(.*)\n(?:#.*\n)*([^]*)/.exec(text) ?? [];
      const screen = trimmed(body.replace(TYPED, "$1$2"));
      return { name: `${file}: ${name.trim()}`, keys: keysOf(body), screen };
    });
  });
}

/** Output in the notation of transcripts, from the case's first line on. */
export function screenOf(output: number[], firstLine = ""): string[] {
  const escape = (character: string) =>
    `\\x${character.charCodeAt(0).toString(16).toUpperCase().padStart(2, "0")}`;
  const text = Buffer.from(output).toString("latin1").replace(/\r+\n/g, "\n");
  const lines = trimmed(text.replace(/[^\n -~]|[{}\\]/g, escape));
  return lines.slice(Math.max(0, lines.indexOf(firstLine)));
}

/** The reason for leaving out each case. */
export function skipsIn(...files: string[]): Map<string, string> {
  const skips = new Map<string, string>();
  let reason = "";
  for (const file of files.filter(existsSync)) {
    for (const line of readFileSync(file, "utf8").split("\n")) {
      if (/^[^\s#]/.test(line)) reason = line;
      else if (/^\s+[^\s#]/.test(line)) skips.set(line.trim(), reason);
    }
  }
  return skips;
}
