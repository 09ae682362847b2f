// usage: picture FILE.png
//
// The manual's picture: a program has run, and is now being stepped.

import { closeAfterVisits, visit } from "./browser";

visit("the picture", async (user) => {
  await user.page.setViewportSize({ width: 1400, height: 1010 });
  await user.choose("example", "mandelbrot");
  await user.click("#run");
  await user.seesOnScreen(/\*[^]*OK\n>$/);
  await user.sees("#status", "Ready");
  await user.click("#step");
  await user.sees("#status", "Paused");
  await user.pressUntil("F10", "#variables li", /^A -102/);
  await user.pressUntil("F10", "#basic-line", /^90 /);
  await user.pressUntil("F10", "#basic-line", /^80 /);
  await user.pressUntil("F8", "#instruction", /^SUBX/);
  await user.page.evaluate(() => (document.activeElement as HTMLElement).blur());
  await user.page.mouse.move(0, 0);
  await user.page.screenshot({ path: process.argv[2] });
});

await closeAfterVisits();
