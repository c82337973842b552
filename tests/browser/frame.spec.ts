// The window: its panes, the first visit, Help, the theme and Present.
import type { Page } from "@playwright/test";
import { carry, centre, drop, sorts } from "./lattice";
import { answer, button, card, editor, linkTo, open, settled, showView, write } from "./page";
import { boxOf, illegible } from "./pictures";
import { expect, test, textOf } from "./support";

const FILM = textOf("tests/legibility/film.osf");

async function reload(page: Page): Promise<void> {
  await page.reload();
  await settled(page);
}

test("the panes are resized by mouse and keys, and remembered", async ({ page }) => {
  await open(page);
  const [across, down] = ["Width of the source", "Height of the sorts"].map((name) => page.getByRole("separator", { name }));
  const [first, grip] = [await boxOf(sorts(page)), await centre(across)];
  await carry(page, grip, { ...grip, x: grip.x + 150 });
  await drop(page);
  expect(Math.abs((await centre(across)).x - grip.x - 150)).toBeLessThan(8);
  for (let time = 0; time < 4; time++) await down.press("ArrowUp");
  await settled(page);
  const chosen = await boxOf(sorts(page));
  expect(chosen.height).toBeLessThan(first.height - 50);
  await reload(page);
  for (const side of ["width", "height"] as const) expect(Math.abs((await boxOf(sorts(page)))[side] - chosen[side])).toBeLessThan(2);
  await across.dblclick();
  await down.press("Enter");
  await expect.poll(() => boxOf(sorts(page))).toEqual(first);
});

test("the sorts, the document and the whole source fold, and stay folded", async ({ page }) => {
  await open(page);
  await button(page, "Fold the sorts").click();
  await reload(page);
  await expect(sorts(page).getByRole("figure")).toBeHidden();
  expect((await boxOf(card(page, "Text"))).height).toBeGreaterThan(520);
  await button(page, "Fold the document").click();
  await expect(editor(page)).toBeHidden();
  await expect(sorts(page).getByRole("figure")).toBeVisible();
  await button(page, "Unfold the document").click();
  await button(page, "Hide the source").click();
  await reload(page);
  expect((await boxOf(card(page, "Answer"))).width).toBeGreaterThan(1340);
  await expect((await showView(page, "Sorts")).locator(".node[tabindex]")).toHaveCount(7);
  await button(page, "Show the source").click();
  await expect(editor(page)).toBeVisible();
});

test("a long answer takes two lines, and is shown in full on request, broken by its structure", async ({ page }) => {
  await open(page, linkTo(FILM));
  expect((await boxOf(answer(page))).height).toBeLessThan(66);
  await expect(page.getByRole("status")).toContainText(/horror\(.*….*degree 0\.5.*slasher ≼ thriller/);
  await button(page, "Show all").click();
  await expect(answer(page)).toContainText("year → number)");
  const lines = (await answer(page).locator(".formula").innerText()).split("\n");
  expect(lines.length).toBeGreaterThan(3);
  expect(lines.filter((line) => /^\s*→|→\s*$/.test(line))).toEqual([]);
  await button(page, "Show less").click();
  await expect(answer(page)).toContainText("…");
});

test("on a narrow stage a lesson's table stands under its sorts, which stay a diagram", async ({ page }) => {
  await page.setViewportSize({ width: 900, height: 640 });
  await open(page, "./?embed#lesson.meets");
  const figure = await boxOf(sorts(page).getByRole("figure"));
  expect((await boxOf(page.getByRole("tabpanel").getByRole("table"))).y).toBeGreaterThan(figure.y + figure.height);
  await expect(button(page, "Outline")).toHaveAttribute("aria-pressed", "false");
});

test("the arrows beside the answer go from query to query", async ({ page }) => {
  await open(page);
  await button(page, "Next query").click();
  await expect(answer(page)).toContainText(/Query 2 of 3.*degree 0\.5/);
  await button(page, "Previous query").click();
  await expect(answer(page)).toContainText("degree 0.4");
});

test("a first visit says what this is and leads to the first lesson, and a later one does not", async ({ page }) => {
  await open(page);
  const welcome = page.getByRole("complementary", { name: "Welcome" });
  await expect(welcome).toContainText("fuzzy feature logic");
  expect((await boxOf(welcome)).height).toBeLessThan(32);
  await button(welcome, "Start here").click();
  await expect(card(page, "Lesson")).toContainText("Sorts and degrees");
  await open(page);
  await expect(welcome).toHaveCount(0);
});

test("Help has the syntax, the keys and a glossary, to which technical words lead", async ({ page }) => {
  await open(page);
  const help = page.getByRole("dialog", { name: "Help" });
  await button(page, "Help").click();
  await expect(help).toContainText("find t.");
  await help.getByRole("tab", { name: "Keys and gestures" }).click();
  await expect(help).toContainText("pinch");
  await button(help, "Close").click();
  for (const [address, word, entry] of [["./", "weakest link", "Degree"], ["./", "✓ a lattice", "Lattice"], ["./#lesson.unification", "unifier", "Unifier"]]) {
    await open(page, address);
    const link = page.getByRole("link", { name: word, exact: true }).first();
    await link.click();
    await expect(help.getByRole("heading", { name: entry, exact: true })).toBeFocused();
    await expect(help.getByRole("heading", { name: entry, exact: true })).toBeInViewport();
    await page.keyboard.press("Escape");
    await expect(link).toBeFocused();
  }
});

test("the switch for light and dark overrules the system, and is remembered", async ({ page }) => {
  await page.emulateMedia({ colorScheme: "dark" });
  await open(page);
  const dark = page.getByRole("switch", { name: "Dark" });
  await expect(dark).toBeChecked();
  await dark.click();
  await reload(page);
  await expect(answer(page)).toHaveCSS("background-color", "rgb(255, 255, 255)");
  await page.emulateMedia({ colorScheme: "light" });
  await dark.click();
  await expect(answer(page)).toHaveCSS("background-color", "rgb(23, 29, 41)");
});

test("Present gives one picture the whole projector, also a wide lattice", async ({ page }) => {
  await page.setViewportSize({ width: 1920, height: 1080 });
  await open(page, linkTo(FILM));
  await button(page, "Present").click();
  const expectFilled = async (view: string) => {
    const figure = (await showView(page, view)).getByRole("figure");
    await expect(page.getByRole("figure")).toHaveCount(1);
    const [room, picture] = [await boxOf(figure), await boxOf(figure.locator(".scene > g"))];
    expect([room.width, room.height > 900]).toEqual([1920, true]);
    expect(Math.max(picture.width / room.width, picture.height / room.height), view).toBeGreaterThan(0.85);
    await expect.poll(() => illegible(page)).toEqual([]);
  };
  for (const view of ["Homomorphisms", "Sorts"]) await expectFilled(view);
  await button(page, "Stop presenting").click();
  await write(page, Array.from({ length: 30 }, (_, n) => `kind_number_${n} < family_${n % 2} (0.5).`).join("\n"));
  await button(page, "Present").click();
  await expectFilled("Sorts");
});
