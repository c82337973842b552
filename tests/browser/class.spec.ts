import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import type { Page } from "@playwright/test";
import { carry, centre, drop, sort } from "./lattice";
import { answer, button, card, choose, editor, importFile, linkTo, open, settled, showPane, showView, write } from "./page";
import { expect, test } from "./support";
import { holdRequests, letGo } from "./worker";

async function apply(page: Page, rule: string, ...constraints: string[]): Promise<void> {
  for (const constraint of constraints) await button(page.getByRole("list", { name: "Clause" }), constraint).click();
  await button(page.getByRole("group", { name: "Rules" }), rule).click();
  await settled(page);
}

test("a student chooses the rules, with explanations, hints and undo", async ({ page }) => {
  await open(page);
  await write(page, "c < a, b.\nX:a(f -> Y:a, f -> Z:b) & U:b.");
  await showView(page, "Trace");
  await button(page, "Choose the rules myself").click();
  const advice = page.locator(".advice");
  await apply(page, "Sort Intersection", "X:a", "U:b");
  await expect(advice).toContainText("these are about X and U");
  await expect(advice).toBeInViewport({ ratio: 1 });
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

test("a click on the clause from before an undo picks no other constraint", async ({ page }) => {
  await open(page, linkTo("c < a, b.\nX:a(f -> Y:a, f -> Z:b) & U:b.", "view=trace"));
  await button(page, "Choose the rules myself").click();
  await apply(page, "Tag Elimination", "X ≐ U");
  await page.evaluate(holdRequests);
  await button(page, "Undo step").click();
  const clause = page.getByRole("list", { name: "Clause" });
  await button(clause, "X.f ≐ Z").click({ force: true });
  // A press of that button begins before the new clause comes, and ends after it.
  await page.keyboard.down("Space");
  await letGo(page);
  await page.keyboard.up("Space");
  await settled(page);
  await expect(button(clause, "U:b")).toBeVisible();
  await expect(clause.getByRole("button", { pressed: true })).toHaveCount(0);
  await button(clause, "X.f ≐ Z").click();
  await expect(clause.getByRole("button", { pressed: true })).toHaveAccessibleName("X.f ≐ Z");
});

test("chosen steps outlast Format, a drag and a look at another query, but not a change of the query", async ({ page }) => {
  await open(page, linkTo("c<a,b.\nX:a&U:b.\nc<=a.", "view=trace"));
  await button(page, "Choose the rules myself").click();
  await apply(page, "Tag Elimination", "X ≐ U");
  const steps = page.getByRole("list", { name: "Steps" }).getByRole("listitem");
  await button(page, "Format").click();
  await expect(editor(page)).toContainText("X:a & U:b.");
  const from = await centre(sort(page, "c"));
  await carry(page, from, { x: from.x + 50, y: from.y + 10 });
  await drop(page);
  for (const name of ["Next query", "Previous query"]) {
    await button(page, name).click();
    await settled(page);
  }
  await expect(steps).toHaveCount(2);
  await write(page, "c < a, b.\nX:b & U:a.");
  await expect(steps).toHaveCount(1);
});

test("a hint brings the constraints that it names into sight", async ({ page }) => {
  const filler = Array.from({ length: 20 }, (_, n) => `Y${n}:a`).join(" & ");
  await open(page, linkTo(`a < top.\nsolve ${filler} & X:a & ${filler.replaceAll("Y", "Z")} & X:top.`, "view=trace"));
  for (const name of ["Choose the rules myself", "Hint", "Hint"]) await button(page, name).click();
  for (const name of ["X:a", "X:⊤"]) {
    await expect(button(page, name)).toBeInViewport({ ratio: 0.95 });
    await button(page, name).click();
  }
  await button(page, "Sort Intersection").click();
  await expect(page.locator(".advice")).toContainText("Done in 1 step");
});

test("while presenting, the keys step on after a click on a tab or on the picture", async ({ page }) => {
  await open(page);
  await button(page, "Present").click();
  await page.getByRole("tab", { name: "Trace" }).click();
  for (const key of ["ArrowRight", "PageDown"]) await page.keyboard.press(key);
  await expect(page.locator(".count")).toHaveText("step 2 of 8");
  await page.getByRole("figure", { name: "The clause as a graph" }).click({ position: { x: 5, y: 5 } });
  await page.keyboard.press("ArrowRight");
  await expect(page.locator(".count")).toHaveText("step 3 of 8");
  await page.keyboard.press("Space");
  await expect(button(page, "Pause")).toBeVisible();
});

test("presenting has large type, and a clicker walks through traces and queries", async ({ page }) => {
  await open(page);
  await page.setViewportSize({ width: 1920, height: 1080 });
  await showView(page, "Trace");
  const size = () => answer(page).evaluate((element) => parseFloat(getComputedStyle(element).fontSize));
  const before = await size();
  await button(page, "Present").click();
  await expect.poll(size).toBeGreaterThan(before * 1.4);
  for (const key of ["PageDown", "ArrowRight", "ArrowRight", "PageUp"]) await page.keyboard.press(key);
  await expect(card(page, "Answer")).toContainText("step 2 of 8");
  for (let step = 0; step < 7; step++) await page.keyboard.press("PageDown");
  await expect(answer(page)).toContainText("degree 0.5");
  await expect((await showView(page, "Homomorphisms")).getByRole("figure")).toBeVisible();
  await page.keyboard.press("Escape");
  await expect.poll(size).toBe(before);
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
  await expect(card(page, "Lesson").getByRole("heading", { name: "Sorts and degrees" })).toBeVisible();
  await importFile(page, "tests/imports/pets.csv");
  await expect(card(page, "Import")).toContainText("7 sorts");
  await button(page, "Practice").click();
  await button(page, /^meets/).click();
  await expect(card(page, "Exercise")).toContainText("What is the meet");
  await choose(page, "Examples", /^A lesson of your own/);
  await expect(card(page, "Lesson")).toContainText("This text and the document are one.");
  await button(page, "Share").click();
  await expect(page.getByRole("img", { name: "QR code of the link" })).toBeVisible();
  expect(trouble).toEqual([]);
});

test("lessons and examples open from the menus and by their links", async ({ page }) => {
  await open(page);
  await button(page, /^Lessons/).click();
  await page.getByRole("menuitem").first().click();
  await button(page, "Following lesson").click();
  await expect(card(page, "Lesson")).toContainText("Lesson 2 of");
  await expect(page).toHaveURL(/#lesson\.[a-z-]+$/);
  const link = card(page, "Lesson").locator("a.is").last();
  await link.click();
  const stated = await link.innerText();
  await showPane(page, "Document");
  await expect(page.locator(".cm-line.chosen .short-answer")).toContainText(stated.replace(/^(bot|⊥)$/, "no unifier"));
  await page.goBack();
  await expect(card(page, "Lesson")).toContainText("Lesson 1 of");
  await open(page, "./#example.interpretation");
  await expect(answer(page)).toContainText("psycho");
  await expect(card(page, "Lesson")).toHaveCount(0);
  await open(page, "./#lesson.nothing");
  await expect(page.getByRole("alert")).toContainText("no such lesson");
});
