// One VM (../../c/machine.c), wired to a terminal and a disk. The enums mirror those of the C.

import { Disk } from "./disk";
import { withoutPrefix } from "./tools";
import { type Pointer, toBytes, toText, Wasm } from "./wasm";

export enum Status {
  Arrived = -1,
  Running,
  Idle,
  WantsCommand,
  WantsReply,
  Halted,
  Broken,
}

export enum Stream {
  Program,
  Dialogue,
  Error,
  Printer,
}

export enum Task {
  Prompt,
  Run,
  Load,
  Save,
  Import,
}

export enum Goal {
  None,
  Instruction,
  Over,
  Statement,
}

export enum Feed {
  Fed,
  Ended,
  LineTooLong,
  OutOfMemory,
}

export interface IlPlace {
  /** "", with a line of 0, past the end of the code. */
  file: string;
  line: number;
  label: string;
  instruction: string;
}

export interface BasicPlace {
  /** 0 in a direct line, and in a dialect without line numbers. */
  number: number;
  /** The line's text before the cursor, and after it. */
  read: string;
  unread: string;
  /** Where the line stands in the text that was loaded, from 1; 0 if that is not known. */
  fileLine: number;
}

export interface Variable {
  name: string;
  value: string;
}

/** Stacks have their top last. */
export interface State {
  next: IlPlace;
  cursor: BasicPlace;
  stack: number[];
  /** Only in a dialect with typed values. */
  values?: string[];
  calls: IlPlace[];
  subroutines: string[];
  loops: string[];
  variables: Variable[];
  ilVariables: Variable[];
}

export interface Devices {
  disk: Disk;
  write(stream: Stream, byte: number): void;
  /** For programs that poll the keyboard. */
  hasKey(): boolean;
  takeKey(): number;
}

/** Ample for saving or importing. They keep an IL that never ends from hanging the page. */
const ERRAND_LIMITS = { steps: 40_000_000, ms: 2000, output: 1024 * 1024 };
const ERRAND_SLICE = 1024;

export class Machine {
  private readonly wasm: Wasm;
  private vm: Pointer = 0;

  private constructor(
    private readonly module: WebAssembly.Module,
    devices: Devices,
  ) {
    const { disk } = devices;
    const text = (address: Pointer) => this.wasm.getString(address);

    this.wasm = new Wasm(module, {
      terminal_write: (_user, stream, byte) => devices.write(stream, byte),
      terminal_has_key: () => devices.hasKey(),
      terminal_take_key: () => devices.takeKey(),
      file_open: (_user, drive, name, mode) => disk.open(drive, text(name), mode),
      file_get: (_user, handle) => disk.get(handle),
      file_put: (_user, handle, byte) => disk.put(handle, byte),
      file_seek: (_user, handle, position) => disk.seek(handle, position >>> 0),
      file_close: (_user, handle, keep) => disk.close(handle, keep !== 0),
      file_size: (_user, handle) => disk.size(handle),
      file_truncate: (_user, handle, size) => disk.truncate(handle, size >>> 0),
      file_remove: (_user, drive, name) => disk.remove(drive, text(name)),
      file_rename: (_user, drive, from, to) => disk.rename(drive, text(from), text(to)),
      file_name: (drive, index, address, size) => {
        const name = disk.list(drive)[index];
        if (name === undefined) return false;
        this.wasm.memory.set([...toBytes(name).subarray(0, size - 1), 0], address);
        return true;
      },
    });
  }

  static open(module: WebAssembly.Module, image: Uint8Array, devices: Devices): Machine {
    const machine = new Machine(module, devices);
    machine.vm = machine.wasm.c.machine_open(machine.wasm.putBytes(image), image.length);
    if (machine.vm === 0) throw new Error("the machine refused the dialect's image");
    return machine;
  }

  /** Closes the program's files. */
  close(): void {
    this.wasm.c.tbil_close(this.vm);
  }

  // ---- Running ----

  run(steps: number): Status {
    return this.wasm.c.machine_run(steps);
  }

  /** From now on `run` stops with Status.Arrived at this goal. */
  aim(goal: Goal): void {
    this.wasm.c.machine_aim(goal);
  }

  begin(task: Task): boolean {
    return this.wasm.c.tbil_begin(this.vm, task) !== 0;
  }

  type(key: number): void {
    this.wasm.c.tbil_type(this.vm, key);
  }

  pressBreak(): void {
    this.wasm.c.tbil_break(this.vm);
  }

  seed(seed: number): void {
    this.wasm.c.tbil_seed(this.vm, seed);
  }

  // ---- Loading, as in lib/program.h ----

  load(text: string): void {
    this.wasm.c.machine_load(this.wasm.putString(text));
  }

  feed(): Feed {
    return this.wasm.c.machine_feed();
  }

  get fedLine(): number {
    return this.wasm.c.machine_fed_line();
  }

  get hasRun(): boolean {
    return this.wasm.c.machine_has_run() !== 0;
  }

  // ---- Looking ----

  get closingKey(): string {
    return String.fromCharCode(this.wasm.c.tbil_closing_key(this.vm));
  }

  get draft(): string {
    return this.wasm.getJson(this.wasm.c.machine_draft()) as string;
  }

  get faultPlace(): BasicPlace {
    return this.wasm.getJson(this.wasm.c.machine_fault_place()) as BasicPlace;
  }

  inspect(): State {
    const state = this.wasm.getJson(this.wasm.c.machine_inspect()) as State;
    for (const place of [state.next, ...state.calls]) place.file = withoutPrefix(place.file);
    return state;
  }

  // ---- Errands, which a copy of the machine runs so that this one is not disturbed ----

  /** The program as text; undefined if the dialect fails to give it. */
  listing(): string | undefined {
    return this.errand(Task.Save, new Disk())?.printed;
  }

  /** The text of a program in the dialect's own file format; undefined if it is refused. */
  listingOf(file: Uint8Array): string | undefined {
    const disk = new Disk();
    disk.offered = file;
    return this.errand(Task.Import, disk)?.copy.listing();
  }

  private errand(task: Task, disk: Disk): { copy: Machine; printed: string } | undefined {
    const printed: number[] = [];
    const copy = new Machine(this.module, {
      disk,
      write: (stream, byte) => {
        if (stream === Stream.Program) printed.push(byte);
        if (stream === Stream.Error || printed.length > ERRAND_LIMITS.output) throw new Error();
      },
      hasKey: () => false,
      takeKey: () => 0,
    });
    copy.wasm.copyFrom(this.wasm);
    copy.vm = this.vm;
    copy.aim(Goal.None);
    try {
      const done = copy.begin(task) && copy.runErrand() === Status.WantsCommand;
      return done ? { copy, printed: toText(Uint8Array.from(printed)) } : undefined;
    } catch {
      return undefined;
    }
  }

  private runErrand(): Status {
    const deadline = performance.now() + ERRAND_LIMITS.ms;
    for (let steps = 0; steps < ERRAND_LIMITS.steps; steps += ERRAND_SLICE) {
      const status = this.run(ERRAND_SLICE);
      if (status !== Status.Running || performance.now() > deadline) return status;
    }
    return Status.Running;
  }
}
