// Edits one line in a terminal, with history. It moves only by printing and by backspacing, so the
// terminal must let a backspace cross a wrapped line.

const WIDE = /[\p{sc=Han}\p{sc=Hangul}\p{sc=Hiragana}\p{sc=Katakana}\uFF01-\uFF60]/u;
const COMBINING = /\p{Mn}/u;
const CONTROL = /\p{Cc}/u;

function widthOf(characters: string[]): number {
  const widths = characters.map((one) => (COMBINING.test(one) ? 0 : WIDE.test(one) ? 2 : 1));
  return widths.reduce((sum: number, width) => sum + width, 0);
}

const back = (characters: string[]): string => "\b".repeat(widthOf(characters));

export class LineEditor {
  private line: string[] = [];
  private cursor = 0;
  private readonly history: string[] = [];
  private recalled = 0;

  constructor(private readonly write: (text: string) => void) {}

  get text(): string {
    return this.line.join("");
  }

  /** A key is one character or one escape sequence. */
  press(key: string): void {
    switch (key) {
      case "\x7f":
      case "\b":
        return this.replace(Math.max(0, this.cursor - 1), this.cursor, "");
      case "\x1b[3~": // Delete
        return this.replace(this.cursor, this.cursor + 1, "");
      case "\x15": // Control-U
        return this.replace(0, this.cursor, "");
      case "\x1b[D":
        return this.moveTo(this.cursor - 1);
      case "\x1b[C":
        return this.moveTo(this.cursor + 1);
      case "\x1b[H":
      case "\x01":
        return this.moveTo(0);
      case "\x1b[F":
      case "\x05":
        return this.moveTo(this.line.length);
      case "\x1b[A":
        return this.recall(this.recalled - 1);
      case "\x1b[B":
        return this.recall(this.recalled + 1);
      case "\t":
        return this.press(" ");
      default:
        if (!CONTROL.test(key)) this.replace(this.cursor, this.cursor, key);
    }
  }

  setText(text: string): void {
    this.replace(0, this.line.length, text);
  }

  /** Leaves the line on the screen, and starts a new one. */
  finish(): string {
    const { text } = this;
    this.moveTo(this.line.length);
    if (text.trim() !== "" && text !== this.history.at(-1)) this.history.push(text);
    this.recalled = this.history.length;
    this.line = [];
    this.cursor = 0;
    return text;
  }

  private recall(index: number): void {
    if (index < 0 || index > this.history.length || index === this.recalled) return;
    this.recalled = index;
    this.setText(this.history[index] ?? "");
  }

  private moveTo(wanted: number): void {
    const to = Math.max(0, Math.min(wanted, this.line.length));
    if (to < this.cursor) this.write(back(this.line.slice(to, this.cursor)));
    if (to > this.cursor) this.write(this.line.slice(this.cursor, to).join(""));
    this.cursor = to;
  }

  private replace(from: number, to: number, text: string): void {
    this.moveTo(from);
    const added = Array.from(text);
    const removed = this.line.splice(from, to - from, ...added);
    const blanks = Array<string>(Math.max(0, widthOf(removed) - widthOf(added))).fill(" ");
    this.cursor = from + added.length;
    const rest = [...this.line.slice(this.cursor), ...blanks];
    this.write(text + rest.join("") + back(rest));
  }
}
