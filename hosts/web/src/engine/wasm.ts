// An instance of the compiled C (../../c/web.h), and the passing of text and bytes to and from it.

export type Pointer = number;
/** C's bool, as WebAssembly returns it. */
type Flag = 0 | 1;

interface Exports {
  memory: WebAssembly.Memory;
  _initialize(): void;
  malloc(size: number): Pointer;

  tbil_type(vm: Pointer, key: number): void;
  tbil_break(vm: Pointer): void;
  tbil_closing_key(vm: Pointer): number;

  machine_open(image: Pointer, size: number, seed: number): Flag;
  machine_close(): void;
  machine_vm(): Pointer;
  machine_load(text: Pointer): Flag;
  machine_imports(name: Pointer): Flag;
  machine_import(bytes: Pointer, size: number): Flag;
  machine_start(): Flag;
  machine_list(): Flag;
  machine_has_run(): Flag;
  machine_listing(): Pointer;
  machine_listing_size(): number;
  machine_take_error(): Pointer;
  machine_aim(goal: number): void;
  machine_run(steps: number): number;
  machine_draft(): Pointer;
  machine_inspect(): Pointer;

  transcripts_open(image: Pointer, size: number): Flag;
  transcripts_skip(path: Pointer, text: Pointer): Flag;
  transcripts_play(path: Pointer, text: Pointer): void;
  transcripts_sum_up(): Flag;
  transcripts_report(): Pointer;

  assembler_add_source(name: Pointer, text: Pointer): void;
  assembler_assemble(debugInformation: boolean): Pointer;
  assembler_flatten(): Pointer;
  assembler_instructions(): Pointer;

  decode_file(bytes: Pointer, size: number): Pointer;
}

export type Functions = Record<string, (...parameters: number[]) => unknown>;

const encoder = new TextEncoder();
const decoder = new TextDecoder();

export const toBytes = (text: string): Uint8Array<ArrayBuffer> => encoder.encode(text);
export const toText = (bytes: Uint8Array): string => decoder.decode(bytes);

/** The C library asks for system calls that nothing here makes; any that is made is a bug. */
function importsOf(module: WebAssembly.Module, page: Functions): WebAssembly.Imports {
  const imports: Record<string, Functions> = {};
  for (const { module: group, name } of WebAssembly.Module.imports(module)) {
    (imports[group] ??= {})[name] =
      page[name] ??
      (() => {
        throw new Error(`the page has no ${name}`);
      });
  }
  return imports;
}

export class Wasm {
  readonly c: Exports;

  constructor(module: WebAssembly.Module, page: Functions = {}) {
    const instance = new WebAssembly.Instance(module, importsOf(module, page));
    this.c = instance.exports as unknown as Exports;
    this.c._initialize();
  }

  /** Good until the next call of C, which may grow the memory. */
  get memory(): Uint8Array {
    return new Uint8Array(this.c.memory.buffer);
  }

  /** Between calls, all that the C knows is in its memory. */
  copyFrom(other: Wasm): void {
    const PAGE_SIZE = 65536;
    this.c.memory.grow((other.memory.length - this.memory.length) / PAGE_SIZE);
    this.memory.set(other.memory);
  }

  /** Copies bytes in, with a 0 after them. */
  putBytes(bytes: Uint8Array): Pointer {
    const address = this.c.malloc(bytes.length + 1);
    if (address === 0) throw new Error("out of memory");
    this.memory.set(bytes, address);
    this.memory[address + bytes.length] = 0;
    return address;
  }

  putString(text: string): Pointer {
    return this.putBytes(toBytes(text));
  }

  getString(address: Pointer): string {
    return toText(this.memory.subarray(address, this.memory.indexOf(0, address)));
  }

  getJson(address: Pointer): unknown {
    return JSON.parse(this.getString(address));
  }
}
