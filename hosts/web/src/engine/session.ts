// A machine's life in the page: it starts, loads the program, and then converses at its prompt.
//
// The VM never blocks, so it runs on the page's own thread, a few milliseconds at a time.

import type { Disk } from "./disk";
import { Goal, Machine, type State, Stop, Stream } from "./machine";
import { Output, type Screen } from "./output";
import { toBytes } from "./wasm";

export type Activity = "running" | "paused" | "command" | "reply" | "ended";

export interface LineRequest {
  draft: string;
  /** It ends the line as Return does. */
  closingKey: string;
}

export interface Console extends Screen {
  /** Resolves when what was printed is on the screen. */
  drained(): Promise<void>;
  /** A line with the key that ended it; "" if the reading is cancelled. */
  readLine(request: LineRequest): Promise<string>;
  cancelReading(): void;
  hasKey(): boolean;
  takeKey(): number;
}

export interface Listener {
  /** The activity has changed, or the machine has run on for a while. */
  progressed(): void;
  /** Commands have made this of the program. */
  programEdited(text: string): void;
  /** An error, at a line of the text that was loaded. */
  faulted(line: number, report: string): void;
  /** With `blamesIl`, the machine stands where the IL went wrong. */
  ended(remark: string, blamesIl: boolean): void;
}

export interface Plan {
  module: WebAssembly.Module;
  image: Uint8Array;
  disk: Disk;
  program: string;
  then: "prompt" | "run" | "step";
  showSignOn: boolean;
}

const SLICE_MS = 12;
const IDLE_MS = 10;
const PROGRESS_MS = 120;
/** How long the dialect has to answer the break key before sterner means are tried. */
const PATIENCE_MS = 300;
/** A slice starts with few steps, and doubles them while it has time: some steps are slow. */
const FEWEST_STEPS = 256;
const MOST_STEPS = 4 * 1024 * 1024;

const sleep = (ms: number) => new Promise((resolve) => setTimeout(resolve, ms));

/** Unwinds a session that is over. */
class Ending extends Error {
  constructor(
    remark?: string,
    readonly blamesIl = false,
  ) {
    super(remark);
  }
}

export class Session {
  activity: Activity = "running";
  /** False if a line of the program was refused, so that the machine lacks the rest. */
  isWhole = true;

  private readonly machine: Machine;
  private readonly output: Output;
  private closed = false;
  private crashed = false;
  private goal = Goal.None;
  private stepsNextCommand = false;
  private wake?: () => void;
  private stopping?: { since: number; pressedTwice: boolean };
  /** The plan is off if Stop comes during the load, which uses the break key up. */
  private wasStopped = false;
  private untyped: number[] = [];

  private sliceStart = performance.now();
  private lastProgress = 0;
  private steps = FEWEST_STEPS;

  private listing?: string;
  private listingIsOld = false;

  constructor(
    private readonly plan: Plan,
    private readonly console: Console,
    private readonly listener: Listener,
  ) {
    this.output = new Output(console);
    this.machine = Machine.open(plan.module, plan.image, {
      disk: plan.disk,
      write: (stream: Stream, byte: number) => this.output.write(stream, byte),
      hasKey: () => console.hasKey(),
      takeKey: () => console.takeKey(),
    });
    sleep(0)
      .then(() => this.live())
      .catch((error: unknown) => this.end(error));
  }

  // ---- What the user can do ----

  get isStepping(): boolean {
    return this.goal !== Goal.None;
  }

  /** Goes on to the goal and pauses there; with Goal.None, runs freely. */
  proceed(goal: Goal): void {
    this.goal = goal;
    this.machine.aim(goal);
    this.wake?.();
  }

  /** Pauses as soon as the line that is being typed has been read. */
  stepNextCommand(): void {
    this.stepsNextCommand = true;
  }

  stop(): void {
    if (this.activity === "ended") return;
    this.wasStopped = true;
    this.stopping ??= { since: performance.now(), pressedTwice: false };
    this.untyped = [];
    this.machine.pressBreak();
    this.console.cancelReading();
    this.proceed(Goal.None);
  }

  close(): void {
    if (this.closed) return;
    this.closed = true;
    this.console.cancelReading();
    this.wake?.();
    if (!this.crashed) this.machine.close();
    this.plan.disk.abandonOpenFiles();
  }

  inspect(): State | undefined {
    return this.crashed ? undefined : this.machine.inspect();
  }

  // ---- Its life ----

