// The terminal: xterm.js, with a line editor and one queue for keys that were typed ahead.

import { FitAddon } from "@xterm/addon-fit";
import { Terminal as Xterm } from "@xterm/xterm";

import { Stream } from "../engine/machine";
import type { Console, LineRequest } from "../engine/session";
import { LineEditor } from "./line-editor";

export interface TerminalListener {
  /** Called before keys are queued. */
  typing(): void;
  breakKey(): void;
  /** Whether a key is the page's rather than the terminal's. */
  isShortcut(event: KeyboardEvent): boolean;
}

const COLOURS: Record<Stream, string> = {
  [Stream.Program]: "\x1b[0m",
  [Stream.Dialogue]: "\x1b[0;33m",
  [Stream.Error]: "\x1b[0;31m",
  [Stream.Printer]: "\x1b[0;36m",
};
const TYPED = "\x1b[0;97m";
const REMARK = "\x1b[0;90m";
const ERASE_LINE = "\r\x1b[K";
/** A soft reset, and then reverse wrap-around for the line editor. */
const RESET_MODES = "\x1b[!p\x1b[?45h";
const OSC_HYPERLINK = 8;
const CONTROL_C = "\x03";
// eslint-disable-next-line no-control-regex -- an escape sequence, or any one character
const KEY = /\x1b\[[0-?]*[@-~]|\x1bO.|[^]/gu;

/** The type shrinks, up to a point, so that a Teletype's 72 columns fit beside the scroll bar. */
function fontSizeFor(width: number): number {
  const SCROLL_BAR = 16;
  const EMS_A_LINE = 72 * 0.6;
  return Math.max(11, Math.min(15, Math.floor((width - SCROLL_BAR) / EMS_A_LINE)));
}

function theme(container: HTMLElement) {
  const colour = (name: string) => getComputedStyle(container).getPropertyValue(name);
  return {
    background: colour("--screen"),
    foreground: colour("--phosphor"),
    cursor: colour("--accent"),
    selectionBackground: colour("--selection"),
    red: colour("--error"),
    yellow: colour("--dialogue"),
    cyan: colour("--label"),
    brightBlack: colour("--faint"),
    brightWhite: colour("--text"),
  };
}

export class Terminal implements Console {
  private readonly xterm: Xterm;
  private readonly editor = new LineEditor((text) => this.write(TYPED, text));
  private keys: string[] = [];
  private reading?: LineRequest & { resolve(line: string): void };
  private colour = "";
  private isAtLineStart = true;

  constructor(container: HTMLElement, listener: TerminalListener) {
    const fitter = new FitAddon();
    const fit = () => {
      this.xterm.options.fontSize = fontSizeFor(container.clientWidth);
      fitter.fit();
    };

    this.xterm = new Xterm({
      convertEol: true,
      fontFamily: getComputedStyle(container).fontFamily,
      scrollback: 2000,
      theme: theme(container),
    });
    this.xterm.loadAddon(fitter);
    this.xterm.open(container);
    fit();
    new ResizeObserver(fit).observe(container);

    // What a program prints stays text: it cannot make a link.
    this.xterm.parser.registerOscHandler(OSC_HYPERLINK, () => true);
    this.xterm.attachCustomKeyEventHandler(
      (event) => !listener.isShortcut(event) && !this.isForTheBrowser(event),
    );
    this.xterm.onData((data) => {
      if (data === CONTROL_C) return listener.breakKey();
      // An escape sequence may be the terminal's answer to a program, and not the user's doing.
      if (!data.startsWith("\x1b")) listener.typing();
      this.queue(data);
    });
  }

  focus(): void {
    this.xterm.focus();
  }

  // ---- Printing ----

  print(stream: Stream, text: string): void {
    this.write(COLOURS[stream], text);
  }

  /** A line from the page itself. */
  remark(text: string): void {
    this.write(REMARK, `${this.isAtLineStart ? "" : "\n"}── ${text} ──\n`);
  }

  /** Readies the screen for a new machine, whose prompt takes the place of an old one's. */
  prepare(erasePrompt: boolean): void {
    this.colour = "";
    this.xterm.write(RESET_MODES + (erasePrompt ? ERASE_LINE : this.isAtLineStart ? "" : "\n"));
    this.xterm.scrollToBottom();
    this.isAtLineStart = true;
  }

  clear(): void {
    this.xterm.write("\x1bc"); // not reset(), which would overtake text that is still on its way
    this.isAtLineStart = true;
  }

  drained(): Promise<void> {
    return new Promise((resolve) => this.xterm.write("", resolve));
  }

  private write(colour: string, text: string): void {
    if (text === "") return;
    this.xterm.write(colour === this.colour ? text : colour + text);
    this.colour = colour;
    this.isAtLineStart = text.endsWith("\n");
  }

  // ---- Keys ----

  get typedText(): string {
    return this.editor.text;
  }

  queue(data: string): void {
    const isIdle = this.keys.length === 0;
    this.keys = this.keys.concat(data.match(KEY) ?? []);
    if (isIdle) this.editLine();
  }

  dropQueuedKeys(): void {
    this.keys = [];
  }

  hasKey(): boolean {
    return this.keys.length > 0;
  }

  takeKey(): number {
    return this.keys.shift()?.charCodeAt(0) ?? 0;
  }

  readLine(request: LineRequest): Promise<string> {
    return new Promise((resolve) => {
      this.reading = { ...request, resolve };
      this.editor.setText(request.draft);
      // A turn of the event loop between lines keeps the page alive during a long paste.
      if (this.hasKey()) void this.drained().then(() => this.editLine());
    });
  }

  cancelReading(): void {
    this.editor.setText("");
    this.reading?.resolve("");
    this.reading = undefined;
  }

  private editLine(): void {
    while (this.reading && this.hasKey()) {
      const key = (this.keys.shift() ?? "").replace("\r", "\n");
      if (key === "\n" || key === this.reading.closingKey) {
        this.reading.resolve(this.editor.finish() + key);
        this.reading = undefined;
        this.write(TYPED, key);
      } else {
        this.editor.press(key);
      }
    }
  }

  /** Tab leaves the terminal, the function keys reload and the like, and copy and paste work. */
  private isForTheBrowser({ key, ctrlKey }: KeyboardEvent): boolean {
    const copies = key === "c" && this.xterm.hasSelection();
    return key === "Tab" || /^F\d+$/.test(key) || (ctrlKey && (key === "v" || copies));
  }
}
