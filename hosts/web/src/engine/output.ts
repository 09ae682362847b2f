// The machine's bytes on their way to the screen, as runs of text.
//
// While a machine starts and loads its program, the dialect prompts for every line. That dialogue is
// held back, and the session chooses what of it to show.

import { Stream } from "./machine";

export interface Screen {
  print(stream: Stream, text: string): void;
}

const BURST = 8192;
const LONGEST_KEPT = 4096;

export class Output {
  private readonly decoder = new TextDecoder();
  private stream = Stream.Program;
  private bytes: number[] = [];
  private unshown = 0;
  private heldDialogue?: string = "";

  constructor(private readonly screen: Screen) {}

  write(stream: Stream, byte: number): void {
    if (stream !== this.stream) this.passOn();
    this.stream = stream;
    this.bytes.push(byte);
    this.unshown++;
  }

  /** The screen should be given time to catch up. */
  get isFull(): boolean {
    return this.unshown > BURST;
  }

  flush(): void {
    this.passOn();
    this.unshown = 0;
  }

  /** The sign-on is the dialogue so far, but for its last line, which is the prompt. */
  endSignOn(show: boolean): void {
    const [signOn] = this.takeDialogue();
    if (show) this.screen.print(Stream.Dialogue, signOn.replace(/^[\r\n]+/, ""));
  }

  showLastDialogueLine(): void {
    const [, lastLine] = this.takeDialogue();
    if (lastLine !== "") this.screen.print(Stream.Dialogue, lastLine);
  }

  /** From now on. */
  showDialogue(): void {
    this.passOn();
    this.heldDialogue = undefined;
  }

  private takeDialogue(): [string, string] {
    this.passOn();
    const text = this.heldDialogue ?? "";
    const lastLine = text.lastIndexOf("\n") + 1;
    this.heldDialogue &&= "";
    return [text.slice(0, lastLine), text.slice(lastLine)];
  }

  private passOn(): void {
    if (this.bytes.length === 0) return;
    const text = this.decoder.decode(Uint8Array.from(this.bytes), { stream: true });
    this.bytes = [];
    if (this.stream === Stream.Dialogue && this.heldDialogue !== undefined) {
      this.heldDialogue = (this.heldDialogue + text).slice(-LONGEST_KEPT);
    } else {
      this.screen.print(this.stream, text);
    }
  }
}
