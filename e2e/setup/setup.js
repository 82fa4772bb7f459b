// The set-up page, as its user sees it.

import { expect } from "@playwright/test";

export class Setup {
  /** @param {import("@playwright/test").Page} page */
  constructor(page) {
    this.page = page;
    this.root = page.locator(".setup");
    this.alert = this.root.getByRole("alert");
    this.preview = this.root.locator("seat-cast");
  }

  /** Waits until the last change has been imported. */
  async settled() {
    await expect(this.root.locator(".busy")).toBeEmpty({ timeout: 60_000 });
  }

  /** Picks files by their paths, or given as `{ name, mimeType, buffer }`. */
  async choose(...files) {
    await this.root.locator(".drop input").setInputFiles(files);
  }

  /** Drags a text on to the page, as a file. */
  async drop(name, text) {
    const dataTransfer = await this.page.evaluateHandle(
      ([name, text]) => {
        const transfer = new DataTransfer();
        transfer.items.add(new File([text], name));
        return transfer;
      },
      [name, text],
    );
    await this.root.getByText(/Drop a log|Add more/).dispatchEvent("drop", { dataTransfer });
  }

  column(heading) {
    return this.root.getByRole("combobox", { name: heading, exact: true });
  }

  room(id) {
    return this.root.getByRole("group", { name: id, exact: true });
  }

  async fill(label, text, within = this.root) {
    const field = within.getByLabel(label, { exact: true }).first();
    await field.fill(text);
    await field.blur();
  }

  async step(name) {
    await this.root.getByRole("list", { name: "Steps" }).getByRole("button", { name }).click();
  }

  /** Presses a button, and saves what it downloads. */
  async download(name, path) {
    const started = this.page.waitForEvent("download");
    await this.root.getByRole("button", { name, exact: true }).click();
    await (await started).saveAs(path);
  }
}
