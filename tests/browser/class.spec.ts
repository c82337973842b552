import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import type { Page } from "@playwright/test";
import { answer, button, card, open, openFile, settled, write } from "./page";
import { expect, test } from "./support";

async function apply(page: Page, rule: string, ...constraints: string[]): Promise<void> {
  for (const constraint of constraints) await button(page.getByRole("list", { name: "Clause" }), constraint).click();
  await button(page.getByRole("group", { name: "Rules" }), rule).click();
  await settled(page);
}

test("a student chooses the rules, with explanations, hints and undo", async ({ page }) => {
  await open(page);
  await write(page, "c < a, b.\nX:a(f -> Y:a, f -> Z:b) & U:b.");
  await button(page, "Choose the rules myself").click();
  const advice = page.locator(".advice");
  await apply(page, "Sort Intersection", "X:a", "U:b");
  await expect(advice).toContainText("these are about X and U");
  await apply(page, "Tag Elimination", "X:a");
  await expect(advice).toContainText("X:a is of another kind");
  await button(page, "Hint").click();
  await button(page, "Hint").click();
  await expect(advice).toContainText("Try Tag Elimination on X ≐ U.");
  await apply(page, "Tag Elimination", "X ≐ U");
  await button(page, "Undo step").click();
  await apply(page, "Feature Functionality", "X.f ≐ Z", "X.f ≐ Y");
  await apply(page, "Tag Elimination", "Z ≐ Y");
  await apply(page, "Sort Intersection", "Z:a", "Z:b");
  await apply(page, "Tag Elimination", "X ≐ U");
  await apply(page, "Sort Intersection", "X:a", "X:b");
  await expect(advice).toContainText("Done in 5 steps. The automatic order takes 5 steps and reaches the same normal form");
});

test("presenting has large type, and a clicker walks through traces and queries", async ({ page }) => {
  await open(page);
  const size = () => answer(page).evaluate((element) => parseFloat(getComputedStyle(element).fontSize));
  const before = await size();
  await button(page, "Present").click();
  expect(await size()).toBeGreaterThan(before * 1.4);
  for (const key of ["PageDown", "ArrowRight", "ArrowRight", "PageUp"]) await page.keyboard.press(key);
  await expect(card(page, "Normalization")).toContainText("step 2 of 8");
  for (let step = 0; step < 7; step++) await page.keyboard.press("PageDown");
  await expect(answer(page)).toContainText("degree 0.5");
  await button(page, "Pictures").click();
  await expect(page.getByRole("tabpanel")).toBeVisible();
  await page.keyboard.press("Escape");
  expect(await size()).toBe(before);
});

test("the snippet under Share embeds the document in a course page", async ({ page, baseURL }) => {
  await open(page);
  await write(page, "cat < pet (0.9).\ncat <= pet.");
  await button(page, "Share").click();
  const snippet = await page.getByLabel("Embed in a course page").inputValue();
  await page.route("**/week-3.html", (route) => route.fulfill({ contentType: "text/html", body: `<link rel="icon" href="data:,"><h1>Week 3</h1>${snippet}` }));
  await page.goto(`${baseURL}week-3.html`);
  const frame = page.frameLocator("iframe");
  await expect(frame.getByRole("status")).toContainText("degree 0.9");
  await expect(frame.getByRole("button", { name: "Share" })).toHaveCount(0);
  await expect(frame.getByRole("link", { name: "Open in the playground" })).toHaveAttribute("href", /playground\/#v1\./);
});

test("playground.html runs from disk with no network", async ({ browser }) => {
  const page = await (await browser.newContext({ offline: true })).newPage();
  const [address, trouble] = [pathToFileURL(resolve("dist/playground.html")).href, [] as string[]];
  page.on("request", (request) => /^(blob|data):/.test(request.url()) || request.url() === address || trouble.push(request.url()));
  page.on("console", (message) => message.type() === "error" && trouble.push(message.text()));
  await open(page, address);
  await write(page, "cat < pet (0.9).\ncat <= pet.");
  await expect(answer(page)).toContainText("degree 0.9");
  await button(page, /^Lessons/).click();
  await page.getByRole("menuitem").first().click();
  await expect(card(page, "Lesson")).toBeVisible();
  await openFile(page, "tests/imports/pets.csv");
  await expect(card(page, "Import")).toContainText("7 sorts");
  expect(trouble).toEqual([]);
});

test("lessons and examples open from the menus and by their links, and the syntax card is a click away", async ({ page }) => {
  await open(page);
  await button(page, /^Lessons/).click();
  await page.getByRole("menuitem").first().click();
  await button(page, "Next lesson").click();
  await expect(card(page, "Lesson")).toContainText("Lesson 2 of");
  await expect(page).toHaveURL(/#lesson\.[a-z-]+$/);
  const link = card(page, "Lesson").locator("a.is").last();
  await link.click();
  await expect(page.locator(".cm-line.chosen .brief")).toContainText((await link.innerText()).replace(/^(bot|⊥)$/, "no unifier"));
  await page.goBack();
  await expect(card(page, "Lesson")).toContainText("Lesson 1 of");
  await open(page, "./#example.interpretation");
  await expect(answer(page)).toContainText("psycho");
  await expect(card(page, "Lesson")).toHaveCount(0);
  await open(page, "./#lesson.nothing");
  await expect(page.getByRole("alert")).toContainText("no such lesson");
  await button(page, "Syntax").click();
  await expect(card(page, "Syntax")).toContainText("find");
});
