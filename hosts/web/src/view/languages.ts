// Highlighting. Neither language has a list of words here: the instructions come from the C's table,
// and BASIC's keywords from the IL that is being edited.

import { indentService, StreamLanguage, type StringStream } from "@codemirror/language";

const QUOTED = /^('[^']*'?|"[^"]*"?)/;
const NAME = /^[\w.$]+/;

/** A line of IL: labels, an instruction or a directive, operands, a comment. */
export function ilLanguage(isInstruction: (name: string) => boolean) {
  function operand(stream: StringStream): string | null {
    if (stream.match(QUOTED)) return "string";
    if (stream.match(/^(0x[\da-f]+|\d+)\b/i)) return "number";
    if (!stream.match(NAME)) stream.next();
    return null;
  }

  return StreamLanguage.define<{ inOperands: boolean }>({
    startState: () => ({ inOperands: false }),
    languageData: { commentTokens: { line: ";" } },
    token(stream, state) {
      if (stream.sol()) state.inOperands = false;
      if (stream.eatSpace()) return null;
      if (stream.match(/^;.*/)) return "comment";
      if (state.inOperands) return operand(stream);
      if (stream.match(/^[\w.$]+:/)) return "labelName";
      if (stream.match(/^(::=|[|(])/)) {
        state.inOperands = true; // the rest is a grammar rule
        return null;
      }

      const atMargin = stream.sol();
      if (!stream.match(NAME)) return operand(stream);
      const word = stream.current().toUpperCase();
      if (atMargin && !word.startsWith(".") && !isInstruction(word)) return "labelName";
      state.inOperands = true;
      return word.startsWith(".") ? "meta" : "keyword";
    },
  });
}

/** A new line starts under the instruction above it. */
export const ilIndentation = indentService.of(
  (context, position) => /^([\w.$]+:)? */.exec(context.lineAt(position, -1).text)?.[0].length,
);

export function basicLanguage(keywords: string[]) {
  const known = new Set(keywords);

  function word(stream: StringStream): string | null {
    const letters = stream.current().toUpperCase();
    if (known.has(`${letters}$`) && stream.eat("$")) return "keyword";
    if (known.has(letters)) return "keyword";
    stream.eatWhile(/\w/);
    return null;
  }

  return StreamLanguage.define({
    token(stream) {
      if (stream.sol() && stream.match(/^\s*\d+/)) return "labelName";
      if (stream.match(/^"[^"]*"?/)) return "string";
      if (stream.match(/^\d+/)) return "number";
      if (stream.match(/^[a-z]+/i)) return word(stream);
      stream.next();
      return null;
    },
  });
}
