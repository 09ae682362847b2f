// The keyboard alone, and a narrow window.

import assert from "node:assert/strict";

import { visit } from "../browser";

visit("Tab reaches every control, and no editor or terminal holds it", async (user) => {
  const focused = () => user.page.evaluate(() => document.activeElement?.closest("[id]")?.id);
  const reached = new Set<string | undefined>();

  for (let presses = 0; presses < 24; presses++) {
    await user.press("Tab");
    reached.add(await focused());
  }
  const wanted =
    "dialect example files help share run stop step over statement slow new open download " +
    "program-editor terminal download-il il-tabs il-editor machine";
  assert.deepEqual(
    wanted.split(" ").filter((id) => !reached.has(id)),
    [],
  );
});

visit("shortcuts run and stop, and arrows move among the IL's files", async (user) => {
  await user.write("program", "10 GOTO 10");
  await user.press("Control+Enter");
  await user.sees("#status", "Running");
  await user.press("Control+.");
  await user.sees("#status", "Ready");
  await user.seesProgram("10 GOTO 10");

  await user.page.focus("#il-tabs [aria-selected=true]");
  await user.press("ArrowRight");
  await user.sees("#il-tabs :focus", "commands.il");
});

visit("a Stop that comes before the program has been loaded is not lost", async (user) => {
  await user.write("program", '10 PRINT "GO"\n20 GOTO 20');
  await user.page.evaluate(() => {
    document.getElementById("run")?.click();
    document.getElementById("stop")?.click();
  });
  await user.enter("LIST");
  await user.seesOnScreen(/10 PRINT "GO"\n +20 GOTO 20/);
  await user.sees("#status", "Ready");
});

visit("in a narrow window nothing sticks out, and Stop stays in sight", async (user) => {
  for (const width of [900, 700, 320]) {
    await user.page.setViewportSize({ width, height: 640 });
    const outside = await user.page.evaluate(() =>
      [...document.querySelectorAll("section, select, button:not(.tab), output")]
        .filter((one) => one.getBoundingClientRect().right > innerWidth)
        .map((one) => one.id),
    );
    assert.deepEqual(outside, [], `at ${width} pixels`);
  }
  await user.write("program", "10 PRINT 6*7");
  await user.click("#run");
  await user.seesOnScreen(/ 42\n/);
  await user.page.locator("#machine").scrollIntoViewIfNeeded();
  const stop = await user.page.locator("#stop").boundingBox();
  assert.ok(stop && stop.y >= 0);
});
