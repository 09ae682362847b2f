// Links, good and bad, and text that looks like markup.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { deflateSync } from "node:zlib";

import { fromFragment } from "../../src/work/link";
import { changed, linkTo, newProfile, visit, Visitor } from "../browser";

const COMMANDS = "palo-alto/commands.il";
const MARKUP = "<img src=x onerror=alert(1)><b>";

const sample = (name: string) => readFileSync(`tests/${name}`, "utf8").trim();
const packed = (text: string) => `#v1.${deflateSync(text).toString("base64url")}`;

visit("a link takes the program and the IL to another browser", async (user) => {
  await user.write("program", '10 SHOUT "ÇA VA"');
  await user.click("role=tab[name='commands.il']");
  await user.write("il", changed(COMMANDS, "'PRINT'", "'SHOUT'")[COMMANDS] ?? "");
  await user.click("#share");
  await user.sees("#link-status", /the program and your IL/);
  const link = new URL(await user.page.inputValue("#link"));

  const friend = await Visitor.arrive(await newProfile(), link.hash);
  await friend.sees(".tab.edited", "commands.il");
  await friend.click("#run");
  await friend.seesOnScreen(/^ÇA VA$/m);
  await friend.write("program", "10 REM EDITED SINCE");
  await friend.reload();
  await friend.seesProgram("10 REM EDITED SINCE");
});

visit("a link of format 1 opens", async (user) => {
  await user.follow(sample("version-1.link"));
  await user.seesProgram('10 SQUAWK "FORMAT ONE"');
  await user.click("#run");
  await user.seesOnScreen(/^FORMAT ONE$/m);
});

// The first release made these, and the built-in files have changed since.
for (const [name, output] of [
  ["version-1-edited.link", /^FORMAT +42$/m],
  ["version-1-typed.link", /^I DEAL TWO CARDS/m],
] as const) {
  visit(`${name} opens with all the IL that it was made with`, async (user) => {
    await user.follow(sample(name));
    await user.sees("#revert:visible", "Revert");
    await user.click("#run");
    await user.seesOnScreen(output);
    await user.click("#share");
    await user.sees("#link-status", /your IL/);
    const { hash } = new URL(await user.page.inputValue("#link"));
    assert.deepEqual(await fromFragment(hash), await fromFragment(sample(name)));
  });
}

visit("a link says that it has put the user's own work aside", async (user) => {
  await user.write("program", "10 REM MINE");
  await user.follow(await linkTo({ program: "10 REM THEIRS" }));
  await user.seesProgram("10 REM THEIRS");
  await user.sees(".notice.news p", /kept under Files/);
  await user.click("text=Go back");
  await user.seesProgram("10 REM MINE");
});

visit("a link cannot write to BASIC's disk merely by being opened", async (user) => {
  const askTerminal = "OUT 1,27,1,91,1,54,1,110;WAIT 0,1,1"; // its answer arrives as keys do
  await user.follow(await linkTo({ dialect: "sherry", program: `${askTerminal}\nSAVE THEIRS` }));
  await user.seesOnScreen(/HOW\?/);
  await user.click("#files");
  assert.equal(await user.text("#disk-files li"), "");
});

visit("a link whose IL never ends a listing leaves the page alive", async (user) => {
  const endless = ".entry save, AGAIN\nAGAIN: SAY 'MORE AND MORE'\n JMP AGAIN\n; Palo";
  await user.follow(await linkTo({ il: changed(COMMANDS, "; Palo", endless) }));
  await user.sees(".tab.edited", "commands.il");
  await user.enter("PRINT 5");
  await user.seesOnScreen(/>PRINT 5\n +5\n/);
});

visit("a bad link gets a clear message, and costs nothing", async (user) => {
  const good = await linkTo({ program: "10 PRINT 12345\n20 PRINT 67890\n" });
  const bad: [string, RegExp][] = [
    [good.slice(0, -6), /cut short/],
    [good.slice(0, 20) + (good[20] === "A" ? "B" : "A") + good.slice(21), /damaged/],
    ["#v1.%%%", /damaged/],
    ["#what", /damaged/],
    [packed("[1]"), /damaged/],
    [packed('{"dialect":"pcc","program":7,"il":{}}'), /damaged/],
    [packed('{"dialect":"pcc","program":"","il":{"__proto__":""}}'), /damaged/],
    [packed(" ".repeat(50_000_000)), /more than 1 MB/],
    [good.replace("v1", "v2"), /format 2/],
    [await linkTo({ dialect: "constructor" }), /dialect that this playground does not have/],
  ];
  await user.write("program", "10 REM MINE");
  for (const [fragment, message] of bad) {
    await user.follow(fragment);
    await user.sees(".notice.warning p", message);
    await user.click("text=Dismiss");
  }
  await user.reload();
  await user.seesProgram("10 REM MINE");
});

visit("markup in a program, in IL or in a file's name is shown as text", async (user) => {
  const assertNoMarkup = async () => assert.equal(await user.page.locator("[onerror]").count(), 0);
  const program = `10 PRINT "${MARKUP}"`;

  await user.follow(await linkTo({ program }));
  await user.seesProgram(program);
  await user.click("#step");
  await user.sees("#basic-line", program);
  await user.click("#run");
  await user.seesOnScreen(new RegExp(MARKUP.replace(/[()]/g, "\\$&")));
  await assertNoMarkup();

  await user.follow(await linkTo({ il: changed(COMMANDS, "; Palo", `.include "${MARKUP}"\n;`) }));
  await user.sees("#il-problems", /<img src/);
  await user.open(`${MARKUP}.bas`, Buffer.from([1, 0, 0, 0, 2]));
  await user.sees(".notice.warning p", /<img src/);
  await user.click("#files");
  await user.sees("#earlier-work code", /<img src/);
  await assertNoMarkup();
});
