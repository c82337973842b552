import type { Page } from "@playwright/test";
import { centre, handle, sort, sorts, swipe } from "./lattice";
import { advice, answer, button, card, choose, editor, linkTo, open, settled, showPane, showStep, showView, source, startExercise, write, yourTurn } from "./page";
import { boxOf, illegible } from "./pictures";
import { expect, test, textOf } from "./support";

test.use({ hasTouch: true, isMobile: true, viewport: { width: 390, height: 844 } });

/** The controls on show that are smaller than a fingertip. */
function tooSmall(page: Page): Promise<string[]> {
  return page.locator("button:visible, input:visible").evaluateAll((all) => {
    const isSmall = ({ width, height }: DOMRect) => Math.min(width, height) < 43.5;
    return all.filter((it) => isSmall(it.getBoundingClientRect())).map((it) => it.outerHTML);
  });
}

test("one pane is seen at a time, with undo in reach and targets for a finger", async ({ page }) => {
  await open(page);
  await write(page, "c < a (0.5), b.\na & b.");
  const panes = { Sorts: "Sorts", Document: "Text", Answer: "Answer" };
  for (const tab of Object.keys(panes)) {
    await page.getByRole("tab", { name: tab }).tap();
    for (const [other, region] of Object.entries(panes)) await expect(card(page, region)).toBeVisible({ visible: other === tab });
    for (const part of [button(page, "Undo"), answer(page)]) await expect(part).toBeInViewport({ ratio: 1 });
    expect(await tooSmall(page), tab).toEqual([]);
  }
  await showView(page, "Trace");
  expect(await tooSmall(page)).toEqual([]);
  await showPane(page, "Sorts");
  await sort(page, "c").tap();
  expect((await boxOf(handle(page, "c", "up"))).width).toBeGreaterThan(43.5);
  expect(await tooSmall(page)).toEqual([]);
  await button(sorts(page), "Delete").tap();
  await expect(answer(page)).toContainText("no unifier");
  await button(page, "Undo").tap();
  expect(await source(page)).toBe("c < a (0.5), b.\na & b.");
  await expect(editor(page)).toBeVisible();
});

test("fingers pan and pinch the picture on the stage", async ({ page }) => {
  await open(page, linkTo(textOf("tests/legibility/film.osf")));
  const figure = page.getByRole("tabpanel").getByRole("figure");
  const picture = () => boxOf(figure.locator(".scene > g"));
  const [home, { x, y }] = [await picture(), await centre(figure)];
  await swipe(page, [{ x, y }, { x: x - 40, y }, { x: x - 100, y }]);
  expect((await picture()).x).toBeCloseTo(home.x - 100, 0);
  await swipe(page, [{ x: x - 40, y }, { x: x - 80, y }], [{ x: x + 40, y }, { x: x + 80, y }]);
  expect((await picture()).width / home.width).toBeCloseTo(2, 1);
  await button(card(page, "Answer"), "Fit").tap();
  await expect.poll(async () => (await illegible(page.getByRole("tabpanel"))).filter((fault) => fault.endsWith("out of sight"))).toEqual([]);
});

for (const name of ["film", "clinic", "grammar"]) {
  test(`each row of the ${name}'s homomorphisms is seen across, and the weakest is in sight`, async ({ page }) => {
    await open(page, linkTo(textOf(`tests/legibility/${name}.osf`)));
    const view = page.getByRole("tabpanel", { name: "Homomorphisms" });
    await expect(view.locator("figure:not(.unready) .label.weakest").first()).toBeAttached();
    await settled(page);
    await expect(view.locator(".label.weakest").first()).toBeInViewport({ ratio: 0.99 });
    const room = await boxOf(view.getByRole("figure"));
    const drawn = await view.locator(".scene :is(text, .shape)").evaluateAll((all) => all.map((it) => it.getBoundingClientRect().toJSON()));
    expect(Math.min(...drawn.map((box) => box.left))).toBeGreaterThan(room.x - 1);
    expect(Math.max(...drawn.map((box) => box.right))).toBeLessThan(room.x + room.width + 1);
    expect((await illegible(view)).filter((fault) => !fault.endsWith("out of sight"))).toEqual([]);
  });
}

test("a lesson leads to what it points at, keeps its place, and its exercises are answered in sight of their data", async ({ page }) => {
  await open(page, "./#lesson.sorts");
  const [lesson, link] = [card(page, "Lesson"), card(page, "Lesson").getByRole("link", { name: "0.8" })];
  await showStep(page, 3);
  expect(await tooSmall(page)).toEqual([]);
  await link.tap();
  await expect(answer(page)).toContainText("degree 0.8");
  await expect(page.getByRole("tabpanel", { name: "Degrees" })).toBeVisible();
  await showPane(page, "Lesson");
  await expect(link).toBeInViewport();
  await yourTurn(page).tap();
  await page.getByLabel("Your answer").fill("0.6");
  await button(page, "Check").tap();
  for (const part of [page.locator(".advice.bad"), sort(page, "spoof"), sort(page, "thriller")]) await expect(part).toBeInViewport({ ratio: 0.99 });
  await showStep(page, 5);
  await button(page, "Next lesson").tap();
  await expect(lesson.getByRole("heading", { name: /Meets/ })).toBeInViewport();
});

test("practice is under Lessons, and goes from one exercise to the next", async ({ page }) => {
  await open(page);
  await choose(page, "Lessons", /^Practice/);
  await page.getByLabel("Exercises").fill("5");
  await page.getByLabel("Seed").fill("7");
  await button(page, "Open the sheet").tap();
  await page.getByLabel("Your answer").fill("0.4");
  await button(page, "Check").tap();
  await expect(advice(page)).toHaveText("Right.");
  await expect(sorts(page).getByRole("figure")).toBeVisible();
  expect(await tooSmall(page)).toEqual([]);
  await button(page, "Next").tap();
  await expect(card(page, "Exercise")).toContainText("Exercise 2 of 5");
});

test("an exercise's long query is broken by its structure, and its field stays wide", async ({ page }) => {
  await open(page, linkTo("c < a, b.\n%? term: Unify these.\na(first_feature -> a, second_feature -> b, third_feature -> a) & b(first_feature -> b)."));
  const [query, field] = [card(page, "Exercise").locator(".formula"), page.getByLabel("Your answer")];
  const lines = (await query.innerText()).split("\n");
  for (const feature of ["first_feature -> a", "second_feature -> b", "third_feature -> a"]) expect(lines.some((line) => line.includes(feature))).toBe(true);
  const lineHeight = await query.evaluate((it) => parseFloat(getComputedStyle(it).lineHeight));
  expect((await boxOf(query)).height / lineHeight).toBeCloseTo(lines.length, 0);
  await field.fill("a");
  await button(page, "Check").tap();
  await expect(button(page, "Show the answer")).toBeInViewport({ ratio: 1 });
  expect((await boxOf(field)).width).toBeGreaterThan(250);
});

test("on its side, a phone has room for the sorts, also with their tools or an exercise", async ({ page }) => {
  await page.setViewportSize({ width: 844, height: 390 });
  const height = async () => (await boxOf(sorts(page).getByRole("figure"))).height;
  await open(page, linkTo("c < a (0.5), b.\na & b."));
  await showPane(page, "Sorts");
  await sort(page, "c").tap();
  await expect(button(sorts(page), "Delete")).toBeVisible();
  expect(await height()).toBeGreaterThan(160);
  await open(page, "./#lesson.sorts");
  await startExercise(page);
  await expect(page.getByLabel("Your answer")).toBeInViewport({ ratio: 1 });
  expect(await height()).toBeGreaterThan(160);
});
