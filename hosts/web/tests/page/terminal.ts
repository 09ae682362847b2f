// Choosing, typing, running and stopping.

import assert from "node:assert/strict";

import { changed, linkTo, visit } from "../browser";
import { catalogue } from "../site";

visit("every dialect loads every one of its examples, and starts the first", async (user) => {
  for (const { name, examples } of catalogue.dialects) {
    await user.choose("dialect", name);
    await user.sees("#il-tabs [aria-selected=true]", `${name}.il`);
    for (const example of [...examples].reverse()) {
      await user.choose("example", example.name);
      const shown = await user.text("#program-editor .cm-line >> nth=0");
      assert.equal(shown, example.program.split("\n")[0]?.trimEnd());
      assert.equal(await user.text(".cm-lintRange-error"), "", `${name}: ${example.name}`);
    }
    assert.ok(examples.length > 0, `${name} has no examples`);
    await user.click("#run");
    await user.seesOnScreen(/── run ──\n+.*\S/);
  }
});

visit("lines typed in the terminal run, and appear in the Program pane", async (user) => {
  await user.click("#new");
  await user.enter("20 PRINT A*A", '10 INPUT "SIDE"A', "RUN");
  await user.sees("#status", "Waiting for input");
  await user.enter("12");
  await user.seesOnScreen(/>RUN\nSIDE:12\n +144\n\nOK\n>$/);
  await user.seesProgram('10 INPUT "SIDE"A\n20 PRINT A*A');
});

visit("the terminal has the Program pane's latest text", async (user) => {
  await user.write("program", "10 PRINT 7");
  await user.enter("LIST");
  await user.seesOnScreen(/^OK\n>LIST\n {2}10 PRINT 7\n/);
});

visit("a line can be edited and recalled, across a wrap too", async (user) => {
  const long = "X".repeat(100);
  await user.enter("PRINT 11");
  await user.seesOnScreen(/ 11\n\nOK\n>$/);
  await user.press("ArrowUp", "ArrowLeft", "Backspace", "4", "Enter");
  await user.seesOnScreen(/>PRINT 41\n +41\n\nOK\n>$/);
  await user.page.keyboard.insertText(long);
  await user.press("Control+u", "A");
  await user.seesOnScreen(/OK\n>A$/);
});

visit("a line that the dialect offers for editing can be changed", async (user) => {
  await user.choose("dialect", "tdl");
  await user.write("program", "10 PRINT 12");
  await user.enter("EDIT 10");
  await user.seesOnScreen(/10 PRINT 12$/);
  await user.press("Backspace", "9", "Enter");
  await user.seesProgram("10 PRINT 19");
});

visit("a reply may end at a key other than Return", async (user) => {
  await user.choose("dialect", "tbx");
  await user.write("program", "10 IN A\n20 PR A*2\n30 END");
  await user.click("#run");
  await user.sees("#status", "Waiting for input");
  await user.page.keyboard.type("21 ");
  await user.seesOnScreen(/21 42\n/);
});

visit("a pasted listing arrives whole, and its RUN gets the reply after it", async (user) => {
  const lines = Array.from({ length: 100 }, (_, index) => `${index + 1} A=A+1`);
  await user.click("#new");
  await user.page.locator("#terminal textarea").evaluate(
    (field, text) => {
      const clipboardData = new DataTransfer();
      clipboardData.setData("text/plain", text);
      field.dispatchEvent(new ClipboardEvent("paste", { clipboardData }));
    },
    [...lines, "200 INPUT B;PRINT A+B", "RUN", "11", ""].join("\r\n"),
  );
  await user.seesOnScreen(/B:11\n +111\n/);
  await user.seesProgram(/^1 A=A\+1\n2 /);
});

visit("an error in a run is marked at its line", async (user) => {
  await user.write("program", "10 PRINT 1\n\n20 PRINT 1/0\n30 PRINT 3");
  await user.click("#run");
  await user.seesOnScreen(/HOW\?/);
  await user.sees("#program-editor .cm-lintRange-error", "20 PRINT 1/0");
});

visit("a program needs no line numbers in modern, and keeps its shape", async (user) => {
  const program = 'LET A=0\n\n  PRINT "HI"\nPRINT 1/A';
  await user.choose("dialect", "modern");
  await user.write("program", program);
  await user.click("#run");
  await user.seesOnScreen(/^HI$/m);
  await user.sees("#program-editor .cm-lintRange-error", "PRINT 1/A");
  await user.enter("10 END");
  await user.seesProgram(`${program}\n10 END`);
});

visit("a refused line is marked, and the terminal cannot drop the lines after it", async (user) => {
  const program = "10 PRINT 1\n99999 PRINT 2\n30 PRINT 3";
  await user.write("program", program);
  await user.click("#run");
  await user.sees("#program-editor .cm-lintRange-error", "99999 PRINT 2");
  await user.enter("40 PRINT 4", "LIST");
  await user.seesOnScreen(/LIST\n +10 PRINT 1\n +40 PRINT 4\n/);
  await user.sees(".notice.warning p", /not kept/);
  await user.seesProgram(program);
});

for (const [kind, program] of [
  ["silent", "10 A=1;GOTO 10"],
  ["printing", '10 PRINT "ROUND AND ROUND";GOTO 10'],
] as const) {
  visit(`an endless ${kind} loop leaves the page responsive, and can be stopped`, async (user) => {
    await user.write("program", program);
    for (const stop of [() => user.click("#stop"), () => user.press("Control+c")]) {
      await user.click("#run");
      await user.click("#help");
      await user.sees("dialog[open] h2", /take apart/);
      await user.press("Escape");
      await user.page.focus("#terminal textarea");
      assert.equal(await user.text("#status"), "Running");
      await stop();
      await user.seesOnScreen(/OK\n>$/);
      await user.sees("#status", "Ready");
    }
  });
}

visit("Stop ends a loop in the IL, and an IL that never comes back", async (user) => {
  const main = "palo-alto/palo-alto.il";
  await user.follow(await linkTo({ il: changed(main, "\nNEW:", "\nNEW: JMP NEW\n") }));
  await user.sees("#revert:visible", "Revert");
  await user.enter("NEW");
  await user.sees("#status", "Running");
  await user.click("#stop");
  await user.sees("#status", "Ready");

  await user.follow(await linkTo({ il: changed(main, "\nREADY:", "\nREADY: JMP READY\n") }));
  await user.sees("#status", "Running");
  await user.click("#stop");
  await user.sees("#status", "Off");
});

visit("a program that polls the serial card gets single keys", async (user) => {
  await user.choose("dialect", "sherry");
  await user.write("program", "10 WAIT 0,1,1\n20 PRINT INP(1)");
  await user.click("#run");
  await user.sees("#status", "Running");
  await user.press("A");
  await user.seesOnScreen(/ 65\n/);
});
