import { deflateSync } from "node:zlib";
import type { Page } from "@playwright/test";
import { answer, button, editor, linkTo, open, showView, source, write } from "./page";
import { expect, test } from "./support";

const PETS = "v1.eJzjSk4sUbBRKEgtUdAw0LPU1OMCCaiBBPS4AHDBB2cZ";

async function share(page: Page): Promise<string> {
  await button(page, "Share").click();
  await expect(page.getByRole("dialog")).toContainText("Link copied");
  return page.evaluate(() => navigator.clipboard.readText());
}

test("the first example's link is short and plain, and has a QR code", async ({ page }) => {
  await page.emulateMedia({ colorScheme: "dark" });
  await open(page);
  const link = await share(page);
  expect(link).toMatch(/\/course\/playground\/#v1\.[\w-]+[a-zA-Z\d]$/);
  expect(link.length).toBeLessThan(400);
  await expect(page).toHaveURL(link);
  await expect(page.getByRole("textbox", { name: "Link" })).toHaveValue(link);
  const code = page.getByRole("img", { name: "QR code of the link" });
  await expect(code).toHaveCSS("background-color", "rgb(255, 255, 255)");
  await expect(code.locator("path")).toHaveAttribute("d", /^M4 4h/);
  await page.keyboard.press("Escape");
  await expect(page.getByRole("dialog")).toHaveCount(0);
  await expect(button(page, "Share")).toBeFocused();
  expect(await share(page)).toBe(link);
});

test("a link restores the text, the query, the view and the step", async ({ page, context }) => {
  const text = "c < a (0.3), b.\nc <= b.\na(f -> a) & b(f -> b).";
  await open(page);
  await write(page, text);
  await button(await showView(page, "Trace"), /^2\. /).click();
  await showView(page, "Degrees");
  const link = await share(page);
  await page.evaluate(() => { localStorage.clear(); });
  const other = await context.newPage();
  await open(other, link);
  await expect(answer(other)).toContainText("degree 0.3");
  await expect(other.getByRole("tabpanel", { name: "Degrees" })).toBeVisible();
  await expect(await showView(other, "Trace")).toContainText("step 2 of");
  expect(await source(other)).toBe(text);
  expect(await other.evaluate(() => localStorage.length)).toBe(0);
});

test("an edit clears the link from the address, and adds nothing to the history", async ({ page }) => {
  await open(page, `./#${PETS}`);
  const places = await page.evaluate(() => history.length);
  await editor(page).click();
  await page.keyboard.type("dog.");
  await expect(page).toHaveURL(/playground\/$/);
  await share(page);
  await button(page, "Close").click();
  await write(page, "mine.");
  await expect(page).toHaveURL(/playground\/$/);
  expect(await page.evaluate(() => history.length)).toBe(places);
  await page.reload();
  await expect(editor(page)).toContainText("mine.");
});

test("a pasted link loads, and Back and Forward keep each document's edits", async ({ page }) => {
  await open(page);
  await write(page, "mine.");
  await open(page, `./#${PETS.replace(".", "%252E").replace("Sk4", "Sk%204")}).`);
  await expect(answer(page)).toContainText("degree 0.9");
  await expect(button(page, "Undo")).toBeDisabled();
  await write(page, "theirs.");
  await page.goBack();
  await expect(editor(page)).toContainText("mine.");
  await page.goForward();
  await expect(editor(page)).toContainText("theirs.");
});

const bomb = `v1.${deflateSync("\n".repeat(2 ** 21)).toString("base64url")}Z`;
for (const [fragment, reason] of [[PETS.slice(0, -6), "cut short or damaged"], ["v2.abc", "newer version"], [bomb, "1 MiB"], ["nothing", "no document"]] as const) {
  test(`a link gets the message “${reason}”, in a new tab and an open one`, async ({ page }) => {
    await open(page, `./#${fragment}`);
    await expect(page.getByRole("alert")).toContainText(reason);
    await button(page, "Dismiss").click();
    await expect(page.getByRole("alert")).toHaveCount(0);
    await write(page, "mine.");
    await open(page, `./#${fragment}`);
    await expect(page.getByRole("alert")).toContainText(reason);
    expect(await source(page)).toBe("mine.");
  });
}

test("a long link gets a warning and the file; a huge document gets only the file", async ({ page }) => {
  await open(page);
  await write(page, `% Long\n% ${Array.from({ length: 1500 }, (_, n) => n ** 3).join(" ")}`);
  await share(page);
  await expect(page.getByRole("alert")).toContainText("may cut");
  const download = page.waitForEvent("download");
  await button(page, "Save as a file").click();
  expect((await download).suggestedFilename()).toBe("Long.osf");
  await button(page, "Close").click();
  await page.locator("input[type=file]").setInputFiles({ name: "huge.osf", mimeType: "text/plain", buffer: Buffer.from("% a long comment\n".repeat(70_000)) });
  await expect(editor(page)).toContainText("a long comment");
  await button(page, "Share").click();
  await expect(page.getByRole("alert")).toContainText("1 MiB");
  await expect(page.getByRole("textbox", { name: "Link" })).toHaveCount(0);
});

test("without a clipboard the link is there to copy by hand", async ({ page }) => {
  await page.addInitScript(() => Object.defineProperty(navigator, "clipboard", { value: undefined }));
  await open(page);
  await button(page, "Share").click();
  await expect(page.getByRole("dialog")).toContainText("Copy the link below");
  await expect(page.getByRole("textbox", { name: "Link" })).toBeFocused();
});

test("the form of a link without a view is for the view that opens", async ({ page }) => {
  await open(page, linkTo("c < a, b.\na & b.", "form=rows"));
  await expect(button(page, "Rows")).toHaveAttribute("aria-pressed", "true");
});
