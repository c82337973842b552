// All work as one file, and back.
import type { Page } from "@playwright/test";
import { downloaded } from "./downloads";
import { button, card, choose, editor, give, linkTo, open, openFile, write } from "./page";
import { expect, test } from "./support";

const SHEET = "% Sheet\ncat < pet (0.9).\n%? degree: How far?\ncat <= pet.";

const saveAll = (page: Page): ReturnType<typeof downloaded> => downloaded(page, () => choose(page, "File", "Save all work"));

async function restore(page: Page, content: string): Promise<void> {
  const chooser = page.waitForEvent("filechooser");
  await choose(page, "File", "Restore work…");
  await (await chooser).setFiles({ name: "work.json", mimeType: "application/json", buffer: Buffer.from(content) });
}

async function documents(page: Page): Promise<string[]> {
  await button(page, "File").click();
  await expect(page.getByRole("menu")).toBeVisible();
  const names = await page.getByRole("menuitem", { name: /^Remove / }).evaluateAll((all) => all.map((it) => it.ariaLabel?.slice(7) ?? ""));
  await page.keyboard.press("Escape");
  return names.sort();
}

test("documents and progress go to another browser, and nothing comes twice", async ({ page, browser }) => {
  await open(page, linkTo(SHEET));
  await give(page, "0.9");
  await choose(page, "File", "New");
  await write(page, '% Ünï "<b>"\ndog.');
  const { name, text } = await saveAll(page);
  expect(name).toMatch(/^fuzzy-osf-work-\d{4}-\d\d-\d\d\.json$/);

  const other = await browser.newPage();
  await open(other, linkTo(SHEET));
  await restore(other, text);
  await expect(card(other, "Restored work")).toContainText("Restored 2 documents and 1 solved exercise.");
  await expect(card(other, "Exercise")).toContainText("✓ solved");
  await openFile(other, name, text);
  await expect(card(other, "Restored work")).toContainText("This browser had 2 documents already.");
  await other.reload();
  expect(await documents(other)).toEqual(["Sheet", 'Ünï "<b>"']);
  await expect(card(other, "Exercise")).toContainText("✓ solved");
  await other.close();
});

test("a document that has changed since is kept beside the restored one", async ({ page }) => {
  await open(page);
  await write(page, "older.");
  const { text } = await saveAll(page);
  await write(page, "newer.");
  const { entries, ...rest } = JSON.parse(text);
  await restore(page, JSON.stringify({ entries, ...rest }));
  await expect(card(page, "Restored work")).toContainText("Restored 1 document");
  await page.reload();
  await expect(editor(page)).toContainText("newer.");
  expect(await documents(page)).toEqual(["newer.", "older."]);
});

test("without storage, the file has what the tab holds, and the tab holds what is restored", async ({ page }) => {
  await page.addInitScript("Storage.prototype.setItem = () => { throw new DOMException('full', 'QuotaExceededError'); }");
  page.on("dialog", (dialog) => void dialog.accept());
  await open(page);
  await write(page, "unsaved.");
  const { text } = await saveAll(page);
  await page.goto("about:blank");
  await open(page);
  await restore(page, text);
  await button(page, "Go back to it").click();
  await expect(editor(page)).toContainText("unsaved.");
});

test("a file that is cut, newer or something else is refused, and changes nothing", async ({ page }) => {
  await open(page);
  await write(page, "mine.");
  const { text } = await saveAll(page);
  const entries = { "fuzzy-osf.v1.1": 7 };
  for (const [content, reason] of [
    [text.slice(0, -8), "cut short or damaged"],
    [text.replace('"version": 1', '"version": 2'), "newer version"],
    [JSON.stringify({ ...JSON.parse(text), entries }), "cut short or damaged"],
    ["cat < pet.", "not made by Save all work"],
  ]) {
    await restore(page, content);
    await expect(page.getByRole("alert")).toContainText(reason);
    await button(page, "Dismiss").click();
  }
  expect(await documents(page)).toEqual(["mine."]);
});
