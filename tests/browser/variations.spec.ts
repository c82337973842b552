// T-norms, thresholds, joins, partial features, negation and full similarity.
import { readFile } from "node:fs/promises";
import type { Locator, Page } from "@playwright/test";
import { carry, centre, drop, sort, sorts, tools } from "./lattice";
import { answer, button, card, choose, lit, open, settled, showView, source, write } from "./page";
import { expect, test } from "./support";

const PATHS = "% Paths\na < b (0.6), c (0.8), d (0.35).\nb < d (0.6).\nc < d (0.5).\na <= d.";
const FILMS = "slasher < horror, thriller (0.5).\nheist < thriller (0.8).\n{halloween} < slasher. {rififi} < heist.\nrififi.by = dassin.\n";

const using = (statement: string): string => PATHS.replace("\n", `\nuse ${statement}.\n`);
const litArcs = async (page: Page): Promise<string[]> => (await lit(sorts(page))).filter((id) => id.startsWith("arc"));
const rows = (view: Locator): Locator => view.getByRole("table").first().getByRole("row");

async function logic(page: Page, item: RegExp): Promise<void> {
  await choose(page, "Logic", item);
  await settled(page);
}

test.beforeEach(({ page }) => open(page));

test("the Logic menu writes the t-norm, which changes the degree and the lit path, and is undone", async ({ page }) => {
  await write(page, PATHS);
  await expect.poll(() => litArcs(page)).toEqual(["arc 0 a → b", "arc 0 b → d"]);
  await logic(page, /^Product/);
  await expect(answer(page)).toContainText("0.8 × 0.5 = 0.4");
  await expect.poll(() => litArcs(page)).toEqual(["arc 0 a → c", "arc 0 c → d"]);
  await logic(page, /^Łukasiewicz/);
  await expect(answer(page)).toContainText("degree 0.35");
  expect(await source(page)).toBe(using("lukasiewicz"));

  await button(page, "Logic").click();
  await expect(page.getByRole("menuitem", { name: /✓/ })).toHaveText(/^Łukasiewicz/);
  await expect(page.getByRole("menu")).toBeInViewport({ ratio: 1 });
  await page.keyboard.press("Escape");
  await button(page, "Undo").click();
  await expect(answer(page)).toContainText("degree 0.4");
  expect(await source(page)).toBe(using("product"));
});

test("the comparison has each t-norm's winning path, and a click takes one", async ({ page }) => {
  await write(page, PATHS);
  await logic(page, /^Compare the three/);
  const view = page.getByRole("tabpanel", { name: "T-norms" });
  await expect(rows(view)).toHaveText([/T-norm/, /Minimum.*≼ b.*0\.6$/, /Product.*≼ c.*0\.4$/, /Łukasiewicz.*0\.35$/]);
  await expect(view.locator(".node", { hasText: ":" })).toHaveText(["Minimum: 0.6", "Product: 0.4", "Łukasiewicz: 0.35"]);
  await rows(view).last().getByText("0.35").last().hover();
  await expect.poll(() => litArcs(page)).toEqual(["arc 0 a → d"]);
  await button(view, "Product").click();
  await expect(view.locator("tr.selected")).toContainText("Product");
  await expect(answer(page)).toContainText("degree 0.4");
  expect(await source(page)).toBe(using("product"));
});

test("the slider writes the threshold, follows the text, and at 0 removes the statement", async ({ page }) => {
  const text = `${FILMS}find thriller.`;
  await write(page, text);
  const slider = page.getByRole("slider", { name: "Threshold" });
  const box = await slider.boundingBox();
  if (!box) throw new Error("the slider is not on show");
  const middle = await centre(slider);
  await carry(page, { ...middle, x: box.x + 8 }, { ...middle, x: box.x + box.width * 0.65 });
  await drop(page);
  await expect(answer(page)).toContainText("{0.8/rififi}");
  expect(await source(page)).toBe(`use threshold ${await slider.inputValue()}.\n${text}`);
  // A drag is one step to undo.
  await button(page, "Undo").click();
  await expect(slider).toHaveValue("0");
  expect(await source(page)).toBe(text);

  await write(page, `use threshold 0.5.\n${text}`);
  await expect(slider).toHaveValue("0.5");
  await slider.press("ArrowRight");
  await expect(answer(page)).toContainText("the threshold 0.55 drops 1 object");
  await slider.press("Home");
  await expect(answer(page)).toContainText("2 objects");
  expect(await source(page)).toBe(text);
});

