import { button, card, mark, open, write } from "./page";
import { expect, test } from "./support";

test.beforeEach(({ page }) => open(page));

test("a step shows its rule, a sentence, and what went and came", async ({ page }) => {
  const trace = card(page, "Normalization");
  await expect(trace).toContainText("step 0 of 8");
  await trace.getByRole("button", { name: /Sort Intersection/ }).first().click();
  await expect(trace.locator(".schema")).toContainText("φ & X:s ⋏ s′");
  await expect(trace).toContainText("Y₀ is of sort u and of sort v, so it is of their greatest common subsort, s.");
  await expect(trace.locator("del")).toHaveText(["Y₀:u", "Y₀:v"]);
  await expect(trace.locator("ins")).toHaveText(["Y₀:s"]);
});

test("buttons, keys and the slider step the trace", async ({ page }) => {
  const trace = card(page, "Normalization");
  const current = trace.locator("[aria-current] .number");
  for (const [name, step] of [["Next step", "1"], ["Last step", "8"], ["Previous step", "7"], ["First step", "0"]]) {
    await button(trace, name).click();
    await expect(current).toHaveText(step);
  }
  for (const [key, step] of [["ArrowRight", "1"], ["End", "8"], ["ArrowLeft", "7"], ["Home", "0"]]) {
    await page.keyboard.press(key);
    await expect(current).toHaveText(step);
  }
  await trace.getByRole("slider").click();
  await expect(current).toHaveText("4");
});

test("nodes slide together as their tags are eliminated", async ({ page }) => {
  const trace = card(page, "Normalization");
  const place = (tag: string) => mark(trace, `node ${tag}`).evaluate((node) => getComputedStyle(node).transform);
  await expect(trace.locator(".node")).toHaveCount(6);
  const root = await place("Y0");
  await button(trace, "Last step").click();
  await expect(trace.locator(".node")).toHaveCount(3);
  await expect.poll(() => place("X2")).toBe(root);
  expect(await place("Y0")).toBe(root);
  await expect(trace).toContainText("this is the normal form");
});

test("play runs to the end and stops", async ({ page }) => {
  await write(page, "c < a, b.\na & b.");
  await button(page, "Play").click();
  await expect(button(page, "Pause")).toBeVisible();
  await expect(card(page, "Normalization")).toContainText("step 2 of 2");
  await expect(button(page, "Play")).toBeVisible();
});

test("the trace says which tags were renamed", async ({ page }) => {
  await write(page, "X:top(f -> X) & X:top.");
  await expect(card(page, "Normalization")).toContainText("renamed: X to X′");
});
