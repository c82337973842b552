import { button, mark, open, settled, showView, write } from "./page";
import { expect, test } from "./support";

test.beforeEach(({ page }) => open(page));

test("a click on a feature applies it, and a missing one leads to the trivial graph", async ({ page }) => {
  await (await showView(page, "Graph")).getByRole("button", { name: "h" }).click();
  const view = page.getByRole("tabpanel", { name: "Graph algebra" });
  await expect(view).toContainText("From the whole graph → f → h: the subgraph rooted at Z₂.");
  await expect(view.locator(".node")).toHaveText(["r"]);
  await expect(view.getByRole("row", { name: /^u/ })).toHaveText("u1");
  await view.locator("p", { hasText: "Missing here" }).getByRole("button", { name: "g" }).click();
  await expect(view).toContainText("the trivial graph");
  await expect(view.locator(".node")).toHaveText(["⊤"]);
  await expect(view.getByRole("row", { name: /^u/ })).toHaveText("u0");
  await button(view, "the whole graph").click();
  await settled(page);
  await mark(view, "label 0 Z0 → Z1").focus();
  await page.keyboard.press("Enter");
  await expect(mark(view, "node Z1").locator("rect.shape")).toHaveCount(2);
  await expect(view.getByRole("row", { name: /^v/ })).toHaveText("v0.4");
});

test("a subsumption shows its three readings together", async ({ page }) => {
  await write(page, "cat < pet (0.8).\nX:cat(likes -> X) <= pet(likes -> pet).");
  const view = await showView(page, "Three readings");
  for (const claim of ["ψ₁ ≼ ψ₂", "G(ψ₂) ⊑ G(ψ₁)", "φ(ψ₁) ⊨ φ(ψ₂)"]) await expect(view).toContainText(`${claim} to degree 0.8`);
  await expect(view).toContainText("X:cat & X.likes ≐ X");
  await expect(view.locator(".label.weakest")).toHaveCount(2);
});
