import { answer, card, editor, lit, mark, open, settled, showView, write } from "./page";
import { expect, test } from "./support";

test.beforeEach(({ page }) => open(page));

test("the first visit shows the paper's last example, answered", async ({ page }) => {
  await expect(page.getByRole("status")).toContainText("Z₀:q(f → s(g → Z₀, h → r))");
  await expect(answer(page)).toContainText("degree 0.4");
  await expect(answer(page)).toContainText("min(β₁ 0.4, β₂ 0.5); the weakest link is s ≼ v");
  await expect(page.locator(".short-answer")).toHaveText(["q(…)  0.4", "q  0.5", "0.5"]);
  await expect(card(page, "Sorts").locator(".node")).toHaveCount(7);
  await expect(mark(page, "label 0 s → v")).toHaveText("0.4");
});

test("the cursor chooses the query, and the answer follows the typing", async ({ page }) => {
  await editor(page).getByText("q <= v.").click();
  await expect(answer(page)).toContainText("q ≼ v");
  await page.keyboard.press("ControlOrMeta+End");
  await page.keyboard.type("p & u.");
  await expect(answer(page)).toContainText("degree 0.8");
  await expect(page.locator(".short-answer").last()).toHaveText("p  0.8");
});

test("the homomorphisms have an arrow for each tag, and the weakest is marked", async ({ page }) => {
  const view = page.getByRole("tabpanel");
  await expect(view.locator(".label").filter({ hasText: "≼" })).toHaveText([
    "q ≼ u  0.7", "s ≼ v  0.4", "r ≼ r  1", "q ≼ v  0.5", "s ≼ u  0.7", "q ≼ t  0.6",
  ]);
  await expect(view.locator(".label.weakest")).toHaveText("s ≼ v  0.4");
});

test("the result is shown as a graph, a matrix, a term and a clause, and its degrees are derived", async ({ page }) => {
  const graph = await showView(page, "Graph");
  await expect(graph.locator(".node")).toHaveText(["q", "s", "r"]);
  await expect(mark(graph, "node Z0").locator("rect.shape")).toHaveCount(2);
  await page.keyboard.press("ArrowRight");
  await expect(page.getByRole("tabpanel", { name: "Matrix (AVM)" }).locator(".node")).toHaveText(["1", "1"]);
  await expect(await showView(page, "Term and clause")).toContainText("Z₀:q & Z₀.f ≐ Z₁ & Z₁:s & Z₁.g ≐ Z₀ & Z₁.h ≐ Z₂ & Z₂:r");
  const degrees = await showView(page, "Degrees");
  await expect(degrees).toContainText("β₁ = min(0.7, 0.4, 1) = 0.4");
  await expect(degrees).toContainText("β = min(β₁, β₂) = 0.4");
});

test("a degree lights up its path and the weakest edge, by pointer and by focus", async ({ page }) => {
  const lattice = card(page, "Sorts");
  expect(await lit(lattice)).toEqual(["arc 0 s → v", "label 0 s → v", "node s", "node v"]);
  await page.getByRole("tabpanel").getByRole("img", { name: "q ≼ u 0.7" }).hover();
  expect(await lit(lattice)).toEqual(["arc 0 q → s", "arc 0 s → u", "label 0 q → s", "label 0 s → u", "node q", "node s", "node u"]);
  expect(await lit(lattice, "--weakest-fill")).toEqual(["arc 0 s → u", "label 0 s → u"]);
  await (await showView(page, "Degrees")).getByRole("row", { name: /q ≼ t/ }).locator("[data-lights]").last().focus();
  expect(await lit(lattice)).toContain("arc 0 q → t");
});

test("a tag in the text lights up in the clause and the graphs", async ({ page }) => {
  await editor(page).getByText("Y1").hover();
  expect(await lit(page.getByRole("tabpanel"))).toEqual(["node 1 Y1"]);
  const trace = await showView(page, "Trace");
  await editor(page).getByText("Y1").hover();
  expect(await lit(trace)).toEqual(["node Y1", "note Y1"]);
  await expect(page.getByRole("list", { name: "Clause" }).getByText("Y₁").first()).not.toHaveCSS("background-color", "rgba(0, 0, 0, 0)");
});

test("the arrow keys walk through a figure", async ({ page }) => {
  const graph = await showView(page, "Graph");
  await graph.getByRole("figure").focus();
  await page.keyboard.press("ArrowRight");
  await expect(mark(graph, "node Z0")).toBeFocused();
  await page.keyboard.press("ArrowRight");
  await expect(mark(graph, "label 0 Z0 → Z1").or(mark(graph, "label 0 Z1 → Z0")).and(page.locator(":focus"))).toBeVisible();
  await page.keyboard.press("ArrowRight");
  await expect(mark(graph, "node Z1")).toBeFocused();
});

test("every bot and every 0 says why", async ({ page }) => {
  const sorts = "cat, dog < pet.\n";
  await write(page, `${sorts}pet(friend -> cat) & pet(friend -> dog).`);
  await expect(answer(page)).toContainText("no unifier");
  await expect(answer(page)).toContainText("at friend, cat and dog have no common subsort");
  await expect(answer(page)).not.toContainText("degree 1");
  await expect(page.getByRole("tabpanel").locator(".node.bad")).toHaveText(["cat", "dog"]);
  await write(page, `${sorts}pet(f -> cat, g -> cat) <= pet(f -> X, g -> X).`);
  await expect(answer(page)).toContainText("degree 0");
  await expect(answer(page)).toContainText("ψ₂ needs f and g to be one node");
  await write(page, `${sorts}pet(f -> cat) <= pet(f -> dog).`);
  await expect(answer(page)).toContainText("at f, cat is not below dog");
});

test("a meet that is not unique is a disjunction, and a clause is solved", async ({ page }) => {
  await write(page, "cat, dog < pet, mammal (0.9).\npet & mammal.");
  await expect(answer(page)).toContainText("{cat, dog}");
  await page.keyboard.insertText("\nX:pet & X.f = Y & X = Y & Y:cat.");
  await expect(answer(page)).toContainText("X:cat & X.f ≐ X & X ≐ Y");
});

test("markup in a name stays text", async ({ page }) => {
  await write(page, "'<img src=x>' < '\"]{}</style>' (0.5).\n'<img src=x>' <= '\"]{}</style>'.");
  await expect(card(page, "Sorts").getByRole("img", { name: "<img src=x>", exact: true })).toBeVisible();
  await expect(page.locator("main img:not(.cm-widgetBuffer)")).toHaveCount(0);
  expect(await lit(card(page, "Sorts"))).toHaveLength(4);
});

test("an empty document says how to begin", async ({ page }) => {
  await write(page, "");
  await settled(page);
  await expect(answer(page)).toContainText("No query yet");
});
