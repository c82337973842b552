import { answer, button, open, settled, showView, source, write } from "./page";
import { expect, test, textOf } from "./support";

const FILMS = textOf("www/examples/interpretation.osf").replace(/^(find|approx|describe) .*\n/gm, "");

test.beforeEach(({ page }) => open(page));

test("find ranks the objects, with a threshold, and explains each", async ({ page }) => {
  await write(page, `${FILMS}find X:thriller(directed_by -> Y:director).`);
  await expect(answer(page)).toContainText("{1/psycho, 0.5/halloween}");
  const view = page.getByRole("tabpanel", { name: "Ranking" });
  await button(view, "halloween").click();
  await expect(view).toContainText("X ↦ halloween, Y ↦ carpenter");
  await expect(view.getByRole("row", { name: /X:thriller/ })).toHaveText("X:thriller0.5");
  await expect(view.locator(".label.weakest")).toHaveText("thriller  0.5");
  await view.getByRole("slider").press("End");
  await expect(view).toContainText("1 object retrieved");
  await button(view, "hitchcock").click();
  await expect(view).toContainText("hitchcock does not match: it is not in thriller");
  await expect((await showView(page, "β-morphism")).locator(".node", { hasText: "null" })).toBeVisible();
});

test("a match through two missing features is marked", async ({ page }) => {
  await write(page, `${FILMS}find director(title -> X, directed_by -> X).`);
  await expect(page.getByRole("row", { name: /carpenter/ })).toContainText("only through null");
});

test("the membership table tells declared from implied, gives reasons, and is edited in place", async ({ page }) => {
  await write(page, FILMS);
  await expect(page.getByRole("tabpanel", { name: "Objects" }).locator(".node")).toHaveCount(6);
  const view = await showView(page, "Memberships");
  await button(view, "halloween in thriller: (0.5)").click();
  await expect(view).toContainText("so it is in thriller to min(1, 0.5) = 0.5");
  await button(view, "psycho in slasher: 0.7").click();
  await page.keyboard.type("0.4\n");
  await settled(page);
  await button(view, "halloween in movie: (1)").click();
  await page.keyboard.type("0.2\n");
  await expect(view).toContainText("halloween is in movie to degree 1, not 0.2 (condition 3)");
  await button(page, "Put halloween in movie (1)").click();
  await button(view, "carpenter in horror: ·").click();
  await page.keyboard.type("1\n");
  await expect(view).toContainText("carpenter is in director and in horror, but not in their meet ⊥ (condition 4)");
  await button(page, "Take carpenter out of horror").click();
  await expect(page.getByRole("list", { name: "Problems" })).toHaveCount(0);
  expect(await source(page)).toContain("{halloween, 0.4/psycho} < slasher.");
});

test("approx and describe draw the map and the sort that limits it, or the paths that rule it out", async ({ page }) => {
  const view = page.getByRole("tabpanel", { name: "β-morphism" });
  await write(page, `${FILMS}approx halloween, psycho.`);
  await expect(view.locator(".label.weakest")).toHaveText("slasher  1 → 0.7");
  await write(page, `${FILMS}describe psycho.`);
  await expect(answer(page)).toContainText("slasher(directed_by → director, title → string)");
  await expect(view.locator(".label.weakest")).toHaveText("thriller  1 → 0.5");
  await write(page, "a.f = c. a.g = c. b.f = c. b.g = d.\napprox a, b.");
  await expect(answer(page)).toContainText("from a, f and g are both c; from b they are c and d");
  await expect(view.locator(".label.bad").filter({ hasText: /^[fg]$/ })).toHaveCount(4);
});
