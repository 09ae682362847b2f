// A visitor to the built site, in headless Chromium. Every visit also checks that the page raises no
// error, and asks for nothing outside its own origin.

import assert from "node:assert/strict";
import { test } from "node:test";
import { setTimeout as sleep } from "node:timers/promises";

import { type BrowserContext, chromium, type Page } from "playwright-core";

import { toFragment } from "../src/work/link";
import type { Work } from "../src/work/work";
import { serve } from "../tools/server";
import { catalogue } from "./site";

const PATIENCE_MS = 15_000;
const WIDE = { width: 1360, height: 820 };

const { server, url } = await serve("build/site", 0);
const browser = await chromium.launch({
  executablePath: process.env.CHROMIUM,
  args: [
    "--disable-gpu",
    "--disable-lcd-text",
    "--disable-quic",
    "--disable-background-networking",
  ],
});

/** Waits until what `look` gives matches a pattern, or equals a value. */
export async function eventually<T>(look: () => Promise<T>, wanted: RegExp | T): Promise<void> {
  for (const deadline = Date.now() + PATIENCE_MS; ; await sleep(20)) {
    const got = await look();
    try {
      if (wanted instanceof RegExp) assert.match(String(got), wanted);
      else assert.deepEqual(got, wanted);
      return;
    } catch (error) {
      if (Date.now() > deadline) throw error;
    }
  }
}

export const linkTo = (work: Partial<Work>): Promise<string> =>
  toFragment({ dialect: "palo-alto", program: "", il: {}, ...work });

/** A built-in file with one change, as the IL of a piece of work. */
export function changed(file: string, from: string, to: string): Record<string, string> {
  const text = catalogue.sources[file] ?? "";
  assert.ok(text.includes(from), `${file} has no ${from}`);
  return { [file]: text.replace(from, to) };
}

export class Visitor {
  constructor(readonly page: Page) {}

  static async arrive(context: BrowserContext, fragment = ""): Promise<Visitor> {
    const visitor = new Visitor(await context.newPage());
    await visitor.page.goto(url + fragment);
    await visitor.page.waitForSelector("#il-tabs .tab");
    return visitor;
  }

  // ---- Doing ----

  async reload(): Promise<void> {
    await this.page.reload();
    await this.sees("#status", "Ready");
  }

  async follow(fragment: string): Promise<void> {
    await this.page.evaluate((hash) => (location.hash = hash), fragment);
  }

  async choose(menu: "dialect" | "example", name: string): Promise<void> {
    await this.page.selectOption(`#${menu}`, name);
    await this.sees("#status", "Ready");
  }

  async press(...keys: string[]): Promise<void> {
    for (const key of keys) await this.page.keyboard.press(key);
  }

  async pressUntil(key: string, selector: string, wanted: RegExp): Promise<void> {
    for (let presses = 0; !wanted.test(await this.text(selector)); presses++) {
      assert.ok(presses < 400, `${selector} never came to ${String(wanted)}`);
      await this.press(key);
    }
  }

  async click(selector: string): Promise<void> {
    await this.page.click(selector);
  }

  /** Types lines in the terminal, each with Return. */
  async enter(...lines: string[]): Promise<void> {
    await this.page.focus("#terminal textarea");
    for (const line of lines) {
      await this.page.keyboard.insertText(line);
      await this.page.keyboard.press("Enter");
    }
  }

  async write(editor: "program" | "il", text: string): Promise<void> {
    await this.page.focus(`#${editor}-editor .cm-content`);
    await this.page.keyboard.press("Control+a");
    await this.page.keyboard.insertText(text);
  }

  async open(name: string, content: string | Buffer, input = "#open-input"): Promise<void> {
    await this.page.setInputFiles(input, { name, mimeType: "", buffer: Buffer.from(content) });
  }

  /** Gives the path that the file was saved at. */
  async download(selector: string): Promise<{ name: string; path: string }> {
    const [file] = await Promise.all([this.page.waitForEvent("download"), this.click(selector)]);
    return { name: file.suggestedFilename(), path: await file.path() };
  }

  // ---- Looking ----

  /** The text of all that the selector finds, a line each. */
  async text(selector: string): Promise<string> {
    const texts = await this.page.locator(selector).allTextContents();
    const lines = texts.map((text) => text.replaceAll("\u00a0", " ").trimEnd());
    return lines.join("\n").trimEnd();
  }

  async sees(selector: string, wanted: RegExp | string): Promise<void> {
    await eventually(() => this.text(selector), wanted);
  }

  async seesOnScreen(wanted: RegExp): Promise<void> {
    await this.sees(".xterm-rows > div", wanted);
  }

  async seesProgram(wanted: RegExp | string): Promise<void> {
    await this.sees("#program-editor .cm-line:not(:has(.cm-placeholder))", wanted);
  }
}

const troubles: string[] = [];

/** A browser profile, with storage of its own. */
export async function newProfile(): Promise<BrowserContext> {
  const context = await browser.newContext({ viewport: WIDE });

  context.setDefaultTimeout(PATIENCE_MS);
  context.on("weberror", (error) => troubles.push(String(error.error().stack)));
  context.on("console", (message) => {
    if (message.type() === "error") troubles.push(message.text());
  });
  await context.route(
    (address) => !address.href.startsWith(url),
    async (route) => {
      troubles.push(`a request left the origin: ${route.request().url()}`);
      await route.abort();
    },
  );
  return context;
}

/** All visits use one tab, as opening a tab takes longer than most tests. */
const tab = await (await newProfile()).newPage();
const visits: Promise<void>[] = [];

async function forgetVisit(): Promise<void> {
  const pages = browser.contexts().flatMap((context) => context.pages());
  for (const page of pages) if (page !== tab) await page.close();
  await tab.goto(`${url}icon.svg`); // leaving the playground saves its work
  await tab.evaluate(() => localStorage.clear());
  await tab.setViewportSize(WIDE);
}

/** A test of a first visit, once the page is at its prompt. */
export function visit(name: string, act: (visitor: Visitor) => Promise<void>): void {
  async function run(): Promise<void> {
    const visitor = new Visitor(tab);
    try {
      await tab.goto(url);
      await visitor.sees("#status", "Ready");
      await act(visitor);
      assert.deepEqual(troubles, []);
    } finally {
      await forgetVisit();
      troubles.length = 0;
    }
  }
  visits.push(test(name, run));
}

export async function closeAfterVisits(): Promise<void> {
  await Promise.allSettled(visits);
  await browser.close();
  server.close();
}
