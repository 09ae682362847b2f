// The editor of the BASIC program.

import { isolateHistory } from "@codemirror/commands";
import { setDiagnostics } from "@codemirror/lint";
import { Compartment, EditorState, type Extension } from "@codemirror/state";
import { EditorView, placeholder } from "@codemirror/view";

import { basics, bringIntoView, lineOf, markStep } from "./editor";
import { basicLanguage } from "./languages";

export class ProgramEditor {
  private readonly view: EditorView;
  private readonly language = new Compartment();
  private readonly extensions: Extension;

  constructor(parent: HTMLElement, edited: () => void) {
    this.view = new EditorView({ parent });
    this.extensions = [
      basics("BASIC program"),
      this.language.of([]),
      placeholder("Write a program here, or type its lines in the terminal."),
      EditorView.updateListener.of((update) => {
        if (update.docChanged) edited();
      }),
    ];
  }

  get text(): string {
    return this.view.state.doc.toString();
  }

  /** Starts afresh, with nothing to undo. */
  open(text: string): void {
    this.view.setState(EditorState.create({ doc: text, extensions: this.extensions }));
    this.view.scrollDOM.scrollTo(0, 0);
  }

  /** An edit like the user's own, which can be undone. */
  replace(text: string): void {
    this.view.dispatch({
      changes: { from: 0, to: this.view.state.doc.length, insert: text },
      annotations: isolateHistory.of("full"),
    });
  }

  setKeywords(keywords: string[]): void {
    this.view.dispatch({ effects: this.language.reconfigure(basicLanguage(keywords)) });
  }

  markStep(line: number): void {
    markStep(this.view, line);
  }

  markError(line: number, message: string): void {
    const { from, to } = lineOf(this.view.state.doc, line);
    this.view.dispatch(setDiagnostics(this.view.state, [{ from, to, severity: "error", message }]));
    bringIntoView(this.view, from);
  }

  clearError(): void {
    this.view.dispatch(setDiagnostics(this.view.state, []));
  }
}
