// Runs the work: the session in the terminal, the buttons that drive it, and the views that follow it.

import type { Disk } from "./engine/disk";
import { Goal } from "./engine/machine";
import { type Listener, type Plan, Session } from "./engine/session";
import { messageOf, part } from "./view/dom";
import type { IlEditor } from "./view/il-editor";
import type { Inspector } from "./view/inspector";
import { tell, warn } from "./view/notice";
import type { ProgramEditor } from "./view/program-editor";
import { Terminal } from "./view/terminal";

export interface Views {
  program: ProgramEditor;
  il: IlEditor;
  inspector: Inspector;
}

/** What the runner needs of the rest of the page. */
export interface Supplier {
  module: WebAssembly.Module;
  disk: Disk;
  /** The IL as it is in the editor; undefined if it has errors. */
  image(): Uint8Array | undefined;
  /** Whether the editor still has the IL that this image was made from. */
  isCurrent(image: Uint8Array | undefined): boolean;
  showIlError(): void;
  saveDisk(): void;
  isShortcut(event: KeyboardEvent): boolean;
}

const SLOW_STEP_MS = 400;

const STATUS = {
  running: "Running",
  paused: "Paused",
  command: "Ready",
  reply: "Waiting for input",
  ended: "Off",
};

export class Runner implements Listener {
  readonly terminal: Terminal;
  private session?: Session;
  /** What the session was started with, or has since made of its program. */
  private image?: Uint8Array;
  private program = "";
  /** Whether the session's lines are still where they were in the program's editor. */
  private isAsLoaded = true;
  private slowTimer?: number;

  constructor(
    private readonly views: Views,
    private readonly supplier: Supplier,
  ) {
    this.terminal = new Terminal(part("terminal"), {
      typing: () => this.catchUp(),
      breakKey: () => this.stop(),
      isShortcut: (event) => supplier.isShortcut(event),
    });
  }

  // ---- Commands ----

  /** Starts on new work. It may be a stranger's, so it cannot write files until the user acts. */
  open(): void {
    this.stopSlowMotion();
    this.session?.close();
    this.session = this.image = undefined;
    this.supplier.disk.isLocked = true;
    this.terminal.dropQueuedKeys();
    this.terminal.clear();
    this.start("prompt");
  }

  /** Starts the program, or goes on with one that is being stepped. */
  run(): void {
    this.stopSlowMotion();
    if (this.session?.isStepping && this.canGoOn) this.session.proceed(Goal.None);
    else if (!this.startProgram("run")) return;
    this.terminal.focus();
    this.drawControls();
  }

  stop(): void {
    this.stopSlowMotion();
    this.terminal.dropQueuedKeys();
    this.session?.stop();
  }

  step(goal: Goal): void {
    this.stopSlowMotion();
    this.takeStep(goal);
  }

  toggleSlowMotion(): void {
    if (this.slowTimer !== undefined) return this.stopSlowMotion();
    if (!this.takeStep(Goal.Instruction)) return;
    this.slowTimer = window.setInterval(() => {
      if (this.session?.activity === "paused") this.session.proceed(Goal.Instruction);
    }, SLOW_STEP_MS);
    this.drawControls();
  }

  // ---- Starting sessions ----

  private get isOutOfDate(): boolean {
    const image = this.supplier.image() ?? this.image;
    return image !== this.image || this.views.program.text !== this.program;
  }

  private get canGoOn(): boolean {
    const activity = this.session?.activity ?? "ended";
    return activity !== "ended" && activity !== "command" && !this.isOutOfDate;
  }

  /** At the prompt, what is typed goes to a machine that has the latest program and IL. */
  private catchUp(): void {
    const activity = this.session?.activity ?? "ended";
    this.supplier.disk.isLocked = false;
    if (activity === "ended" || (activity === "command" && this.isOutOfDate)) {
      const typed = this.terminal.typedText;
      this.start("prompt");
      this.terminal.queue(typed);
    }
  }

