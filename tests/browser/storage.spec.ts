import { readFileSync, truncateSync, writeFileSync } from "node:fs";
import type { Locator, Page } from "@playwright/test";
import { answer, button, card, editor, open, openFile, settled, source, write } from "./page";
import { expect, test } from "./support";

const item = (page: Page, name: string | RegExp): Locator => page.getByRole("menuitem", { name });
const stored = (page: Page): Promise<string[]> =>
  page.evaluate(() => Object.keys(localStorage).map((key) => (localStorage.getItem(key) ?? "").replace(/.*\n/, "")).sort());

async function choose(page: Page, name: string | RegExp): Promise<void> {
  await button(page, "File").click();
  await item(page, name).click();
}

test("work survives a reload and a new visit, and New starts another entry", async ({ page, context }) => {
  await open(page);
  expect(await stored(page)).toEqual([]);
  await write(page, "% First\na.");
  await expect(card(page, "Text")).toContainText("saved in this browser");
  await choose(page, "New");
  await expect(button(page, "Undo")).toBeDisabled();
  await write(page, "% Second\nb.");
  await choose(page, /^First just now/);
  await expect(editor(page)).toContainText("First");
  await page.reload();
  await expect(editor(page)).toContainText("First");
  const later = await context.newPage();
  await open(later);
  await expect(editor(later)).toContainText("Second");
  expect(await stored(later)).toEqual(["% First\na.", "% Second\nb."]);
});

test("two tabs on one document each keep their own", async ({ page, context }) => {
  await open(page);
  await write(page, "one.");
  const other = await context.newPage();
  await open(other);
  await write(other, "two.");
  await expect.poll(() => stored(page)).toEqual(["one.", "two."]);
  await page.reload();
  await expect(editor(page)).toContainText("one.");
  await write(page, "three.");
  await other.reload();
  await expect(editor(other)).toContainText("two.");
  expect(await stored(page)).toEqual(["three.", "two."]);
});

test("the menu works by keyboard, and asks before it removes", async ({ page }) => {
  await open(page);
  await write(page, "old.");
  await button(page, "File").focus();
  await page.keyboard.press("ArrowDown");
  await expect(item(page, "New")).toBeFocused();
  await page.keyboard.press("s");
  await expect(item(page, "Save as .osf")).toBeFocused();
  await page.keyboard.press("Escape");
  await expect(button(page, "File")).toBeFocused();
  for (const agrees of [false, true]) {
    page.once("dialog", (dialog) => void (agrees ? dialog.accept() : dialog.dismiss()));
    await page.keyboard.press("Enter");
    await page.keyboard.press("ArrowUp");
    await expect(item(page, "Remove old.")).toBeFocused();
    await page.keyboard.press("Enter");
    expect(await stored(page)).toEqual(agrees ? [] : ["old."]);
  }
  await expect(editor(page)).not.toContainText("old.");
  await button(page, "File").click();
  await answer(page).or(page.locator(".empty")).first().click();
  await expect(page.getByRole("menu")).toHaveCount(0);
});

test("files are opened, dropped and saved, and earlier work stays", async ({ page }, info) => {
  const text = "café < pet (0.7).\ncafé <= pet.\n";
  await open(page);
  await write(page, "mine.");
  for (let round = 0; round < 2; round++) await openFile(page, "pets.osf", Buffer.from(`\uFEFF${text.replaceAll("\n", "\r\n")}`, "utf16le"));
  await expect(answer(page)).toContainText("degree 0.7");
  const saving = page.waitForEvent("download");
  await page.keyboard.press("ControlOrMeta+s");
  const download = await saving;
  expect([download.suggestedFilename(), readFileSync(await download.path(), "utf8")]).toEqual(["pets.osf", text]);

  writeFileSync(info.outputPath("dropped.osf"), "dropped.");
  const [session, box] = [await page.context().newCDPSession(page), await editor(page).boundingBox()];
  const data = { items: [], files: [info.outputPath("dropped.osf")], dragOperationsMask: 1 };
  for (const type of ["dragEnter", "dragOver", "drop"] as const) {
    await session.send("Input.dispatchDragEvent", { type, x: (box?.x ?? 0) + 20, y: (box?.y ?? 0) + 10, data });
  }
  await expect.poll(() => stored(page)).toEqual([text, "dropped.", "mine."]);
  const chooser = page.waitForEvent("filechooser");
  // A round trip, so that the browser is listening before the key goes down.
  await editor(page).click();
  await page.keyboard.press("ControlOrMeta+o");
  await chooser;
});

