/** The playground as a visitor sees it. */

import type { Locator, Page } from "@playwright/test";
import { decodeLink, encodeLink, type Link } from "../../src/share/link";
import type { Snippets } from "../../src/share/snippets";
import { test as base, expect } from "../support/fixtures";

export { expect, expectAccessible } from "../support/fixtures";

export class Playground {
  readonly editor: Locator;
  readonly answer: Locator;
  readonly verdict: Locator;
  readonly stage: Locator;

  constructor(readonly page: Page) {
    this.editor = page.getByRole("textbox", { name: "Source code" });
    this.answer = page.getByRole("region", { name: "Answer" });
    this.verdict = this.answer.locator(".result[aria-busy=false] .verdict");
    this.stage = page.getByRole("tabpanel");
  }

  /** Follows a link to this work. */
  async visit(source: string, options: Link["options"] = {}, rest: Partial<Link> = {}): Promise<void> {
    await this.page.goto(`index.html#${await encodeLink({ source, options, ...rest })}`);
  }

  async open(...link: Parameters<Playground["visit"]>): Promise<void> {
    await this.visit(...link);
    await this.settled();
  }

  /** Waits until there is a verdict, and nothing on the page is about to be replaced. */
  async settled(): Promise<void> {
    await expect(this.verdict).toBeVisible();
    await expect(this.stage).toBeVisible();
    await expect(this.page.locator("[data-stale=true], .stages [aria-busy=true]")).toHaveCount(0);
  }

  /** Replaces the whole text, so the settings that came with it leave. */
  async type(text: string, editor = this.editor): Promise<void> {
    await editor.press("ControlOrMeta+a");
    await (text === "" ? this.page.keyboard.press("Delete") : this.page.keyboard.insertText(text));
  }

  async append(text: string): Promise<void> {
    await this.editor.press("ControlOrMeta+End");
    await this.page.keyboard.insertText(text);
  }

  /** Opens an example or a draft from the gallery. */
  async openExample(name: string | RegExp): Promise<void> {
    await this.button("Examples").click();
    await this.page.getByRole("dialog").getByRole("button", { name }).click();
  }

  /** The link in the address bar. */
  addressed(): Promise<Link | undefined> {
    return decodeLink(new URL(this.page.url()).hash);
  }

  async shared(): Promise<Snippets> {
    await this.button("Share").click();
    const form = (name: string) => this.page.getByRole("textbox", { name, exact: true }).inputValue();
    const [link, markdown] = [await form("Link"), await form("Markdown")];
    const [iframe, element] = [await form("Iframe"), await form("Element")];
    const block = await form("Fenced block");
    await this.button("Close").click();
    return { link, markdown, iframe, element, block };
  }

  async expectAnswer(answer: "yes" | "no" | "unknown" | "error"): Promise<void> {
    await expect(this.verdict).toContainClass(answer);
  }

  button(name: string | RegExp): Locator {
    return this.page.getByRole("button", { name, exact: true });
  }

  tab(name: string): Locator {
    return this.page.getByRole("tab", { name });
  }

  value(name: string, form = "decimal"): Locator {
    return this.page.getByLabel(`${name} in ${form}`, { exact: true });
  }

  /** A node of the graph, by how its description starts. */
  node(start: string): Locator {
    return this.stage.locator(`.node[aria-label^="${start}"]`);
  }

  /** The middle of the first place where the editor shows this text. */
  async placeOf(text: string): Promise<[number, number]> {
    return this.editor.evaluate((editor, text) => {
      const walker = document.createTreeWalker(editor, NodeFilter.SHOW_TEXT);
      while (walker.nextNode() && !walker.currentNode.textContent?.includes(text));
      const range = new Range();
      const start = walker.currentNode.textContent?.indexOf(text) ?? 0;
      range.setStart(walker.currentNode, start);
      range.setEnd(walker.currentNode, start + text.length);
      const { x, y, width, height } = range.getBoundingClientRect();
      return [x + width / 2, y + height / 2];
    }, text);
  }

  async openFile(name: string, content: string | Buffer, button = "Open"): Promise<void> {
    const chooser = this.page.waitForEvent("filechooser");
    await this.button(button).click();
    await (await chooser).setFiles({ name, mimeType: "application/octet-stream", buffer: Buffer.from(content) });
  }

  async exported(name: string): Promise<string> {
    await this.page.getByText("Export", { exact: true }).click();
    const download = this.page.waitForEvent("download");
    await this.button(name).click();
    return Buffer.concat(await (await (await download).createReadStream()).toArray()).toString();
  }
}

export const test = base.extend<{ playground: Playground }>({
  playground: ({ page }, use) => use(new Playground(page)),
});