  private takeStep(goal: Goal): boolean {
    if (this.session?.activity === "command" && this.terminal.typedText !== "") {
      this.catchUp();
      this.session.stepNextCommand();
      this.terminal.queue("\r");
    } else if (this.session && this.canGoOn) {
      this.session.proceed(goal);
      if (this.session.activity === "reply") this.terminal.focus();
    } else if (this.views.program.text.trim() === "") {
      tell("To step, write a program, or type a line in the terminal without Return.");
      return false;
    } else {
      return this.startProgram("step");
    }
    return true;
  }

  private startProgram(then: "run" | "step"): boolean {
    if (!this.supplier.image()) {
      this.supplier.showIlError();
      return false;
    }
    this.supplier.disk.isLocked = false;
    this.terminal.dropQueuedKeys();
    this.start(then);
    return true;
  }

  private start(then: Plan["then"]): void {
    const { module, disk } = this.supplier;
    const image = this.supplier.image() ?? this.image;
    const isAtPrompt = this.session?.activity === "command";
    if (!image) {
      this.terminal.remark("the IL has errors, so there is no machine");
      return this.drawControls();
    }

    const remarks = [];
    if (this.image && image !== this.image) remarks.push("new IL");
    if (then !== "prompt") remarks.push(then);
    this.session?.close();
    this.terminal.prepare(isAtPrompt);
    if (remarks.length > 0) this.terminal.remark(remarks.join(", "));

    const showSignOn = image !== this.image && then === "prompt";
    this.image = image;
    this.program = this.views.program.text;
    this.isAsLoaded = true;
    this.views.program.clearError();
    const plan = { module, image, disk, program: this.program, then, showSignOn };
    try {
      this.session = new Session(plan, this.terminal, this);
    } catch (error) {
      this.session = undefined;
      this.terminal.remark(messageOf(error));
    }
    this.drawControls();
  }

  private stopSlowMotion(): void {
    clearInterval(this.slowTimer);
    this.slowTimer = undefined;
    this.drawControls();
  }

  // ---- Following the session ----

  progressed(): void {
    const { activity, isStepping } = this.session ?? {};
    if (activity === "command") this.stopSlowMotion();
    if (activity === "reply" && isStepping) this.terminal.focus();
    this.drawMachine(isStepping === true && activity !== "running");
    this.supplier.saveDisk();
  }

  programEdited(text: string): void {
    if (this.session?.isWhole && this.views.program.text === this.program) {
      this.views.program.replace(text);
      this.views.program.clearError();
      this.program = this.views.program.text;
      this.isAsLoaded = false;
    } else {
      warn(
        "The terminal's change to the program is not kept: the Program pane has " +
          (this.session?.isWhole ? "newer edits." : "a line that the dialect refuses."),
      );
    }
  }

  faulted(line: number, report: string): void {
    if (this.linesMatch) this.views.program.markError(line, report);
  }

  ended(remark: string, blamesIl: boolean): void {
    this.stopSlowMotion();
    this.terminal.remark(remark);
    this.drawMachine(blamesIl);
    this.supplier.saveDisk();
  }

  private get linesMatch(): boolean {
    return this.isAsLoaded && this.views.program.text === this.program;
  }

  private drawMachine(markPlaces: boolean): void {
    const state = this.session?.inspect();
    const marked = markPlaces ? state : undefined;

    if (state) this.views.inspector.show(state, markPlaces);
    this.views.il.markStep(this.supplier.isCurrent(this.image) ? marked?.next : undefined);
    this.views.program.markStep(this.linesMatch ? (marked?.cursor.fileLine ?? 0) : 0);
    this.drawControls();
  }

  private drawControls(): void {
    const activity = this.session?.activity ?? "ended";
    const isIdle = activity === "command" || activity === "ended";

    part("status").textContent = STATUS[activity];
    document.body.dataset.activity = activity;
    part("run-label").textContent = this.session?.isStepping && !isIdle ? "Continue" : "Run";
    part("stop").ariaDisabled = String(isIdle);
    part("slow").ariaPressed = String(this.slowTimer !== undefined);
  }
}
