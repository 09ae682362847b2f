// Work coming in and going out: links, files on the user's computer, and the Files dialog.

import { decode } from "./engine/decode";
import { Machine } from "./engine/machine";
import type { Playground } from "./playground";
import { button, byId, counted, download, element, messageOf, part } from "./view/dom";
import { tell, warn } from "./view/notice";
import { fromFragment, toFragment } from "./work/link";
import type { EarlierWork } from "./work/store";
import { hasOwnIl, SIZE_LIMIT } from "./work/work";

/** Hands over each file that is chosen, and reports what goes wrong with it. */
function onFileChosen(id: string, take: (name: string, bytes: Uint8Array) => void): void {
  const input = byId(id, HTMLInputElement);

  async function read(file: File): Promise<void> {
    if (file.size > SIZE_LIMIT) throw new Error(`it is over ${SIZE_LIMIT / 1024 / 1024} MB`);
    take(file.name, new Uint8Array(await file.arrayBuffer()));
  }

  input.addEventListener("change", () => {
    for (const file of input.files ?? []) {
      read(file).catch((error: unknown) => {
        input.closest("dialog")?.close();
        warn(`Cannot open ${file.name}: ${messageOf(error)}.`);
      });
    }
    input.value = "";
  });
}

export class Transfers {
  constructor(private readonly page: Playground) {}

  listen(): void {
    const clicks: Record<string, () => unknown> = {
      open: () => part("open-input").click(),
      download: () => this.downloadProgram(),
      "download-il": () => this.downloadIl(),
      share: () => this.share(),
      "copy-link": () => this.copyLink(),
      files: () => this.showFiles(),
      "add-file": () => part("add-input").click(),
    };
    for (const [id, act] of Object.entries(clicks)) part(id).addEventListener("click", act);

    onFileChosen("open-input", (name, bytes) => this.open(name, bytes));
    onFileChosen("add-input", (name, bytes) => {
      this.page.disk.add(name, bytes);
      this.showFiles();
    });
    addEventListener("hashchange", () => void this.followLink());
    void this.followLink();
  }

  // ---- Links ----

  /** The link leaves the address, so that a reload does not open it over the edits made since. */
  private async followLink(): Promise<void> {
    const fragment = location.hash;
    if (fragment === "") return;
    history.replaceState(null, "", location.pathname + location.search);
    try {
      const work = await fromFragment(fragment);
      if (!this.page.workspace.dialectNamed(work.dialect)) {
        throw new Error("it is for a dialect that this playground does not have");
      }
      this.page.replaceWork(work, "the link");
    } catch (error) {
      warn(`Cannot open the link: ${messageOf(error)}. Your own work is as you left it.`);
    }
  }

  private async share(): Promise<void> {
    const { work } = this.page.settle();
    const field = byId("link", HTMLInputElement);
    try {
      field.value = new URL(await toFragment(work), location.href).href;
    } catch (error) {
      return warn(`Cannot make a link: ${messageOf(error)}. Download your work instead.`);
    }
    part("link-status").textContent =
      `It holds the program${hasOwnIl(work) ? " and your IL" : ""}, ` +
      `in ${counted(field.value.length, "character")}. Nothing is stored on a server.`;
    byId("share-dialog", HTMLDialogElement).showModal();
    field.select();
  }

  private async copyLink(): Promise<void> {
    const field = byId("link", HTMLInputElement);
    try {
      await navigator.clipboard.writeText(field.value);
      byId("share-dialog", HTMLDialogElement).close();
      tell("The link is copied.");
    } catch {
      field.select();
      part("link-status").textContent = "The browser would not copy it. Press Ctrl+C.";
    }
  }

  // ---- Files on the user's computer ----

  private open(name: string, bytes: Uint8Array): void {
    const { module } = this.page.assembler;
    const { work, assembly, main } = this.page.settle();

    if (/\.il$/i.test(name)) {
      const file = assembly.files.find((one) => one.endsWith(`/${name}`)) ?? main;
      this.page.replaceWork({ ...work, il: { ...work.il, [file]: decode(module, bytes) } }, name);
      return;
    }
    const machine = assembly.dialect && Machine.open(module, assembly.dialect.image);
    const program = machine?.import(name, bytes) ?? decode(module, bytes);
    this.page.replaceWork({ ...work, program }, name);
  }

  private downloadProgram(): void {
    const { work } = this.page.workspace;
    const name = this.page.workspace.exampleOf(work)?.name ?? "program";
    download(`${name}.bas`, work.program.replace(/[^\n]$/, "$&\n"));
  }

  private downloadIl(): void {
    const { work, main, sources } = this.page.settle();
    try {
      download(`my-${work.dialect}.il`, this.page.assembler.flatten(main, sources));
    } catch (error) {
      warn(`Cannot download the IL: ${messageOf(error)}.`);
    }
  }

  // ---- The Files dialog ----

  private showFiles(): void {
    const { disk, store } = this.page;
    const dialog = byId("files-dialog", HTMLDialogElement);

    this.page.saveDisk();
    part("earlier-work").replaceChildren(...store.earlierWork().map((one) => this.workRow(one)));
    part("disk-files").replaceChildren(...disk.paths().map((path) => this.fileRow(path)));
    if (dialog.open) part("add-file").focus();
    else dialog.showModal();
  }

  private deleteButton(what: string, remove: () => void): HTMLElement {
    return button("quiet", "Delete", () => {
      if (!confirm(`Delete ${what} for good?`)) return;
      remove();
      this.showFiles();
    });
  }

  private workRow(earlier: EarlierWork): HTMLElement {
    const { work, time } = earlier;
    const when = time.toLocaleString([], { dateStyle: "medium", timeStyle: "short" });
    const firstLine = work.program.trim().split("\n", 1)[0]?.slice(0, 80) ?? "";

    return element(
      "li",
      "",
      element("code", "", firstLine),
      element("small", "", `${work.dialect}${hasOwnIl(work) ? ", own IL" : ""}, ${when}`),
      button("", "Open", () => {
        byId("files-dialog", HTMLDialogElement).close();
        this.page.restoreWork(work);
      }),
      this.deleteButton("this work", () => this.page.store.forget(earlier)),
    );
  }

  private fileRow(path: string): HTMLElement {
    const bytes = this.page.disk.read(path)?.slice() ?? new Uint8Array();

    return element(
      "li",
      "",
      element("code", "", path),
      element("small", "", counted(bytes.length, "byte")),
      button("", "Download", () => download(path.replace(/.*\//, ""), bytes)),
      this.deleteButton(path, () => this.page.disk.delete(path)),
    );
  }
}