test("a binary file and one over the limit are refused", async ({ page }, info) => {
  await open(page);
  await openFile(page, "pets.osf", Buffer.from("PK\u0003\u0004\0 and the rest of an archive"));
  await expect(page.getByRole("alert")).toContainText("“pets.osf” was not opened: the file is not text");
  writeFileSync(info.outputPath("huge.osf"), "");
  truncateSync(info.outputPath("huge.osf"), 2 ** 28 + 1);
  await openFile(page, info.outputPath("huge.osf"));
  await expect(page.getByRole("alert")).toContainText("256 MiB");
  await expect(answer(page)).toContainText("degree 0.4");
});

test("a large text is saved in a pause, or else when the page goes", async ({ page }) => {
  await page.clock.install();
  await open(page);
  await openFile(page, "pets.osf", Buffer.from("% a long comment\n".repeat(20_000)));
  await expect(card(page, "Text")).toContainText("saved in this browser");
  await page.clock.pauseAt(Date.now() + 60_000);
  await editor(page).focus();
  await page.keyboard.insertText("last.");
  await expect(card(page, "Text")).toContainText("saving…");
  await page.reload();
  await expect.poll(async () => (await stored(page)).map((text) => text.includes("last."))).toEqual([true]);
});

const obstacles = {
  disabled: () => Object.defineProperty(window, "localStorage", { get: () => { throw new DOMException("denied", "SecurityError"); } }),
  full: () => {
    for (let size = 2 ** 22, key = 0; size >= 1; key++) {
      try { localStorage.setItem(String(key), "x".repeat(size)); } catch { size /= 2; }
    }
  },
};
for (const [name, obstacle] of Object.entries(obstacles)) {
  test(`${name} storage gets a notice, and the work is held and guarded`, async ({ page }) => {
    await page.addInitScript(obstacle);
    await open(page);
    await write(page, "a < b (0.2). a <= b.");
    await expect(answer(page)).toContainText("degree 0.2");
    await expect(page.getByRole("alert")).toContainText("full or turned off");
    await expect(card(page, "Text")).toContainText("not saved");
    await choose(page, "New");
    await expect(page.getByRole("alert")).toContainText("An earlier document is not saved");
    const asking = page.waitForEvent("dialog");
    await page.close({ runBeforeUnload: true });
    expect((await asking).type()).toBe("beforeunload");
    await (await asking).dismiss();
    await button(page, "Go back to it").click();
    expect(await source(page)).toBe("a < b (0.2). a <= b.");
  });
}

for (const [fault, message] of [["for (;;);", "took too long"], ["throw new Error('crash');", "engine failed"]] as const) {
  test(`a document that makes the worker say “${message}” stays editable, also after a reload`, async ({ page }) => {
    // The real worker, except that a text with the word "poison" goes to a faulty one.
    await page.addInitScript((code) => {
      window.Worker = class extends Worker {
        faulty?: Worker;
        override postMessage(data: unknown): void {
          if (!(data instanceof Uint8Array && new TextDecoder().decode(data).includes("poison"))) { super.postMessage(data); return; }
          document.documentElement.dataset.poisoned = "";
          this.faulty = new Worker(URL.createObjectURL(new Blob([code])));
          this.faulty.onerror = (event) => { event.preventDefault(); this.dispatchEvent(new Event("error")); };
        }
        override terminate(): void { this.faulty?.terminate(); super.terminate(); }
      };
    }, fault);
    await page.clock.install();
    await open(page);
    await editor(page).focus();
    await page.keyboard.insertText("poison.\n");
    for (const isReloaded of [false, true]) {
      if (isReloaded) await page.reload();
      await expect(editor(page)).toContainText("poison.");
      // The run's time limit is set by the time that the text is sent.
      await expect(page.locator("html")).toHaveAttribute("data-poisoned");
      if (message === "took too long") await page.clock.fastForward(11_000);
      await expect(page.getByRole("alert")).toBeVisible();
      await expect(page.getByRole("alert")).toContainText(message);
    }
    await write(page, "a < b (0.2). a <= b.");
    await settled(page);
    await expect(answer(page)).toContainText("degree 0.2");
    await expect(page.getByRole("alert")).toHaveCount(0);
  });
}
