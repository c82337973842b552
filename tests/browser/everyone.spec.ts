import AxeBuilder from "@axe-core/playwright";
import type { Page } from "@playwright/test";
import { sort } from "./lattice";
import { button, card, mark, open, settled, write } from "./page";
import { expect, test } from "./support";

/** Goes through the page's states, and calls `check` in each. */
async function tour(page: Page, check: (state: string) => Promise<void>): Promise<void> {
  for (const address of ["./", "./#example.interpretation", "./#example.journeys"]) {
    await open(page, address);
    for (const tab of await page.getByRole("tab").all()) {
      await tab.click();
      await settled(page);
      await check(await tab.innerText());
    }
  }
  await open(page, "./#lesson.sorts");
  await card(page, "Lesson").locator(".exercises button").first().click();
  await page.getByLabel("Your answer").fill("0.1");
  await page.keyboard.press("Enter");
  await settled(page);
  await check("an exercise with a hint");
  await open(page, "./#lesson.unification");
  await button(page, "Last step").click();
  await check("a lesson");
  await button(page, "Choose the rules myself").click();
  await sorts(page).first().click();
  await check("choosing the rules, with a sort selected");
  for (const name of [/^Examples/, "Syntax", "Share"]) {
    await button(page, name).click();
    await check(String(name));
    await page.keyboard.press("Escape");
  }
  await write(page, "cat < pet\ncat & dgo.");
  await sort(page, "cat").click();
  await check("problems");
}

const sorts = (page: Page) => card(page, "Sorts").locator(".node[tabindex]");

for (const colorScheme of ["light", "dark"] as const) {
  test(`axe finds nothing serious, ${colorScheme}`, async ({ page }) => {
    test.slow();
    await page.emulateMedia({ colorScheme, reducedMotion: "reduce" });
    await tour(page, async (state) => {
      const { violations } = await new AxeBuilder({ page }).analyze();
      const serious = violations.filter(({ impact }) => impact === "serious" || impact === "critical");
      expect.soft(serious.flatMap(({ id, nodes }) => nodes.slice(0, 3).map((node) => `${id}: ${node.html.slice(0, 150)}`)), state).toEqual([]);
    });
  });
}

test("at 360 px nothing scrolls sideways, and no control is off the screen", async ({ page }) => {
  await page.setViewportSize({ width: 360, height: 700 });
  await tour(page, async (state) => {
    const outside = await page.evaluate(() => {
      const controls = [...document.querySelectorAll(":is(.top, .bar, .tray, dialog, [role=menu]) :is(button, input, a)")];
      const isOutside = ({ left, right }: DOMRect) => left < 0 || right > 360.5;
      return [document.documentElement.scrollWidth, ...controls.filter((c) => isOutside(c.getBoundingClientRect())).map((c) => c.outerHTML)];
    });
    expect.soft(outside, state).toEqual([360]);
  });
});

test("on a phone a lesson stays in sight beside what it points to", async ({ page }) => {
  await page.setViewportSize({ width: 390, height: 844 });
  await open(page, "./#lesson.sorts");
  const [lesson, link] = [card(page, "Lesson"), card(page, "Lesson").getByRole("link", { name: "0.8" })];
  await link.click();
  await expect(page.locator(".verdict")).toContainText("degree 0.8");
  for (const part of [link, page.locator(".verdict"), sort(page, "slasher")]) await expect(part).toBeInViewport();
  await lesson.locator(".exercises button").first().click();
  await page.getByLabel("Your answer").fill("0.6");
  await button(page, "Check").click();
  await expect(page.locator(".advice.bad")).toBeInViewport({ ratio: 1 });
  await button(page, "Next lesson").click();
  await expect(lesson.getByRole("heading", { name: /Meets/ })).toBeInViewport();
});

test("each figure has a text equivalent, and reduced motion is respected", async ({ page }) => {
  await open(page);
  await expect(page.locator("figure figcaption")).toHaveText([/s to v: 0\.4/, /v \(Y₁\) maps to s \(Z₁\): s ≼ v {2}0\.4, the weakest/, /f leads from u \(Y₀\) to v \(Y₁\)/]);
  const node = mark(card(page, "Normalization"), "node X0");
  await expect(node).not.toHaveCSS("transition-duration", "0s");
  await page.emulateMedia({ reducedMotion: "reduce" });
  await expect(node).toHaveCSS("transition-duration", "0s");
});
