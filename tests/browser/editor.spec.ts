import { answer, button, card, editor, open, settled, source, write } from "./page";
import { expect, test } from "./support";

test.beforeEach(({ page }) => open(page));

test("the text has the colour code", async ({ page }) => {
  await write(page, "% é😀\ncat < pet (0.5).\nX:cat(name → pet).");
  await expect(editor(page).locator(".sort")).toHaveText(["cat", "pet", "cat", "pet"]);
  for (const [style, text] of [["comment", "% é😀"], ["degree", "0.5"], ["tag", "X"], ["feature", "name"]]) {
    await expect(editor(page).locator(`.${style}`)).toHaveText(text);
  }
});

test("a misspelt sort is underlined, and its fix can be undone", async ({ page }) => {
  await write(page, "% ψ😀\nslasher < thriller (0.5).\nslasher & triller.");
  await expect(page.locator(".cm-lintRange-warning")).toHaveText("triller");
  await expect(page.getByRole("list", { name: "Problems" })).toContainText("Did you mean thriller?");
  await button(page, "Write thriller").click();
  await expect(answer(page)).toContainText("degree 0.5");
  await expect(page.getByRole("list", { name: "Problems" })).toHaveCount(0);
  await button(page, "Undo").click();
  expect(await source(page)).toContain("& triller.");
  await button(page, "Redo").click();
  expect(await source(page)).toContain("& thriller.");
});

test("pointing at an underline offers the fix too", async ({ page }) => {
  await write(page, "cat < pet\ncat & pet.");
  await page.locator(".cm-lintRange-error").hover();
  await page.locator(".cm-tooltip-lint").getByRole("button", { name: /Add the full stop/ }).click();
  expect(await source(page)).toBe("cat < pet.\ncat & pet.");
});

test("sorts and features are completed", async ({ page }) => {
  await write(page, "slasher < movie.\nmovie(directed_by -> top).\n");
  for (const [typed, name] of [["sl", "slasher"], ["(di", "directed_by"]]) {
    await page.keyboard.type(typed);
    await expect(page.getByRole("option")).toHaveText([new RegExp(name)]);
    await page.keyboard.press("Tab");
  }
  expect(await source(page)).toMatch(/\nslasher\(directed_by$/);
});

test("a name is the same however its accents were typed", async ({ page }) => {
  await write(page, "caf\u00e9 < place (0.7).\n\u0915\u093f < caf\u00e9.\n\u0915\u093f & cafe\u0301 & place.");
  await expect(answer(page)).toContainText("degree 0.7");
  await expect(page.locator(".problems")).toHaveCount(0);
});

test("half-typed text keeps the last pictures, dimmed", async ({ page }) => {
  await page.locator(".cm-line").filter({ hasText: "& X0" }).click();
  await page.keyboard.press("End");
  await page.keyboard.press("Backspace");
  await page.keyboard.press("Backspace");
  await expect(page.locator(".cm-lintRange-error")).not.toHaveCount(0);
  await expect(card(page, "Answer")).toHaveClass(/stale/);
  await expect(answer(page)).toContainText("degree 0.4");
  await page.keyboard.type(").");
  await expect(card(page, "Answer")).not.toHaveClass(/stale/);
});

test("names are compared in NFC", async ({ page }) => {
  await write(page, "caf\u00e9 < drink (0.5).\ncafe\u0301 <= drink.");
  await expect(answer(page)).toContainText("degree 0.5");
});

test("typing over everything leaves none of the answers in the text", async ({ page }) => {
  await open(page);
  await write(page, "c < b (0.5).\nb & c.");
  await page.keyboard.press("ControlOrMeta+a");
  await page.keyboard.insertText(" ");
  await expect(answer(page)).toContainText("No query yet");
  expect((await source(page)).trim()).toBe("");
});

test("the usual keys edit lines", async ({ page }) => {
  await open(page);
  await write(page, "    a.");
  for (const key of ["Enter", "Backspace", "B", "Shift+Enter", "C", "Alt+ArrowUp", "ControlOrMeta+/"]) await page.keyboard.press(key);
  expect(await source(page)).toBe("    a.\n  % C\n  B");
});

test("Format breaks long terms, keeps comments and positions, and is one step of the history", async ({ page }) => {
  const text = "c<a(0.5),b. % why\na(first_feature->a(inner->b),second_feature->b,third->a)&b.\n%@ c 0 90\n";
  await write(page, text);
  await button(page, "Format").click();
  await settled(page);
  expect(await source(page)).toBe("c < a (0.5), b. % why\na(\n  first_feature -> a(inner -> b),\n  second_feature -> b, third -> a)\n& b.\n%@ c 0 90\n");
  await expect(answer(page)).toContainText("degree 0.5");
  await button(page, "Undo").click();
  expect(await source(page)).toBe(text);
});
