// What the releases stored and handed out, in tests/version1/ and tests/release2/.
import { sorts } from "./lattice";
import { answer, button, card, open, openFile, showView, source } from "./page";
import { expect, test, textOf } from "./support";

const read = (name: string, release = "version1"): string => textOf(`tests/${release}/${name}`);

test("saved work opens whole, with its lesson and its progress", async ({ page }) => {
  await page.addInitScript((entries) => Object.assign(localStorage, entries), JSON.parse(read("storage.json")));
  await open(page);
  expect(await source(page)).toBe(read("everything.osf"));
  await page.keyboard.press("ControlOrMeta+End");
  await page.locator(".cm-line", { hasText: "halloween <= thriller." }).click();
  await expect(card(page, "Exercise")).toContainText("✓ solved");
  await button(page, "File").click();
  await expect(page.getByRole("menu")).toContainText("everything.osf");
  await page.getByRole("menuitem", { name: /^Lesson: / }).click();
  await expect(card(page, "Lesson")).toContainText("Lesson 2 of");
});

test("a link restores its text, query, view, steps and switch, embedded too", async ({ page }) => {
  for (const parameter of ["", "?embed"]) {
    await open(page, `./${parameter}#${read("link.txt").trim().split("#")[1]}`);
    await expect(answer(page)).toContainText("M = giallo");
    await expect(page.getByRole("tabpanel", { name: "SLD tree" })).toContainText("likes(ann, M:halloween)");
    await expect(await showView(page, "Trace")).toContainText("step 2 of");
    await expect(sorts(page).getByRole("switch")).not.toBeChecked();
    await expect(button(page, "Share")).toHaveCount(parameter ? 0 : 1);
    expect(await source(page)).toBe(read("everything.osf"));
  }
});

test("every lesson and example keeps its link", async ({ page }) => {
  test.slow();
  for (const fragment of (read("fragments.txt") + read("fragments.txt", "release2")).trim().split("\n")) {
    await open(page, `./#${fragment}`);
    await expect(page).toHaveURL(new RegExp(`#${fragment}$`));
    await expect(page.getByRole("alert"), fragment).toHaveCount(0);
  }
});

for (const way of ["in the browser", "as a file"]) {
  test(`work that release 2 saved ${way} opens whole, with its lesson and its progress`, async ({ page }) => {
    if (way === "in the browser") await page.addInitScript((entries) => Object.assign(localStorage, entries), JSON.parse(read("storage.json", "release2")));
    await open(page);
    if (way === "as a file") {
      await openFile(page, "tests/release2/work.json");
      await expect(card(page, "Restored work")).toContainText("2 documents and 2 solved exercises");
      await button(page, "File").click();
      await page.getByRole("menuitem", { name: /^everything.osf/ }).click();
    }
    await expect(card(page, "Lesson")).toContainText("All that release 2 has added");
    expect(await source(page)).toBe(read("everything.osf", "release2"));
    await button(page, "Practice").click();
    await expect(button(page, /^degrees/)).toContainText("1 solved");
    if (way === "as a file") return;
    await expect(page.getByLabel("Public site")).toHaveValue("https://example.org/playground/");
    await expect(page.locator("html")).toHaveAttribute("data-theme", "dark");
    await expect(page.locator(".splitter").first()).toHaveAttribute("aria-valuenow", "34");
  });
}

test("a link of release 2 restores its form, or its view", async ({ page }) => {
  const [rows, narrowing] = read("links.txt", "release2").split("\n").map((link) => `./#${link.split("#")[1]}`);
  await open(page, rows);
  await expect(answer(page)).toContainText("degree 0.4");
  await expect(button(page, "Rows")).toHaveAttribute("aria-pressed", "true");
  await open(page, narrowing);
  await expect(page.getByRole("tabpanel", { name: "Narrowing" })).toBeVisible();
});
