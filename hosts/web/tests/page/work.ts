// Keeping work: reloads, other tabs, files in and out, and BASIC's disk.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";

import { changed, eventually, visit, Visitor } from "../browser";
import { catalogue } from "../site";

const SHERRY_FILES = "../../tests/dialects/sherry/files";
const MAIN = "palo-alto/palo-alto.il";

visit("the program, the IL and each dialect's own work survive a reload", async (user) => {
  await user.write("program", "10 PRINT 1");
  await user.write("il", changed(MAIN, "'OK'", "'AYE'")[MAIN] ?? "");
  await user.choose("dialect", "pcc");
  await user.click("#new");
  await user.enter("10 PRINT 2");
  await user.seesProgram("10 PRINT 2");
  await user.reload();
  await user.seesProgram("10 PRINT 2");
  await user.choose("dialect", "palo-alto");
  await user.seesProgram("10 PRINT 1");
  await user.seesOnScreen(/^AYE\n>$/);
});

visit("an example does not cost the user's own program", async (user) => {
  await user.write("program", "10 REM MINE");
  await user.choose("example", catalogue.dialects[0]?.examples[1]?.name ?? "");
  await user.reload();
  await user.click("#files");
  await user.sees("#earlier-work code", "10 REM MINE");
  await user.click("#earlier-work >> text=Open");
  await user.seesProgram("10 REM MINE");
});

visit("two tabs do not overwrite each other's work", async (user) => {
  const stored = () => user.page.evaluate(() => localStorage.getItem("tbil.work.palo-alto"));
  const other = await Visitor.arrive(user.page.context());
  await other.write("program", "10 REM THE OTHER TAB");
  await eventually(stored, /OTHER TAB/);
  await user.write("program", "10 REM THIS TAB");
  await eventually(stored, /THIS TAB/);
  await user.click("#files");
  await user.sees("#earlier-work code", "10 REM THE OTHER TAB");
});

visit("what the first release stored is read: work, IL, earlier work and disk", async (user) => {
  const stored = JSON.parse(readFileSync("tests/version-1-storage.json", "utf8")) as object;
  await user.page.evaluate((items) => Object.assign(localStorage, items), stored);
  await user.reload();
  await user.click("#run");
  await user.seesOnScreen(/^STORED$/m);
  await user.sees(".tab.edited", "pcc.il");
  await user.choose("dialect", "sherry");
  await user.enter("LOAD KEEP");
  await user.seesProgram("10 PRINT 77");
  await user.click("#files");
  await user.sees("#earlier-work code", "10 PRINT 77");
});

visit("saved work of a later format is set aside", async (user) => {
  const later = '{"version":2,"text":"10 REM LATER"}';
  await user.page.evaluate((value) => localStorage.setItem("tbil.work.tbx", value), later);
  await user.choose("dialect", "tbx");
  await user.sees(".notice.warning p", /later playground/);
  assert.ok((await user.page.evaluate(() => Object.values<string>(localStorage))).includes(later));
});

visit("full storage is reported, and work is not replaced without asking", async (user) => {
  await user.page.evaluate(() => {
    for (let size = 1 << 22, key = 0; size > 0;) {
      try {
        localStorage.setItem(String(key++), "x".repeat(size));
      } catch {
        size >>= 1;
      }
    }
  });
  await user.write("program", "10 REM PRECIOUS");
  await user.sees(".notice.warning p", /not being saved/);
  const asked = user.page.waitForEvent("dialog").then((dialog) => dialog.dismiss());
  await Promise.all([asked, user.click("#new")]);
  await user.choose("dialect", "pcc");
  await user.choose("dialect", "palo-alto");
  await user.seesProgram("10 REM PRECIOUS");
});

visit("a program is opened as other editors save it, and downloaded", async (user) => {
  await user.open("notepad.bas", Buffer.from('\uFEFF10 PRINT "é"\r\n20 PRINT 2\r\n', "utf16le"));
  await user.seesProgram('10 PRINT "é"\n20 PRINT 2');
  await user.click("#run");
  await user.seesOnScreen(/é\n +2\n/);
  const { name, path } = await user.download("#download");
  assert.equal(name, "program.bas");
  assert.equal(readFileSync(path, "utf8"), '10 PRINT "é"\n20 PRINT 2\n');
});

visit("a file that is binary or huge is refused", async (user) => {
  await user.write("program", "10 REM MINE");
  await user.open("a.bas", readFileSync("build/site/tbil.wasm"));
  await user.sees(".notice.warning p", /^Cannot open a\.bas: /);
  await user.open("b.bas", "10 REM\n".repeat(200_000));
  await user.sees(".notice.warning p", "Cannot open b.bas: it is over 1 MB.");
  await user.seesProgram("10 REM MINE");
});

visit("a program in a dialect's own file format is opened", async (user) => {
  await user.choose("dialect", "sherry");
  await user.open("SQUARES.TBI", readFileSync(`${SHERRY_FILES}/SQUARES.TBI`));
  await user.seesProgram(readFileSync(`${SHERRY_FILES}/SQUARES.bas`, "utf8").trimEnd());
  await user.open("cut.tbi", readFileSync(`${SHERRY_FILES}/SQUARES.TBI`).subarray(0, 9));
  await user.sees(".notice.warning p", /^Cannot open cut\.tbi: the file is damaged/);
  await user.seesProgram(readFileSync(`${SHERRY_FILES}/SQUARES.bas`, "utf8").trimEnd());
});

visit("what BASIC saves survives a reload, and can be taken out and put in", async (user) => {
  await user.choose("dialect", "sherry");
  await user.write("program", "10 PRINT 77");
  await user.enter("SAVE KEEP", "NEW");
  await user.seesProgram("");
  await user.reload();
  await user.click("#files");
  await user.sees("#disk-files code", "KEEP.TBI");
  const { path } = await user.download("#disk-files >> text=Download");
  await user.open("copy.tbi", readFileSync(path), "#add-input");
  await user.sees("#disk-files code", "COPY.TBI\nKEEP.TBI");
  await user.press("Escape");
  await user.enter("LOAD COPY");
  await user.seesProgram("10 PRINT 77");
});

visit("a tape that was saved and downloaded opens as a program", async (user) => {
  await user.choose("dialect", "tdl");
  await user.write("program", "10 PRINT 77");
  await user.enter("SAVE K", "NEW");
  await user.seesProgram("");
  await user.click("#files");
  const { name, path } = await user.download("#disk-files >> text=Download");
  await user.press("Escape");
  await user.open(name, readFileSync(path));
  await user.seesProgram("10 PRINT 77");
});
