// What the first release stored and handed out, in tests/version1/.
import { readFileSync } from "node:fs";
import { sorts } from "./lattice";
import { answer, button, card, open, showView, source } from "./page";
import { expect, test } from "./support";

const read = (name: string): string => readFileSync(`tests/version1/${name}`, "utf8");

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
  for (const fragment of read("fragments.txt").trim().split("\n")) {
    await open(page, `./#${fragment}`);
    await expect(page).toHaveURL(new RegExp(`#${fragment}$`));
    await expect(page.getByRole("alert"), fragment).toHaveCount(0);
  }
});
