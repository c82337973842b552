import { readdirSync, readFileSync } from "node:fs";
import type { Locator, Page } from "@playwright/test";
import { answer, button, card, open, settled, source, write } from "./page";
import { expect, test } from "./support";

/** What to type, or for an exercise about the lattice, what to replace by what. */
type Attempt = string | [string, string];
const solutions = JSON.parse(readFileSync("tests/browser/solutions.json", "utf8")) as Record<string, { wrong: Attempt; right: Attempt }[]>;
const lessons = readdirSync("www/lessons").sort().map((file) => file.replace(/^\d+-|\.md$/g, ""));

const advice = (page: Page): Locator => card(page, "Exercise").locator(".advice");

async function give(page: Page, typed: string): Promise<void> {
  await page.getByLabel("Your answer").fill(typed);
  await page.keyboard.press("Enter");
  await settled(page);
}

test("a student works through the whole course, with a wrong and a right answer to each exercise", async ({ page }) => {
  test.setTimeout(240_000);
  await open(page, `./#lesson.${lessons[0]}`);
  for (const name of lessons) {
    await expect(page).toHaveURL(new RegExp(`#lesson\\.${name}$`));
    await settled(page);
    const [items, original] = [card(page, "Lesson").locator(".exercises li"), await source(page)];
    await expect(items).toHaveCount(solutions[name]?.length ?? -1);
    for (const [index, { wrong, right }] of (solutions[name] ?? []).entries()) {
      const attempt = async (given: Attempt) => {
        if (typeof given !== "string") await write(page, original.replace(...given));
        await items.nth(index).getByRole("button").click();
        await expect(card(page, "Exercise")).toContainText(`Exercise ${index + 1} of`);
        if (typeof given === "string") await give(page, given);
      };
      await attempt(wrong);
      await expect(advice(page), `${name} ${index}`).toHaveText(typeof wrong === "string" ? /^(?!Right|The answer stays|Give one|At char|Check the).{20}/ : /must|yet/);
      await expect(answer(page)).toBeVisible({ visible: typeof wrong !== "string" });
      await expect(items.nth(index)).not.toContainText("solved");
      await attempt(right);
      await expect(advice(page), `${name} ${index}`).toHaveText(/^Right/);
      await expect(answer(page)).toBeVisible();
      await expect(items.nth(index)).toContainText("✓ solved");
    }
    if (name !== lessons.at(-1)) await button(page, "Next lesson").click();
  }
  await page.reload();
  await button(page, /^Lessons/).click();
  await expect(page.getByRole("menuitem").filter({ hasText: /✓ \d of \d solved/ })).toHaveCount(lessons.length);
});

test("a lecturer's exercise travels in a link, and its answer stays hidden until tried", async ({ page, context }) => {
  await open(page);
  await write(page, "c < a (0.3), b.\n%? term: Unify <b>these</b>.\nX:a(g -> X) & b.");
  await button(page, "Share").click();
  await expect(page.getByRole("dialog")).toContainText("Link copied");
  const student = await context.newPage();
  await open(student, await page.evaluate(() => navigator.clipboard.readText()));
  await expect(card(student, "Exercise")).toContainText("Unify <b>these</b>.");
  await expect(student.locator(".brief")).toHaveText("exercise");
  await expect(answer(student)).toBeHidden();
  await expect(student.getByRole("tabpanel")).toHaveCount(0);
  await expect(button(student, "Show the answer")).toHaveCount(0);
  await give(student, "c(g -> c)");
  await expect(advice(student)).toHaveText("Consistent, but too general: g must lead back to the root.");
  await button(student, "Show the answer").click();
  await expect(answer(student)).toContainText("degree 0.3");
  await expect(card(student, "Exercise")).not.toContainText("solved");
});
