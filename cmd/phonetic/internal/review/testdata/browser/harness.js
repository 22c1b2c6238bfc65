// A user's folder, the command and a browser. browser_test.go names them in the environment.

import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, before, test } from "node:test";
import { pathToFileURL } from "node:url";

import { chromium } from "playwright-core";

/** @typedef {import("playwright-core").Page} Page */

/** @type {import("playwright-core").Browser} */
let browser;

before(async () => {
  browser = await chromium.launch({
    executablePath: process.env.CHROMIUM,
    chromiumSandbox: process.getuid?.() !== 0, // As root, Chromium starts only without it.
    args: ["--disable-gpu", "--disable-quic", "--disable-background-networking", "--disable-component-update", "--disable-sync"],
  });
});
after(() => browser.close());

/** @param {string} name */
export const example = (name) => readFileSync(join(process.env.EXAMPLES ?? "", name), "utf8");

class User {
  folder = mkdtempSync(join(tmpdir(), "review-"));

  /** @param {import("playwright-core").BrowserContext} context */
  constructor(context) {
    this.context = context;
  }

  /**
   * @param {string} name
   * @param {string} text
   */
  write(name, text) {
    writeFileSync(join(this.folder, name), text);
  }

  /**
   * Runs the command, which must succeed.
   * @param {string} line
   * @returns {{rows: Record<string, string | number | null>[], messages: string}}
   */
  run(line) {
    const done = spawnSync(process.env.PHONETIC ?? "", [...line.split(" "), "--format", "jsonl"], { cwd: this.folder, encoding: "utf8" });
    assert.equal(done.status, 0, done.stderr);
    return { rows: done.stdout.split("\n").filter(Boolean).map((row) => JSON.parse(row)), messages: done.stderr };
  }

  async open(name = "review.html") {
    const page = await this.context.newPage();
    await page.goto(pathToFileURL(join(this.folder, name)).href);
    return page;
  }

  /**
   * Saves decisions.json into the folder, and returns its text.
   * @param {Page} page
   */
  async save(page) {
    const [download] = await Promise.all([page.waitForEvent("download"), page.click("#save")]);
    const path = join(this.folder, download.suggestedFilename());
    await download.saveAs(path);
    return readFileSync(path, "utf8");
  }
}

/**
 * Declares a test, which also fails if a page asks for anything but itself, opens a dialog or logs an error.
 * @param {string} name
 * @param {(user: User, faults: string[]) => Promise<void>} steps
 */
export function scenario(name, steps) {
  test(name, async () => {
    const context = await browser.newContext({ viewport: { width: 1280, height: 720 } });
    context.setDefaultTimeout(120_000); // It only ends a wait that has failed, so a busy machine may take its time.
    /** @type {string[]} */
    const faults = [];
    context.on("request", (request) => /^file:.*\.html$/.test(request.url()) || faults.push(`request for ${request.url()}`));
    context.on("console", (message) => faults.push(message.text()));
    context.on("weberror", (error) => faults.push(String(error.error())));
    context.on("dialog", (dialog) => (faults.push(`dialog ${dialog.message()}`), dialog.dismiss()));
    const user = new User(context);
    try {
      await steps(user, faults);
      assert.deepEqual(faults, []);
    } finally {
      await context.close();
      rmSync(user.folder, { recursive: true });
    }
  });
}

/** @param {Page} page */
export const verdictsOn = (page) => page.locator(".pair").evaluateAll((cards) => cards.map((card) => card.dataset.verdict).join(" "));

/**
 * Clicks a button on the one card that has all the texts.
 * @param {Page} page
 * @param {"Same" | "Different"} name
 * @param {...string} texts
 */
export const mark = (page, name, ...texts) =>
  texts.reduce((cards, hasText) => cards.filter({ hasText }), page.locator(".pair")).getByRole("button", { name }).click();
