import { button, card, choose, linkTo, mark, open, showView, write } from "./page";
import { expect, test } from "./support";

test.beforeEach(async ({ page }) => {
  await open(page);
  await showView(page, "Trace");
});

test("a step shows its rule with this instance, its piece of the lattice, and what went and came", async ({ page }) => {
  const trace = card(page, "Answer");
  await expect(trace).toContainText("step 0 of 8");
  await trace.getByRole("button", { name: /Sort Intersection/ }).first().click();
  await expect(trace.locator(".schema")).toContainText("φ & X:s ⋏ s′");
  await expect(trace).toContainText("Y₀ is of sort u and of sort v, so it is of their greatest common subsort, s.");
  await expect(trace.locator(".instance p")).toHaveText([/^Y₀:u & Y₀:v/, /Y₀:s/]);
  const piece = trace.getByRole("figure", { name: "The sorts of this step" });
  await expect(piece.locator(".node")).toHaveCount(3);
  await expect(piece.locator(".label")).toHaveText(["0.7", "0.4"]);
  await expect(trace.locator("del")).toHaveText(["Y₀:u", "Y₀:v"]);
  await expect(trace.locator("ins")).toHaveText(["Y₀:s"]);
});

test("buttons, keys, the strip and the list step the trace", async ({ page }) => {
  const trace = card(page, "Answer");
  const current = trace.locator(".count");
  for (const [name, step] of [["Next step", "1"], ["Last step", "8"], ["Previous step", "7"], ["First step", "0"]]) {
    await button(trace, name).click();
    await expect(current).toHaveText(`step ${step} of 8`);
  }
  for (const [key, step] of [["ArrowRight", "1"], ["End", "8"], ["ArrowLeft", "7"], ["Home", "0"]]) {
    await page.keyboard.press(key);
    await expect(current).toHaveText(`step ${step} of 8`);
  }
  await button(trace, /^4\. /).click();
  await expect(current).toHaveText("step 4 of 8");
  await expect(trace.locator("[aria-current=step]")).toHaveText(/^4 [A-Z]{2}$/);
  await choose(trace, "List", /^6\. /);
  await expect(current).toHaveText("step 6 of 8");
});

test("nodes slide together as their tags are eliminated", async ({ page }) => {
  const trace = card(page, "Answer");
  const graph = trace.getByRole("figure", { name: "The clause as a graph" });
  const place = (tag: string) => mark(graph, `node ${tag}`).evaluate((node) => getComputedStyle(node).transform);
  await expect(graph.locator(".node")).toHaveCount(6);
  const root = await place("Y0");
  await button(trace, "Last step").click();
  await expect(graph.locator(".node")).toHaveCount(3);
  await expect.poll(() => place("X2")).toBe(root);
  expect(await place("Y0")).toBe(root);
  await expect(trace).toContainText("this is the normal form");
});

test("play runs to the end and stops", async ({ page }) => {
  await write(page, "c < a, b.\na & b.");
  await button(page, "Play").click();
  await expect(button(page, "Pause")).toBeVisible();
  await expect(card(page, "Answer")).toContainText("step 2 of 2");
  await expect(button(page, "Play")).toBeVisible();
});

test("the trace says which tags were renamed", async ({ page }) => {
  await write(page, "X:top(f -> X) & X:top.");
  await expect(card(page, "Answer")).toContainText("renamed: X to X′");
});

test("a long trace has a slider, and its strip follows the step", async ({ page }) => {
  await write(page, `solve X:top${" & X:top".repeat(60)}.`);
  await page.getByRole("slider", { name: "Step" }).click();
  await expect(page.locator(".count")).toHaveText("step 30 of 60");
  await expect(page.locator("[aria-current=step]")).toBeInViewport({ ratio: 1 });
});

test("a link's view wins and the trace keeps its step, and a step alone opens the trace", async ({ page }) => {
  const text = "c < a, b.\na(f -> a) & b(f -> b).";
  for (const [header, view] of [["view=trace&step=3", "Trace"], ["view=graph&step=3", "Graph"], ["step=3", "Trace"]]) {
    await open(page, linkTo(text, header));
    await expect(page.getByRole("tabpanel", { name: view, exact: true })).toBeVisible();
    await expect(await showView(page, "Trace")).toContainText("step 3 of 5");
  }
});
