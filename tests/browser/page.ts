// What a user does on the page, for the tests to share.
import { deflateSync } from "node:zlib";
import type { Locator, Page } from "@playwright/test";
import { expect } from "./support";

export const editor = (page: Page): Locator => page.getByRole("textbox", { name: "Document" });
export const answer = (page: Page): Locator => page.locator(".verdict");
export const card = (page: Page, name: string): Locator => page.getByRole("region", { name, exact: true });
export const button = (within: Page | Locator, name: string | RegExp): Locator => within.getByRole("button", { name, exact: true });

/** A node, an arc or a label of a figure, by its id. */
export const mark = (within: Page | Locator, id: string): Locator => within.locator(`[data-mark="${id}"]`);

export async function settled(page: Page): Promise<void> {
  await expect(page.locator(".page")).toHaveAttribute("data-waiting", "false", { timeout: 30_000 });
}

export async function open(page: Page, address = "./"): Promise<void> {
  await page.goto(address);
  await settled(page);
}

/** The address of a document, with a header such as `view=trace&step=3`. */
export const linkTo = (text: string, header = ""): string => `./#v1.${deflateSync(`${header}\n${text}`).toString("base64url")}Z`;

/** Brings a pane to the front, where panes cover each other. */
export async function showPane(page: Page, name: string | RegExp): Promise<void> {
  const tab = page.getByRole("tablist", { name: "Panes" }).getByRole("tab", { name });
  if (!(await tab.count())) return;
  await tab.click();
  await expect(tab).toHaveAttribute("aria-selected", "true");
}

/** Chooses an item of a menu. */
export async function choose(within: Page | Locator, menu: string, item: string | RegExp, exact = false): Promise<void> {
  await button(within, menu).click();
  await within.getByRole("menuitem", { name: item, exact }).click();
}

/** Replaces the document, as by pasting. The cursor ends up at its end. */
export async function write(page: Page, text: string): Promise<void> {
  await showPane(page, "Document");
  await editor(page).focus();
  await page.keyboard.press("ControlOrMeta+a");
  await page.keyboard.press("Delete");
  if (text) await page.keyboard.insertText(text);
  await settled(page);
}

/** The document, as by selecting all and copying. */
export async function source(page: Page): Promise<string> {
  await showPane(page, "Document");
  await editor(page).focus();
  await page.keyboard.press("ControlOrMeta+a");
  await page.keyboard.press("ControlOrMeta+c");
  await page.keyboard.press("ArrowLeft");
  return page.evaluate(() => navigator.clipboard.readText());
}

const viewTabs = (page: Page): Locator => page.getByRole("tablist", { name: "Views" }).getByRole("tab");

/** The titles of the views with a tab, and of those under More. */
export async function viewTitles(page: Page): Promise<string[]> {
  await showPane(page, "Answer");
  const [titles, more] = [await viewTabs(page).allInnerTexts(), button(page, "More")];
  if (!(await more.count())) return titles;
  await more.click();
  await expect(page.getByRole("menu")).toBeVisible();
  titles.push(...(await page.getByRole("menuitem").locator("span").allInnerTexts()));
  await page.keyboard.press("Escape");
  return titles;
}

export async function showView(page: Page, name: string): Promise<Locator> {
  await showPane(page, "Answer");
  const tab = viewTabs(page).and(page.getByRole("tab", { name, exact: true }));
  await ((await tab.count()) ? tab.click() : choose(page, "More", name, true));
  await settled(page);
  return page.getByRole("tabpanel", { name, exact: true });
}

/** The ids of the marks that are lit. */
export function lit(within: Locator, property = "--lit-stroke"): Promise<string[]> {
  return within.locator("[data-mark]").evaluateAll(
    (marks, name) => marks.filter((m) => getComputedStyle(m).getPropertyValue(name)).map((m) => m.getAttribute("data-mark") ?? "").sort(),
    property,
  );
}

/** Opens a file of the repository, or one with this name and content, from the File menu. */
export async function openFile(page: Page, file: string, content?: string | Buffer): Promise<void> {
  const chooser = page.waitForEvent("filechooser");
  await button(page, /^File/).click();
  await page.getByRole("menuitem", { name: /^Open…/ }).click();
  await (await chooser).setFiles(content === undefined ? file : { name: file, mimeType: "text/plain", buffer: Buffer.from(content) });
}

export const preview = (page: Page): Locator => page.getByRole("dialog", { name: "Import preview" });

/** Takes a file as the preview shows it. */
export async function accept(page: Page): Promise<void> {
  await button(preview(page), "Import").click({ timeout: 30_000 });
  await expect(preview(page)).toBeHidden();
}

export async function importFile(page: Page, file: string, content?: string | Buffer): Promise<void> {
  await openFile(page, file, content);
  await accept(page);
}

/** Types a new last line. */
export async function append(page: Page, line: string): Promise<void> {
  await showPane(page, "Document");
  await editor(page).focus();
  await page.keyboard.press("ControlOrMeta+End");
  await page.keyboard.insertText(`\n${line}`);
  await settled(page);
}

export const lessonSteps = (page: Page): Locator => page.getByRole("navigation", { name: "Steps of the lesson" }).getByRole("button", { name: /^Step/ });

export async function showStep(page: Page, number: number): Promise<void> {
  await showPane(page, /^Lesson/);
  await lessonSteps(page).nth(number - 1).click();
  await expect(lessonSteps(page).nth(number - 1)).toHaveAttribute("aria-current", "step");
  await settled(page);
}

export const yourTurn = (page: Page): Locator => card(page, "Lesson").getByRole("link", { name: "Your turn" });

/** Goes to the first step of the lesson that has an exercise, and opens that. */
export async function startExercise(page: Page): Promise<void> {
  for (let number = 1; ; number++) {
    await showStep(page, number);
    if (await yourTurn(page).count()) return yourTurn(page).click();
  }
}

export const advice = (page: Page): Locator => card(page, "Exercise").locator(".advice");

/** Answers the exercise on show. */
export async function give(page: Page, typed: string): Promise<void> {
  await settled(page);
  await page.getByLabel("Your answer").fill(typed);
  await page.keyboard.press("Enter");
  await settled(page);
}
