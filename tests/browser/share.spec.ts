import { pathToFileURL } from "node:url";
import { deflateSync } from "node:zlib";
import type { Page } from "@playwright/test";
import jsQR from "jsqr";
import { PNG } from "pngjs";
import { answer, button, editor, linkTo, open, showView, source, write } from "./page";
import { expect, test, textOf } from "./support";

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

async function scanned(page: Page): Promise<string | undefined> {
  const { data, width, height } = PNG.sync.read(await page.screenshot());
  return jsQR(new Uint8ClampedArray(data), width, height)?.data;
}

test("the QR code fills the screen, and reads as the link", async ({ page }) => {
  await page.emulateMedia({ colorScheme: "dark" });
  await open(page, linkTo(textOf("tests/legibility/film.osf")));
  const link = await share(page);
  const screen = page.getByRole("dialog", { name: "QR code" });
  for (const leave of [() => page.keyboard.press("Escape"), () => button(screen, "Back").click()]) {
    await button(page, "Fill the screen").click();
    expect(await screen.getByRole("img").boundingBox()).toEqual({ x: 0, y: 0, width: 1366, height: 650 });
    expect(await scanned(page)).toBe(link);
    await leave();
    await expect(screen).toBeHidden();
    await expect(page.getByRole("textbox", { name: "Link" })).toHaveValue(link);
  }
});

test("on this computer, links are said to open for nobody else until a public site is named", async ({ page }) => {
  await open(page, `./#${PETS}`);
  const [, fragment] = (await share(page)).split("#");
  const [dialog, site] = [page.getByRole("dialog", { name: "Share" }), page.getByLabel("Public site")];
  await expect(dialog).toContainText("open for nobody else");
  for (const wrong of ["javascript://example.org/%0Aalert(1)", "localhost:8080", "file:///tmp/playground.html", "my site", 'a"b.org']) {
    await site.fill(wrong);
    await expect(dialog).toContainText("no public address");
  }
  await site.clear();
  await site.pressSequentially("example.org/osf?embed#lesson.meets");
  const link = `https://example.org/osf/#${fragment}`;
  await expect(page.getByRole("textbox", { name: "Link" })).toHaveValue(link);
  await expect(page.getByLabel("Embed")).toHaveValue(/src="https:\/\/example.org\/osf\/\?embed#v1/);
  await expect.poll(() => scanned(page)).toBe(link);
  expect(await page.evaluate(() => navigator.clipboard.readText())).toBe(link);
  await open(page, "./?again#practice");
  await expect(page.getByLabel("The same sheet for all")).toHaveValue(/^https:\/\/example.org\/osf\/#practice\./);
});

test("from a file, Share says that the link shows the folders", async ({ browser }) => {
  const page = await browser.newPage();
  await open(page, pathToFileURL("dist/playground.html").href);
  await button(page, "Share").click();
  await expect(page.getByRole("dialog")).toContainText("show your folders");
  await page.getByLabel("Public site").fill("https://example.org/playground.html");
  await expect(page.getByRole("textbox", { name: "Link" })).toHaveValue(/^https:\/\/example.org\/playground.html#v1\./);
  await page.close();
});

test("a public site makes its own links, and asks for no other", async ({ browser, baseURL }) => {
  const page = await browser.newPage();
  await page.route("https://example.org/osf/**", async (route) => route.fulfill({ response: await route.fetch({ url: route.request().url().replace("https://example.org/osf/", baseURL ?? "") }) }));
  await open(page, "https://example.org/osf/");
  await button(page, "Share").click();
  await expect(page.getByRole("textbox", { name: "Link" })).toHaveValue(/^https:\/\/example.org\/osf\/#v1\./);
  await expect(page.getByLabel("Public site")).toHaveCount(0);
  await page.close();
});
