// The Models page, as a visitor sees it.

import { readFile } from "node:fs/promises";
import { expect } from "@playwright/test";

export class Models {
  /** @param {import("@playwright/test").Page} page */
  constructor(page) {
    this.page = page;
    this.trust = page.locator(".trust");
    this.headlines = this.trust.locator(".headline");
    this.table = page.getByRole("table", { name: "Scores" });
    this.names = this.table.locator("tbody label");
    this.verdict = page.locator(".scores").getByRole("status");
    this.method = page.locator(".method");
    this.plots = page.locator(".plots canvas");
    this.breeding = page.locator("section", { hasText: "Watch a genetic algorithm" });
    this.runStatus = this.breeding.getByRole("status");
    this.found = this.breeding.locator(".found dd");
  }

  async choose(label, option) {
    await this.page.getByRole("combobox", { name: label }).selectOption({ label: option });
  }

  async press(name) {
    await this.page.getByRole("button", { name, exact: true }).click();
  }

  async expectScores() {
    await expect(this.table).toHaveAttribute("aria-busy", "false", { timeout: 100_000 });
  }

  /** The figures under a heading, from the top. */
  async column(heading) {
    const headings = await this.table.getByRole("columnheader").allTextContents();
    const cells = this.table.locator(`tbody td:nth-child(${headings.indexOf(heading) + 1})`);
    return (await cells.allTextContents()).map(Number.parseFloat);
  }

  /** The rows of the CSV file that a button saves, as objects. */
  async download(button) {
    const [file] = await Promise.all([this.page.waitForEvent("download"), this.press(button)]);
    const lines = (await readFile(await file.path(), "utf8")).trim().split("\r\n");
    const [header, ...rows] = lines.map((line) => line.split(","));
    return rows.map((row) => Object.fromEntries(header.map((name, at) => [name, row[at]])));
  }
}