  private async live(): Promise<never> {
    if (this.closed) throw new Ending();
    await this.untilPrompt();
    this.output.endSignOn(this.plan.showSignOn);
    this.machine.load(this.plan.program);
    this.isWhole = await this.untilPrompt();
    this.reportFault();
    this.listing = this.machine.listing();
    await this.start();

    for (;;) {
      // A run that fails may have halted the machine too.
      if (!(await this.untilPrompt())) continue;
      this.arriveAtPrompt();
      await this.typeKey("command");
      this.listingIsOld = true;
      if (this.stepsNextCommand) this.proceed(Goal.Instruction);
      this.stepsNextCommand = false;
    }
  }

  private async start(): Promise<void> {
    const { then } = this.plan;
    const runs = this.isWhole && (then === "step" || (then === "run" && !this.machine.hasRun));

    if (!runs || this.wasStopped) return;
    this.machine.start();
    this.output.showDialogue();
    this.listingIsOld = true;
    if (then === "step") {
      this.proceed(Goal.Instruction);
      await this.pause();
    }
  }

  /** False if the job has failed. */
  private async untilPrompt(): Promise<boolean> {
    for (;;) {
      if (performance.now() - this.sliceStart > SLICE_MS || this.output.isFull) {
        await this.breathe(0);
      }
      const stop = this.machine.run(this.steps);
      switch (stop) {
        case Stop.Running:
          this.steps = Math.min(2 * this.steps, MOST_STEPS);
          break;
        case Stop.Idle:
          await this.breathe(IDLE_MS);
          break;
        case Stop.Arrived:
          await this.pause();
          break;
        case Stop.WantsReply:
          this.output.showLastDialogueLine();
          await this.typeKey("reply");
          break;
        case Stop.AtPrompt:
        case Stop.Failed:
          this.stopping = undefined;
          return stop === Stop.AtPrompt;
        case Stop.Halted:
          throw new Ending("the machine is off: any key starts it again");
        case Stop.Broken:
          throw new Ending(this.machine.takeFault()?.message, true);
      }
    }
  }

  private arriveAtPrompt(): void {
    this.output.showLastDialogueLine();
    this.output.showDialogue();
    if (this.untyped.length > 0) return;

    this.proceed(Goal.None);
    this.listingIsOld = true;
    this.reportFault();
  }

  private reportFault(): void {
    const fault = this.machine.takeFault();
    if (fault?.line) this.listener.faulted(fault.line, fault.words.trim() || fault.message);
  }

  private end(error: unknown): void {
    if (this.closed) return;
    this.output.flush();
    this.crashed = !(error instanceof Ending);
    this.activity = "ended";
    const cause = error instanceof Error ? error.message : String(error);
    if (error instanceof Ending) this.listener.ended(cause, error.blamesIl);
    else this.listener.ended(`the machine failed: ${cause}`, false);
  }

  // ---- Waiting ----

  /** Lets the page draw and take input. */
  private async breathe(ms: number): Promise<void> {
    this.output.flush();
    if (performance.now() - this.lastProgress > PROGRESS_MS) this.report("running");
    await this.wait(Promise.all([sleep(ms), this.console.drained()]));
    this.insistOnStopping();
  }

  private insistOnStopping(): void {
    if (!this.stopping || performance.now() - this.stopping.since < PATIENCE_MS) return;
    if (this.stopping.pressedTwice) {
      throw new Ending("switched off, as the IL did not come back to its prompt", true);
    }
    this.machine.pressBreak();
    this.machine.pressBreak();
    this.stopping = { since: performance.now(), pressedTwice: true };
  }

  private async pause(): Promise<void> {
    const woken = new Promise<void>((resolve) => (this.wake = resolve));
    this.report("paused");
    await this.wait(woken);
  }

  /** The machine takes a key at a time, and may have something to say before the line's end. */
  private async typeKey(activity: "command" | "reply"): Promise<void> {
    if (this.untyped.length === 0) {
      this.stopping = undefined;
      this.output.flush();
      const { draft, closingKey } = this.machine;
      const line = this.console.readLine({ draft, closingKey });
      this.report(activity);
      this.untyped = [...toBytes(await this.wait(line))];
    }
    const key = this.untyped.shift();
    if (key !== undefined) this.machine.type(key);
  }

  private async wait<T>(promise: Promise<T>): Promise<T> {
    const result = await promise;
    if (this.closed) throw new Ending();
    this.activity = "running";
    this.sliceStart = performance.now();
    this.steps = FEWEST_STEPS;
    return result;
  }

  private report(activity: Activity): void {
    this.output.flush();
    this.activity = activity;
    this.lastProgress = performance.now();
    if (this.listingIsOld) this.compareListing();
    this.listener.progressed();
  }

  private compareListing(): void {
    const listing = this.machine.listing();
    this.listingIsOld = false;
    if (listing === undefined || listing === this.listing) return;
    this.listing = listing;
    this.listener.programEdited(listing);
  }
}
