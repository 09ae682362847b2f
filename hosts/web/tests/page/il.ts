// Editing a dialect.

import assert from "node:assert/strict";
import { copyFileSync } from "node:fs";

import { changed, visit, type Visitor } from "../browser";
import { tbil } from "../site";

const COMMANDS = "palo-alto/commands.il";

async function changeCommands(user: Visitor, from: string, to: string): Promise<void> {
  await user.click("role=tab[name^='commands.il']");
  await user.write("il", changed(COMMANDS, from, to)[COMMANDS] ?? "");
}

visit("the IL is highlighted, and a changed keyword works at once", async (user) => {
  assert.match(await user.text("#il-editor .tok-keyword"), /^INIT$/m);
  assert.match(await user.text("#il-editor .tok-label"), /^START:$/m);
  await user.write("program", "10 SHOUT 5");
  await changeCommands(user, "'PRINT'", "'SHOUT'");
  await user.enter("SHOUT 6*7", "PRINT 1");
  await user.seesOnScreen(/>SHOUT 6\*7\n +42\n[^]*>PRINT 1\nWHAT\?/);
  await user.sees("#program-editor .tok-keyword", "SHOUT");
  await user.sees(".tab.edited", "commands.il");

  await user.click("#revert");
  await user.enter("PRINT 8");
  await user.seesOnScreen(/>PRINT 8\n +8\n/);
  await user.sees(".tab.edited", "");
});

visit("the assembler's errors stand in place, and the last good IL goes on", async (user) => {
  await changeCommands(user, "; Palo", "\n  JMP NOWHERE\n; Palo");
  await user.sees("#il-status", "1 error");
  await user.sees("#il-editor .cm-lintRange-error", "NOWHERE");
  await user.sees("#il-problems button", /^commands\.il:2 .*NOWHERE/);
  await user.enter("PRINT 3");
  await user.seesOnScreen(/>PRINT 3\n +3\n/);

  await user.click("role=tab[name='errors.il']");
  await user.click("#run");
  await user.sees(".tab.faulty[aria-selected=true]", "commands.il");
});

visit("an IL that pops an empty stack is stopped at the instruction", async (user) => {
  await user.write("il", "CO: GETLINE\n    NLINE\n    ADD\n    JMP CO\n");
  await user.enter("X");
  await user.sees("#status", "Off");
  await user.sees("#il-editor .step-line", "    ADD");
  await user.seesOnScreen(/the IL is wrong: it took a value/);
});

visit("a new line of IL starts under the instruction above", async (user) => {
  await user.write("il", "START:  INIT");
  await user.press("Enter", "F");
  await user.sees("#il-editor .cm-line", "START:  INIT\n        F");
});

visit("a label leads to its file", async (user) => {
  await user.click("#il-editor .cm-line:has-text('.entry fault')");
  await user.press("End", "Control+b");
  await user.sees("#il-tabs [aria-selected=true]", "errors.il");
});

visit("a rule's name leads to the rule", async (user) => {
  await user.write("il", "START: CALL sum\n JMP START\nsum ::= 'A'\n; sum");
  await user.press("Control+b", "End", "!");
  await user.sees("#il-editor .cm-line:has-text('!')", "sum ::= 'A'!");
});

visit("a dialect that includes another can change the other's files", async (user) => {
  await user.choose("dialect", "sherry");
  await user.click("role=tab[name='palo-alto/commands.il']");
  await user.write("il", changed(COMMANDS, "'PRINT'", "'SHOUT'")[COMMANDS] ?? "");
  await user.enter("SHOUT PEEK(9)+4");
  await user.seesOnScreen(/\+4\n +4\n/);
  await user.choose("dialect", "palo-alto");
  await user.sees(".tab.edited", "");
});

visit("the downloaded IL runs in the native command, and opens again", async (user) => {
  await changeCommands(user, "'PRINT'", "'SHOUT'");
  const { name, path } = await user.download("#download-il");
  copyFileSync(path, `build/${name}`);
  assert.match(tbil(["run", "-d", `build/${name}`], "SHOUT 6*7\n").toString(), / 42\n/);

  await user.click("#revert");
  await user.page.setInputFiles("#open-input", `build/${name}`);
  await user.sees("#il-tabs .tab", "palo-alto.il");
  await user.enter("SHOUT 9");
  await user.seesOnScreen(/>SHOUT 9\n +9\n/);
});
