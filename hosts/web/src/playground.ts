// The page: it ties the work to its editors, its menus and the machine that runs it.

import type { Assembler } from "./engine/assembler";
import { Disk } from "./engine/disk";
import { Goal } from "./engine/machine";
import { Runner } from "./runner";
import { Transfers } from "./transfers";
import { byId, part } from "./view/dom";
import { IlEditor } from "./view/il-editor";
import { Inspector } from "./view/inspector";
import { tell, warn } from "./view/notice";
import { ProgramEditor } from "./view/program-editor";
import type { Catalogue } from "./work/catalogue";
import { Store } from "./work/store";
import { hasOwnIl, isSameWork, type Work } from "./work/work";
import { Workspace } from "./workspace";

/** After the last key, before the IL is assembled and the work saved. */
const SETTLE_MS = 300;

export class Playground {
  readonly store = new Store(warn);
  readonly disk = new Disk();
  readonly workspace: Workspace;
  readonly runner: Runner;

  private readonly program: ProgramEditor;
  private readonly il: IlEditor;
  private readonly dialects = byId("dialect", HTMLSelectElement);
  private readonly examples = byId("example", HTMLSelectElement);
  private settleTimer?: number;
  private ilIsEdited = false;

  constructor(
    catalogue: Catalogue,
    readonly assembler: Assembler,
  ) {
    const instructions = assembler.instructions();

    this.workspace = new Workspace(catalogue, assembler, this.store);
    this.program = new ProgramEditor(part("program-editor"), () => {
      this.workspace.editProgram(this.program.text);
      this.settleSoon();
    });
    this.il = new IlEditor(catalogue.sources, instructions, (file, text) => {
      this.workspace.editIl(file, text);
      this.ilIsEdited = true;
      this.settleSoon();
    });
    const inspector = new Inspector(instructions, (place) => this.il.goTo(place));
    this.runner = new Runner(
      { program: this.program, il: this.il, inspector },
      {
        module: assembler.module,
        disk: this.disk,
        image: () => this.settle().assembly.dialect?.image,
        isCurrent: (image) => !this.ilIsEdited && image === this.workspace.assembly.dialect?.image,
        showIlError: () => this.showIlError(),
        saveDisk: () => this.saveDisk(),
        isShortcut: (event) => this.shortcutFor(event) !== undefined,
      },
    );

    this.restoreDisk();
    this.listen();
    this.showWork();
    new Transfers(this).listen();
  }

  // ---- The work ----

  /** Brings the assembly and the storage up to date with the editors. */
  settle(): Workspace {
    if (this.settleTimer === undefined) return this.workspace;
    clearTimeout(this.settleTimer);
    this.settleTimer = undefined;
    if (this.ilIsEdited) this.assemble();
    this.workspace.save();
    this.drawMenus();
    return this.workspace;
  }

  /** `what` names the new work in the notice. */
  replaceWork(work: Work, what: string): boolean {
    const { done, kept } = this.settle().replace(work, () =>
      confirm(`Your present work cannot be stored. Open ${what} all the same, and lose it?`),
    );
    if (!done) {
      this.drawMenus();
      return false;
    }
    this.showWork();
    this.workspace.save();
    if (kept) {
      tell(`Opened ${what}. What you had before is kept under Files.`, {
        label: "Go back",
        act: () => this.restoreWork(kept),
      });
    }
    return true;
  }

  restoreWork(work: Work): void {
    if (!this.replaceWork(work, "your earlier work")) return;
    for (const earlier of this.store.earlierWork()) {
      if (isSameWork(earlier.work, work) && this.workspace.isSaved) this.store.forget(earlier);
    }
  }

  saveDisk(): void {
    for (const path of this.disk.takeChanges()) this.store.saveFile(path, this.disk.read(path));
  }

  private restoreDisk(): void {
    const restore = (path: string) => this.disk.restore(path, this.store.loadFile(path));
    this.store.filePaths().forEach(restore);
    this.store.watchFiles(restore);
  }