test("a join of sorts lights both paths, and two selected sorts show theirs", async ({ page }) => {
  await write(page, `${FILMS}join slasher, heist.`);
  await expect(answer(page).locator(".formula")).toHaveText("thriller");
  await expect.poll(() => litArcs(page)).toEqual(["arc 0 heist → thriller", "arc 0 slasher → thriller"]);
  await sort(page, "slasher").click();
  await sort(page, "heist").click({ modifiers: ["Shift"] });
  await expect(tools(page)).toContainText("Join: thriller");
});

test("a join is drawn in rows and as graphs, has its degrees, and is exported", async ({ page }) => {
  await open(page, "./#example.join");
  const view = page.getByRole("tabpanel", { name: "Homomorphisms" });
  for (const form of ["Graphs", "Rows"]) {
    await button(page, form).click();
    await settled(page);
    await expect(view.locator("figure")).toContainText("G(ψ), the join");
    await expect(view.locator(".label.weakest")).toHaveAccessibleName("dog ≼ canine 0.8");
    await expect(view.locator(".node.faint")).toHaveText("cat");
  }
  for (const [format, part] of [[/^SVG/, ">canine<"], [/^TikZ/, String.raw`\osfsort{canine}`]] as const) {
    const [download] = await Promise.all([page.waitForEvent("download"), choose(card(page, "Answer"), "Export", format)]);
    expect(await readFile(await download.path(), "utf8")).toContain(part);
  }
  await expect(await showView(page, "Degrees")).toContainText("β = min(β₁, β₂) = 0.8");
});

test("a join past the limit is refused, and the page goes on", async ({ page }) => {
  const cycle = (length: number): string => `X:s${"(f -> s".repeat(length - 1)}(f -> X${")".repeat(length)}`;
  await write(page, `s < top.\ns.\njoin ${cycle(997)},\n${cycle(991)}.`);
  await expect(answer(page)).toContainText("limit of 500,000 nodes and features");
  await expect(card(page, "Text")).toContainText(/line 3.*Shorten a cycle/);
  await button(page, "Previous query").click();
  await expect(answer(page)).toContainText("degree 1");
});

test("partial features are switched on and off, and the missing value is drawn", async ({ page }) => {
  const text = "movie < top.\nmovie <= movie(by -> top).";
  await write(page, text);
  await expect(answer(page)).toContainText("degree 1");
  await logic(page, /^Partial features/);
  await expect(answer(page)).toContainText("ψ₂ demands a value at by");
  await expect(page.getByRole("tabpanel").locator(".node.bad", { hasText: "no value" })).toBeVisible();
  await logic(page, /^Partial features ✓/);
  await expect(answer(page)).toContainText("degree 1");
  expect(await source(page)).toBe(text);
});

test("a negation gives the reason for each object's degree", async ({ page }) => {
  await write(page, `${FILMS}find horror & not thriller.`);
  const view = page.getByRole("tabpanel", { name: "Ranking" });
  await expect(view.getByRole("row", { name: /halloween/ })).toContainText("min(1, 1 − 0.5)");
  await expect(view).toContainText("by the negated ψ₂: it is in thriller to 0.5");
  await button(view, "rififi").click();
  await expect(view).toContainText("rififi does not match: it is not in horror");
  await expect(view.locator("figure")).toContainText("negated");
});

test("an answer that wants full similarity offers it, and the added sort is drawn", async ({ page }) => {
  const text = "taxi, bus < vehicle.\ntaxi ~ bus (0.4).\ntaxi & bus.";
  await write(page, text);
  await expect(answer(page)).toContainText("no unifier");
  await button(answer(page), "Add use full_similarity").click();
  await expect(answer(page)).toContainText("degree 0.4");
  await expect(button(answer(page), /^Add use/)).toHaveCount(0);
  await expect(sort(page, "'taxi~bus'")).toHaveClass(/added/);
  expect(await source(page)).toBe(`use full_similarity.\n${text}`);
  await logic(page, /^Full similarity ✓/);
  await expect(answer(page)).toContainText("no unifier");
});

test("a setting is completed, and a misspelt one has a fix", async ({ page }) => {
  await write(page, `${PATHS}\n`);
  await page.keyboard.type("use lu");
  await expect(page.getByRole("option")).toHaveText([/lukasiewicz/]);
  await page.keyboard.press("Tab");
  await page.keyboard.type(".");
  await expect(answer(page)).toContainText("degree 0.35");
  await write(page, using("prodcut"));
  await button(card(page, "Text"), "Write product").click();
  await expect(answer(page)).toContainText("degree 0.4");
});
