// The assembler and the instruction table (../../c/assembler.c).

import { Wasm } from "./wasm";

/** IL text by file name, as "palo-alto/console.il". */
export type Sources = Readonly<Record<string, string>>;

export interface Problem {
  severity: "error" | "warning" | "info";
  file: string;
  /** From 1, the column in bytes; 0 where there is none. */
  line: number;
  column: number;
  message: string;
}

export interface Dialect {
  image: Uint8Array;
  codeSize: number;
  title: string;
  keywords: string[];
}

export interface Assembly {
  problems: Problem[];
  /** The main file, and then those that it includes. */
  files: string[];
  /** Missing after an error. */
  dialect?: Dialect;
}

export interface Instruction {
  name: string;
  effect: string;
  meaning: string;
}

/** The C finds includes among names that start with CATALOGUE_PREFIX. */
const PREFIX = "builtin:";

const withoutPrefix = (text: string): string => text.replaceAll(PREFIX, "");
export const mainFile = (dialect: string): string => `${dialect}/${dialect}.il`;

type AssemblyInC = Omit<Assembly, "dialect"> & {
  dialect?: Omit<Dialect, "image"> & { address: number; size: number };
};

export class Assembler {
  constructor(readonly module: WebAssembly.Module) {}

  assemble(main: string, sources: Sources, debugInformation = true): Assembly {
    const wasm = this.withSources(main, sources);
    let answer: AssemblyInC;
    try {
      answer = wasm.getJson(wasm.c.assembler_assemble(debugInformation)) as AssemblyInC;
    } catch {
      const message = "the assembler ran out of memory";
      return {
        files: [main],
        problems: [{ severity: "error", file: main, line: 0, column: 0, message }],
      };
    }
    const files = answer.files.map(withoutPrefix);
    const problems = answer.problems.map((problem) => ({
      ...problem,
      file: withoutPrefix(problem.file),
      message: withoutPrefix(problem.message),
    }));
    if (!answer.dialect) return { files, problems };

    const { address, size, ...dialect } = answer.dialect;
    const image = wasm.memory.slice(address, address + size);
    return { files, problems, dialect: { ...dialect, image } };
  }

  /** A dialect as one file. */
  flatten(main: string, sources: Sources): string {
    const wasm = this.withSources(main, sources);
    const text = wasm.c.assembler_flatten();
    if (text === 0) throw new Error("one of its includes cannot be followed");
    return withoutPrefix(wasm.getString(text));
  }

  instructions(): Map<string, Instruction> {
    const wasm = new Wasm(this.module);
    const rows = wasm.getJson(wasm.c.assembler_instructions()) as Instruction[];
    return new Map(rows.map((row) => [row.name, row]));
  }

  private withSources(main: string, sources: Sources): Wasm {
    const wasm = new Wasm(this.module);
    for (const name of new Set([main, ...Object.keys(sources)])) {
      wasm.c.assembler_add_source(
        wasm.putString(PREFIX + name),
        wasm.putString(sources[name] ?? ""),
      );
    }
    return wasm;
  }
}
