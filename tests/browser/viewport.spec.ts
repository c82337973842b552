// What every picture can do: pan, zoom, fit, and change its form.
import { carry, centre, drop, enter, sort, sorts } from "./lattice";
import { button, card, linkTo, mark, open, settled, showView, source, write } from "./page";
import { boxOf, illegible } from "./pictures";
import { expect, test, textOf } from "./support";

const FILM = textOf("tests/legibility/film.osf");

for (const view of ["Homomorphisms", "Graph", "Matrix (AVM)", "Trace"]) {
  test(`${view} pans and zooms by mouse and keys, and fits again`, async ({ page }) => {
    await open(page);
    const figure = (await showView(page, view)).getByRole("figure");
    const picture = async () => boxOf(figure.locator(".scene > g"));
    const [home, room] = [await picture(), await boxOf(figure)];
    await carry(page, { x: room.x + 20, y: room.y + 20 }, { x: room.x + 80, y: room.y + 50 });
    await drop(page);
    expect((await picture()).x).toBeCloseTo(home.x + 60, 0);
    await page.mouse.wheel(0, -100);
    await expect.poll(async () => (await picture()).width).toBeGreaterThan(home.width * 1.1);
    await button(card(page, "Answer"), "Fit").click();
    await expect.poll(picture).toEqual(home);
    await figure.press("Control+ArrowRight");
    await expect.poll(async () => (await picture()).x).toBeLessThan(home.x - 50);
    await figure.press("-");
    await expect.poll(async () => (await picture()).width).toBeLessThan(home.width * 0.9);
    await figure.press("0");
    await expect.poll(picture).toEqual(home);
  });
}

test("in rows, nodes that correspond stand level with their degree between them, and a link keeps the form", async ({ page }) => {
  await open(page, linkTo(FILM));
  const view = page.getByRole("tabpanel");
  await expect(button(page, "Rows")).toHaveAttribute("aria-pressed", "true");
  const parts = [view.locator(".node", { hasText: "thriller" }), view.locator(".label.weakest"), view.locator(".node", { hasText: "slasher" })];
  const [written, degree, final] = await Promise.all(parts.map(centre));
  expect([written.x < degree.x, degree.x < final.x]).toEqual([true, true]);
  expect(Math.max(Math.abs(written.y - degree.y), Math.abs(final.y - degree.y))).toBeLessThan(1);
  await expect(parts[1]).toContainText("0.5");
  await button(page, "Graphs").click();
  await settled(page);
  await button(page, "Share").click();
  await open(page, page.url().replace("#", "?again#"));
  await expect(button(page, "Graphs")).toHaveAttribute("aria-pressed", "true");
  await expect(view.locator(".reference")).toHaveCount(0);
});

test("a picture that is too large keeps its size, shows that there is more, and Fit shows it all", async ({ page }) => {
  await open(page, linkTo(`a(${Array.from({ length: 70 }, (_, n) => `feature_${n} -> a`).join(", ")}).`, "view=matrix"));
  const view = page.getByRole("tabpanel");
  expect((await illegible(view)).filter((fault) => !fault.endsWith("out of sight"))).toEqual([]);
  await expect(button(view, "More above")).toHaveCount(0);
  await button(view, "More below").click();
  await expect(button(view, "More above")).toBeVisible();
  await button(card(page, "Answer"), "Fit").click();
  await expect(view.locator(".more")).toHaveCount(0);
});

test("the lattice drops ⊤ and ⊥ when they cost room, and shows them on request", async ({ page }) => {
  await open(page, linkTo(FILM));
  await expect(sort(page, "top")).toHaveCount(0);
  await button(page, "Show ⊤ and ⊥").click();
  await expect(sort(page, "top").or(sort(page, "bot"))).toHaveCount(2);
});

test("a wide taxonomy is an outline, in which it can be edited", async ({ page }) => {
  await open(page);
  await write(page, Array.from({ length: 16 }, (_, n) => `kind_number_${n} < thing (0.5).\n`).join(""));
  await expect(button(page, "Outline")).toHaveAttribute("aria-pressed", "true");
  expect(await illegible(sorts(page))).toEqual([]);
  await mark(sorts(page), "label 0 kind_number_3 → thing").click();
  await enter(page, "0.7");
  await sort(page, "kind_number_4").click();
  await page.keyboard.press("b");
  await enter(page, "cat");
  expect(await source(page)).toMatch(/kind_number_3 < thing \(0\.7\)[^@]*cat < kind_number_4\.\n$/);
  await button(page, "Outline").click();
  await expect(button(sorts(page), /^More to the/).first()).toBeVisible();
});

test("the SLD tree opens on the best proof at reading size, and its folds open", async ({ page }) => {
  const facts = Array.from({ length: 12 }, (_, n) => `a${n}, a${n + 12} < s. p(a${n}). q(a${n + 10}) with 0.${n ? 8 : 3}.`);
  await open(page, linkTo(`${facts.join("\n")}\n?- p(X), q(X).`, "view=tree"));
  const tree = page.getByRole("tabpanel");
  await expect(tree.locator(".node", { hasText: "✓ X = a11" })).toBeInViewport({ ratio: 1 });
  expect(await illegible(tree)).toEqual([]);
  const steps = async () => (await tree.locator(".node").allTextContents()).reduce((sum, text) => sum + Number(/(\d+)\s(failed\s)?steps/.exec(text)?.[1] ?? 1), -1);
  expect(await steps()).toBe(156);
  await tree.locator(".node", { hasText: /130.failed/ }).click();
  await expect(tree.locator(".node", { hasText: /130.failed/ })).toHaveCount(0);
  expect(await steps()).toBe(156);
});
