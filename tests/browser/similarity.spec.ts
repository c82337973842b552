import type { Locator, Page } from "@playwright/test";
import { carry, centre, drop, edges, enter, press, pullEdge, sort, sorts, statements, tools } from "./lattice";
import { answer, button, lit, mark, open, settled, source, write } from "./page";
import { expect, test } from "./support";

const CRISP = "slasher < horror.\nheist < thriller.\n\nslasher <= thriller.";
const similar = (degree: string): string => CRISP.replace("\n\n", `\nhorror ~ thriller (${degree}).\n\n`);
const ORIGIN = "added by horror ~ thriller (0.5), because slasher < horror (1)";
const toggle = (page: Page): Locator => page.getByRole("switch", { name: "Similarity" });

test.beforeEach(({ page }) => open(page));

test("a query without a crisp answer gains one from a similarity that is drawn", async ({ page }) => {
  await write(page, CRISP);
  await expect(answer(page)).toContainText("slasher is not below thriller");
  await expect(toggle(page)).toHaveCount(0);
  await pullEdge(page, "horror", "aside", await centre(sort(page, "thriller")));
  await drop(page);
  await expect(answer(page)).toContainText("degree 0.5");
  await expect(toggle(page)).toBeChecked();
  await enter(page, "0.7");
  await expect(answer(page)).toContainText("degree 0.7");
  expect(await statements(page)).toBe(similar("0.7"));
  await pullEdge(page, "thriller", "aside", await centre(sort(page, "horror")));
  await expect(tools(page)).toContainText("similar already");
  await drop(page);
  expect(await statements(page)).toBe(similar("0.7"));
});

test("a similarity is made by its tool or its key, slid and deleted", async ({ page }) => {
  await write(page, CRISP);
  await sort(page, "horror").click();
  await button(tools(page), "Similar").click();
  await sort(page, "thriller").click();
  await settled(page);
  const middle = await centre(tools(page).getByRole("slider"));
  await carry(page, middle, { x: middle.x - 500, y: middle.y });
  await drop(page);
  await expect(answer(page)).toContainText("degree 0.05");
  await button(tools(page), "Delete").click();
  await settled(page);
  expect(await statements(page)).toBe(CRISP);
  await sort(page, "horror").focus();
  await press(page, "s", "ArrowRight", "Enter");
  await expect(tools(page)).toContainText("horror ~ thriller");
  await expect(answer(page)).toContainText("degree 0.5");
  await press(page, "Delete");
  expect(await statements(page)).toBe(CRISP);
});

test("an added edge says where it comes from, and cannot be changed", async ({ page }) => {
  await write(page, similar("0.5"));
  await expect(mark(sorts(page), "arc 0 slasher → thriller")).toHaveClass(/added/);
  const label = mark(sorts(page), "label 0 slasher → thriller");
  await label.hover();
  const arcs = (await lit(sorts(page))).filter((id) => id.startsWith("arc"));
  expect(arcs).toEqual(["arc 0 horror → thriller", "arc 0 slasher → horror", "arc 0 slasher → thriller"]);
  await label.click();
  await expect(tools(page)).toContainText(ORIGIN);
  await expect(tools(page).locator("input, button")).toHaveCount(0);
  await press(page, "1", "Enter", "a", "Delete");
  await expect(tools(page).getByRole("alert")).toContainText(ORIGIN);
  expect(await source(page)).toBe(similar("0.5"));
});

test("an edge and a similarity between the same sorts are edited apart", async ({ page }) => {
  await write(page, "cat < pet (0.9).\ncat ~ pet (0.4).");
  await sorts(page).locator(".label", { hasText: "~ 0.4" }).click();
  await enter(page, "0.3");
  await sorts(page).locator(".label", { hasText: "0.9" }).click();
  await enter(page, "0.8");
  expect(await edges(page)).toEqual(["cat < pet (0.8)", "cat ~ pet (0.3)"]);
});

test("the switch turns similarity off everywhere but in the text, and travels in a link", async ({ page, context }) => {
  const text = `${similar("0.5")}\nheist <= horror.\nslasher <= thriller.`;
  await write(page, text);
  const shortAnswer = page.locator(".short-answer").first();
  await expect(shortAnswer).toContainText("0.5");
  await expect(sorts(page)).toContainText("not a lattice");
  await toggle(page).click();
  await expect(answer(page)).toContainText("slasher is not below thriller");
  await expect(shortAnswer).not.toContainText("0.5");
  await expect(sorts(page)).toContainText("✓ a lattice");
  await expect(sorts(page).locator(".added")).toHaveCount(0);
  await expect(mark(sorts(page), "arc 0 horror → thriller")).toHaveClass(/faint/);
  expect(await source(page)).toBe(text);
  await button(page, "Share").click();
  await expect(page.getByRole("dialog")).toContainText("Link copied");
  const other = await context.newPage();
  await open(other, await page.evaluate(() => navigator.clipboard.readText()));
  await expect(toggle(other)).not.toBeChecked();
  await expect(answer(other)).toContainText("slasher is not below thriller");
  await toggle(other).press("Space");
  await expect(answer(other)).toContainText("degree 0.5");
});
