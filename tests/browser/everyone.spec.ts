import AxeBuilder from "@axe-core/playwright";
import type { Page } from "@playwright/test";
import { sort } from "./lattice";
import { button, card, choose, give, mark, open, openFile, preview, settled, showPane, showView, startExercise, viewTitles, write } from "./page";
import { expect, test } from "./support";

type Check = (state: string) => Promise<void>;
/** Goes through some of the page's states, and calls `check` in each. */
type Tour = (page: Page, check: Check) => Promise<void>;

const viewsOf =
  (address: string): Tour =>
  async (page, check) => {
    await open(page, address);
    for (const title of await viewTitles(page)) {
      await showView(page, title);
      await check(title);
    }
  };

const lessons: Tour = async (page, check) => {
  await open(page, "./#lesson.sorts");
  await startExercise(page);
  await give(page, "0.1");
  await button(page, "Hint").click();
  await check("an exercise with a hint");
  await open(page, "./#lesson.unification");
  await button(await showView(page, "Trace"), "Last step").click();
  await check("a lesson");
  await button(page, "Choose the rules myself").click();
  await check("choosing the rules");
};

const course: Tour = async (page, check) => {
  await open(page, "./#practice");
  await check("the topics");
  await button(page, /^unify/).click();
  await expect(card(page, "Exercise")).toContainText("Exercise 1 of 10");
  await give(page, "top");
  await check("a practice sheet");
  await choose(page, "File", /^Worksheet/);
  await expect(page.getByRole("dialog").getByRole("figure").first()).toBeVisible();
  await check("a worksheet");
  await page.keyboard.press("Escape");
  await button(page, "Share").click();
  const link = await page.getByLabel("Link", { exact: true }).inputValue();
  await page.keyboard.press("Escape");
  await choose(page, "File", /^Mark hand-ins/);
  await page.getByLabel("Links").fill(link);
  await expect(page.getByRole("dialog")).toContainText("0 of 10");
  await check("the marks");
  await page.keyboard.press("Escape");
  await choose(page, "File", /^Write a lesson/);
  await expect(page.getByLabel("Text of the lesson")).toBeVisible();
  await check("writing a lesson");
  await button(page, "Help").click();
  await page.getByRole("tab", { name: "The paper" }).click();
  await expect(page.getByRole("tabpanel", { name: "The paper" })).toContainText("Theorem 6.3");
  await check("the map of the paper");
};

const tools: Tour = async (page, check) => {
  await open(page, "./#example.journeys");
  await showPane(page, "Sorts");
  await card(page, "Sorts").locator(".node[tabindex]").first().click();
  await settled(page);
  await check("a selected sort");
  for (const name of [/^Examples/, "Help", "Share"]) {
    await button(page, name).click();
    await check(String(name));
    await page.keyboard.press("Escape");
  }
  await openFile(page, "tests/imports/shop.xlsx");
  await expect(preview(page)).toBeVisible();
  await check("the preview of an import");
  await page.keyboard.press("Escape");
  await write(page, "taxi ~ bus (0.4).\ntaxi & bus.");
  await button(page, "Logic").click();
  await check("the Logic menu, and the offer of a statement");
  await page.keyboard.press("Escape");
  await write(page, "cat < pet\ncat & dgo.");
  await check("problems");
  await showPane(page, "Sorts");
  await sort(page, "cat").click();
  await settled(page);
  await check("problems, with a sort selected");
};

const TOURS = {
  "the views of a unification": viewsOf("./"),
  "the views of an interpretation": viewsOf("./#example.interpretation"),
  "the views of a goal": viewsOf("./#example.journeys"),
  "the views of a join": viewsOf("./#example.join"),
  "the views of a negation": viewsOf("./#example.negation"),
  "the views of a knowledge graph": viewsOf("./#example.dinner"),
  "the views of an approximation": viewsOf("./#example.composition"),
  "the views of a clause": viewsOf("./#example.canonical"),
  "lessons and exercises": lessons,
  "practice, marks and a lesson of one's own": course,
  "tools, menus and problems": tools,
};

for (const [states, tour] of Object.entries(TOURS)) {
  for (const colorScheme of ["light", "dark"] as const) {
    test(`axe finds nothing serious in ${states}, ${colorScheme}`, async ({ page }) => {
      test.slow();
      await page.emulateMedia({ colorScheme, reducedMotion: "reduce" });
      await tour(page, async (state) => {
        const { violations } = await new AxeBuilder({ page }).analyze();
        const serious = violations.filter(({ impact }) => impact === "serious" || impact === "critical");
        expect.soft(serious.flatMap(({ id, nodes }) => nodes.slice(0, 3).map((node) => `${id}: ${node.html.slice(0, 150)}`)), state).toEqual([]);
      });
    });
  }

  test(`at 360 px nothing scrolls sideways, and no control is off the screen, in ${states}`, async ({ page }) => {
    await page.setViewportSize({ width: 360, height: 700 });
    await tour(page, async (state) => {
      const outside = await page.evaluate(() => {
        const controls = [...document.querySelectorAll(":is(.top, .bar, .moves, .verdict, .tray, dialog, [role=menu]) :is(button, input, a)")];
        const isOutside = ({ left, right }: DOMRect) => left < 0 || right > 360.5;
        return [document.documentElement.scrollWidth, ...controls.filter((c) => isOutside(c.getBoundingClientRect())).map((c) => c.outerHTML)];
      });
      expect.soft(outside, state).toEqual([360]);
    });
  });
}

test("each figure has a text equivalent, and reduced motion is respected", async ({ page }) => {
  await open(page);
  await expect(page.locator("figure figcaption")).toHaveText([/s to v: 0\.4/, /v \(Y₁\) maps to s \(Z₁\): s ≼ v {2}0\.4, the weakest/]);
  const trace = await showView(page, "Trace");
  await expect(trace.locator("figcaption")).toHaveText(/f leads from u \(Y₀\) to v \(Y₁\)/);
  const node = mark(trace, "node X0");
  await expect(node).not.toHaveCSS("transition-duration", "0s");
  await page.emulateMedia({ reducedMotion: "reduce" });
  await expect(node).toHaveCSS("transition-duration", "0s");
});
