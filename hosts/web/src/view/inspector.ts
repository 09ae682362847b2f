// The machine's state: the BASIC line with its cursor, the next instruction, stacks and variables.

import type { BasicPlace, IlPlace, State, Variable } from "../engine/machine";
import type { Instruction } from "../engine/assembler";
import { button, element, part } from "./dom";

const MOST_SHOWN = 24;
/** In characters. A variable takes as many whole columns as it needs. */
const COLUMN = 6;

/** The top is last, as in a stack effect. A row is hidden if the dialect has no such stack. */
function drawStack<T>(id: string, items: T[] | undefined, draw: (item: T) => Node | string): void {
  const shown = (items ?? []).slice(-MOST_SHOWN);
  const more = (items?.length ?? 0) - shown.length;
  const entries = shown.map((item) => element("li", "", draw(item)));

  if (more > 0) entries.unshift(element("li", "more", `${more} more`));
  part(id).replaceChildren(...entries);
  part(id).parentElement?.toggleAttribute("hidden", items === undefined);
}

function drawCursor({ number, read, unread }: BasicPlace): void {
  const line = part("basic-line");
  const cursor = element("span", "cursor");

  line.replaceChildren(
    element("span", "tok-label", number > 0 ? `${number} ` : ""),
    element("span", "read", read),
    cursor,
    element("span", "unread", unread),
  );
  line.scrollLeft = cursor.offsetLeft - line.clientWidth * 0.7;
}

export class Inspector {
  private values = new Map<string, string>();

  constructor(
    private readonly instructions: Map<string, Instruction>,
    private readonly goTo: (place: IlPlace) => void,
  ) {}

  /** With `markChanges`, the variables that differ from the last state stand out. */
  show(state: State, markChanges: boolean): void {
    const old = markChanges ? this.values : undefined;

    drawCursor(state.cursor);
    this.drawInstruction(state.next);
    drawStack("stack", state.stack, String);
    drawStack("values", state.values, String);
    drawStack("calls", state.calls, (call) =>
      button("link", call.routine || `line ${call.line}`, () => this.goTo(call)),
    );
    drawStack("subroutines", state.subroutines, String);
    drawStack("loops", state.loops, String);
    this.values = new Map();
    this.drawVariables("variables", state.variables, old);
    this.drawVariables("il-variables", state.ilVariables, old);
    part("il-variables").parentElement?.toggleAttribute("hidden", state.ilVariables.length === 0);
  }

  private drawInstruction({ instruction }: IlPlace): void {
    const row = this.instructions.get(instruction);

    part("instruction").replaceChildren(
      element("code", "tok-keyword", row?.name ?? ""),
      element("code", "effect", row && row.effect !== "--" ? ` ( ${row.effect} ) ` : " "),
      row?.meaning ?? "The IL has run past its end.",
    );
  }

  private drawVariables(id: string, variables: Variable[], old?: Map<string, string>): void {
    const entries = variables.map(({ name, value }) => {
      const key = `${id} ${name}`;
      const entry = element("li", "", element("b", "", name), " ", value);
      entry.style.width = `${COLUMN * Math.ceil((name.length + value.length + 3) / COLUMN)}ch`;
      entry.classList.toggle("zero", value === "0");
      entry.classList.toggle("changed", old !== undefined && old.get(key) !== value);
      this.values.set(key, value);
      return entry;
    });
    part(id).replaceChildren(...entries);
  }
}