  private settleSoon(): void {
    clearTimeout(this.settleTimer);
    this.settleTimer = window.setTimeout(() => this.settle(), SETTLE_MS);
  }

  private assemble(): void {
    this.ilIsEdited = false;
    this.workspace.assemble();
    const { assembly } = this.workspace;
    this.il.showAssembly(assembly);
    if (assembly.dialect) this.program.setKeywords(assembly.dialect.keywords);
  }

  private showWork(): void {
    const { workspace } = this;
    this.program.open(workspace.work.program);
    this.il.open(workspace.main, workspace.sources);
    this.assemble();
    this.drawMenus();
    this.runner.open();
  }

  private showIlError(): void {
    const error = this.workspace.assembly.problems.find(({ severity }) => severity === "error");
    if (error) this.il.goToProblem(error);
    tell("The IL has an error. Mend it, or press Revert.");
  }

  // ---- Controls ----

  private drawMenus(): void {
    const { workspace } = this;
    const { work } = workspace;
    const examples = workspace.dialectNamed(work.dialect)?.examples ?? [];
    const chosen = workspace.exampleOf(work)?.name ?? "";
    const own = new Option("Your program", "");

    own.hidden = own.disabled = chosen !== "";
    this.dialects.value = work.dialect;
    this.examples.replaceChildren(own, ...examples.map(({ name }) => new Option(name)));
    this.examples.value = chosen;
    part("revert").hidden = !hasOwnIl(work);
  }

  private chooseDialect(): void {
    const dialect = this.dialects.value;
    this.settle().switchTo(dialect);
    this.showWork();
    this.workspace.save();
  }

  private chooseExample(): void {
    const { work } = this.workspace;
    const examples = this.workspace.dialectNamed(work.dialect)?.examples;
    const example = examples?.find(({ name }) => name === this.examples.value);
    if (example) this.replaceWork({ ...work, program: example.program }, "the example");
  }

  private shortcutFor(event: KeyboardEvent): HTMLElement | undefined {
    const keys = (event.ctrlKey || event.metaKey ? "Control+" : "") + event.key;
    if (event.altKey || event.shiftKey || document.querySelector("dialog[open]")) return undefined;
    return [...document.querySelectorAll<HTMLElement>("[aria-keyshortcuts]")].find(
      (control) => control.getAttribute("aria-keyshortcuts") === keys,
    );
  }

  private listen(): void {
    const { runner, workspace } = this;
    const clicks: Record<string, () => unknown> = {
      run: () => runner.run(),
      stop: () => runner.stop(),
      step: () => runner.step(Goal.Instruction),
      over: () => runner.step(Goal.Over),
      statement: () => runner.step(Goal.Statement),
      slow: () => runner.toggleSlowMotion(),
      new: () => this.replaceWork({ ...workspace.work, program: "" }, "a new program"),
      revert: () => this.replaceWork({ ...workspace.work, il: {} }, "the built-in IL"),
      help: () => byId("help-dialog", HTMLDialogElement).showModal(),
    };
    for (const [id, act] of Object.entries(clicks)) part(id).addEventListener("click", act);

    const { dialects } = workspace.catalogue;
    this.dialects.replaceChildren(
      ...dialects.map(({ name, title }) => new Option(title ? `${name} – ${title}` : name, name)),
    );
    this.dialects.addEventListener("change", () => this.chooseDialect());
    this.examples.addEventListener("change", () => this.chooseExample());

    const pressShortcut = (event: KeyboardEvent) => {
      const control = this.shortcutFor(event);
      if (!control) return;
      event.preventDefault();
      event.stopPropagation();
      control.click();
    };
    addEventListener("keydown", pressShortcut, { capture: true });
    addEventListener("pagehide", () => this.settle());
    document.addEventListener("visibilitychange", () => this.settle());
  }
}
