// The work that is open, and the rule that none of the user's own is lost: whatever takes its place,
// be it an example, a file or a link, puts it among the earlier work first.

import { type Assembly, mainFile, type Sources, type Assembler } from "./engine/assembler";
import type { BuiltinDialect, Catalogue, Example } from "./work/catalogue";
import type { Store } from "./work/store";
import { hasOwnIl, isSameWork, type Work } from "./work/work";

export class Workspace {
  work: Work;
  assembly: Assembly = { files: [], problems: [] };
  /** By dialect, the work that the browser would not store. */
  private readonly unsaved = new Map<string, Work>();

  constructor(
    readonly catalogue: Catalogue,
    private readonly assembler: Assembler,
    private readonly store: Store,
  ) {
    const [usual] = catalogue.dialects;
    const dialect = this.dialectNamed(store.currentDialect) ?? usual;
    if (!dialect) throw new Error("there are no dialects");
    this.work = this.workIn(dialect.name);
  }

  get main(): string {
    return mainFile(this.work.dialect);
  }

  get sources(): Sources {
    return { ...this.catalogue.sources, ...this.work.il };
  }

  get isSaved(): boolean {
    return !this.unsaved.has(this.work.dialect);
  }

  dialectNamed(name: string | undefined): BuiltinDialect | undefined {
    return this.catalogue.dialects.find((dialect) => dialect.name === name);
  }

  /** The example that the program is, if it is one. */
  exampleOf({ dialect, program }: Work): Example | undefined {
    return this.dialectNamed(dialect)?.examples.find((example) => example.program === program);
  }

  assemble(): void {
    this.assembly = this.assembler.assemble(this.main, this.sources);
    this.work = { ...this.work, il: this.ownIl() };
  }

  editProgram(program: string): void {
    this.work = { ...this.work, program };
  }

  editIl(file: string, text: string): void {
    this.work = { ...this.work, il: { ...this.work.il, [file]: text } };
  }

  save(): void {
    if (this.store.saveWork(this.work)) this.unsaved.delete(this.work.dialect);
    else this.unsaved.set(this.work.dialect, this.work);
  }

  /** Each dialect has work of its own. */
  switchTo(dialect: string): void {
    this.work = this.workIn(dialect);
  }

  /**
   * Returns the work that was put among the earlier work, if any was. Where that cannot be done,
   * `mayLose` decides whether to go on.
   */
  replace(work: Work, mayLose: () => boolean): { done: boolean; kept?: Work } {
    const old = work.dialect === this.work.dialect ? this.work : this.workIn(work.dialect);
    const atRisk = this.wouldLose(old, work);
    const isKept = atRisk && this.store.keepAsEarlier(old);

    if (atRisk && !isKept && !mayLose()) return { done: false };
    this.work = work;
    return { done: true, kept: isKept ? old : undefined };
  }

  private wouldLose(old: Work, next: Work): boolean {
    const isOwnProgram = old.program.trim() !== "" && !this.exampleOf(old);
    return (
      (isOwnProgram && old.program !== next.program) ||
      (hasOwnIl(old) && !isSameWork(old, { ...next, program: old.program }))
    );
  }

  private workIn(dialect: string): Work {
    const program = this.dialectNamed(dialect)?.examples[0]?.program ?? "";
    const saved = this.unsaved.get(dialect) ?? this.store.loadWork(dialect);
    return saved ?? { dialect, program, il: {} };
  }

  /** An edited file stays even while nothing includes it. */
  private ownIl(): Sources {
    const { sources } = this;
    const edited = Object.keys(sources).filter(
      (file) => sources[file] !== this.catalogue.sources[file],
    );
    const files = edited.length === 0 ? [] : [...this.assembly.files, ...edited];
    return Object.fromEntries(files.map((file) => [file, sources[file] ?? ""]));
  }
}
