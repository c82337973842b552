// Other systems and layouts, as far as Chromium can stand in for them.
import type { Page } from "@playwright/test";
import { centre, sort, sorts, statements } from "./lattice";
import { button, card, choose, editor, linkTo, open, settled, write } from "./page";
import { expect, test } from "./support";

const PETS = "cat < pet (0.9).\ncat & pet.";
const lines = (page: Page): Promise<string[]> => page.locator(".cm-line").allTextContents();

test.describe("on a Mac", () => {
  test.beforeEach(async ({ page }) => {
    await page.addInitScript(() => Object.defineProperty(navigator, "platform", { value: "MacIntel" }));
    await open(page, linkTo(PETS));
  });

  test("menus, hints, Help and lessons name its keys", async ({ page }) => {
    await button(page, "File").click();
    await expect(page.getByRole("menuitem", { name: "Open…" })).toContainText("⌘O");
    await page.keyboard.press("Escape");
    await sort(page, "cat").click();
    await expect(sorts(page)).toContainText("Option+arrows pan");
    await button(page, "Help").click();
    await page.getByRole("tab", { name: "Keys" }).click();
    await expect(page.getByRole("dialog")).toContainText("⌘Z and ⇧⌘Z");
    expect(await page.locator("body").textContent()).not.toMatch(/Ctrl|Alt\+/);
  });

  test("Option with an arrow pans, and with Escape completes a name", async ({ page }) => {
    await sort(page, "cat").click();
    const before = await centre(sort(page, "cat"));
    await page.keyboard.press("Alt+ArrowRight");
    await expect.poll(async () => (await centre(sort(page, "cat"))).x).toBeLessThan(before.x - 50);
    await editor(page).click();
    await page.keyboard.press("Meta+ArrowDown");
    await page.keyboard.type("\nca");
    await expect(page.getByRole("option", { name: "cat" })).toBeVisible();
    await page.keyboard.press("Escape");
    await expect(page.getByRole("option")).toHaveCount(0);
    await page.keyboard.press("Alt+Escape");
    await expect(page.getByRole("option", { name: "cat" })).toBeVisible();
  });

  test("⌘O and Ctrl+O open a file, and leave the text alone", async ({ page }) => {
    const before = await lines(page);
    for (const keys of ["Meta+o", "Control+o"]) {
      const chooser = page.waitForEvent("filechooser");
      await editor(page).click();
      await page.keyboard.press(keys);
      await chooser;
      await settled(page);
      expect(await lines(page)).toEqual(before);
    }
  });

  test("Ctrl+click starts no drag", async ({ page }) => {
    for (const target of [sort(page, "cat"), page.getByRole("separator", { name: "Width of the source" })]) {
      const start = await centre(target);
      await page.mouse.move(start.x, start.y);
      await page.keyboard.down("Control");
      await page.mouse.down();
      await page.keyboard.up("Control");
      await page.mouse.move(start.x + 80, start.y + 10, { steps: 4 });
      await settled(page);
      expect(await centre(target)).toEqual(start);
      await page.mouse.up();
    }
  });
});

test("a drag whose release the page has missed ends at the next move", async ({ page }) => {
  await open(page, linkTo(PETS));
  const [session, start] = [await page.context().newCDPSession(page), await centre(sort(page, "cat"))];
  await session.send("Input.dispatchMouseEvent", { type: "mousePressed", ...start, button: "left", buttons: 1, clickCount: 1 });
  await session.send("Input.dispatchMouseEvent", { type: "mouseMoved", x: start.x + 60, y: start.y, button: "left", buttons: 1 });
  await expect.poll(async () => (await centre(sort(page, "cat"))).x).toBeGreaterThan(start.x + 40);
  await session.send("Input.dispatchMouseEvent", { type: "mouseMoved", x: start.x + 70, y: start.y, buttons: 0 });
  await expect.poll(async () => (await centre(sort(page, "cat"))).x).toBeLessThan(start.x + 20);
  await expect(button(page, "Undo")).toBeDisabled();
});

const CONTROL = 2;

/** Presses the key with a Latin letter, on a layout that makes another of it. */
async function strike(page: Page, latin: string, key: string, modifiers = 0): Promise<void> {
  const session = await page.context().newCDPSession(page);
  const event = { key, code: `Key${latin}`, windowsVirtualKeyCode: (/[a-z]/.test(key) ? key.toUpperCase() : latin).charCodeAt(0), modifiers };
  await session.send("Input.dispatchKeyEvent", { ...event, type: "keyDown", text: modifiers ? undefined : key });
  await session.send("Input.dispatchKeyEvent", { ...event, type: "keyUp" });
}

for (const [layout, keys] of Object.entries({ Russian: { B: "и", N: "т", S: "ы", Y: "н", Z: "я" }, Greek: { B: "β", N: "ν", S: "σ", Y: "υ", Z: "ζ" } })) {
  test(`on a ${layout} layout the lattice's letters, undo and saving work, and names are typed as they are`, async ({ page }) => {
    await open(page, linkTo("cat < pet."));
    await sort(page, "cat").click();
    for (const latin of ["B", "N", "S"] as const) await strike(page, latin, keys[latin]);
    await page.keyboard.press("Enter");
    const added = sort(page, keys.N + keys.S);
    await expect(added).toBeVisible();
    await settled(page);
    await strike(page, "Z", keys.Z, CONTROL);
    await expect(added).toHaveCount(0);
    await strike(page, "Y", keys.Y, CONTROL);
    await expect(added).toBeVisible();
    expect(await statements(page)).toBe(`cat < pet.\n${keys.N}${keys.S} < cat.`);
    await strike(page, "Z", keys.Z, CONTROL);
    await expect(added).toHaveCount(0);
    await Promise.all([page.waitForEvent("download"), strike(page, "S", keys.S, CONTROL)]);
  });
}

test("a Latin layout keeps its own letters: on a French one, undo is where Z is printed", async ({ page }) => {
  await open(page, linkTo("cat < pet."));
  await write(page, "dog < pet.");
  await sort(page, "dog").click();
  await strike(page, "Z", "w", CONTROL);
  await settled(page);
  await expect(sort(page, "dog")).toBeVisible();
  await strike(page, "W", "z", CONTROL);
  await expect(sort(page, "dog")).toHaveCount(0);
});

test("the browser is asked to keep the storage once there is work in it", async ({ page }) => {
  let asked = 0;
  await page.exposeFunction("persist", () => ++asked < 0);
  await page.addInitScript("navigator.storage.persist = () => persist()");
  await open(page);
  expect(asked).toBe(0);
  await write(page, "mine.");
  await choose(page, "File", "New");
  await write(page, "more.");
  await expect.poll(() => asked).toBe(1);
  await expect(card(page, "Saved work")).toHaveCount(0);
});

test.describe("on an iPhone", () => {
  test.use({
    userAgent: "Mozilla/5.0 (iPhone; CPU iPhone OS 18_5 like Mac OS X) AppleWebKit/605.1.15 (KHTML, like Gecko) Version/18.5 Mobile/15E148 Safari/604.1",
    viewport: { width: 390, height: 664 },
  });

  test("saved work comes with its expiry and a way to keep it, until that is dismissed", async ({ page }) => {
    await open(page);
    await expect(card(page, "Saved work")).toHaveCount(0);
    await write(page, "mine.");
    await expect(card(page, "Saved work")).toContainText("seven days");
    await Promise.all([page.waitForEvent("download"), button(page, "Save all work").click()]);
    await button(page, "Dismiss").click();
    await expect(card(page, "Saved work")).toHaveCount(0);
    await page.reload();
    await settled(page);
    await write(page, "more.");
    await expect(card(page, "Saved work")).toHaveCount(0);
  });

  test("storage that is granted for good does not expire", async ({ page }) => {
    await page.addInitScript("navigator.storage.persist = async () => true");
    await open(page);
    await write(page, "mine.");
    await expect(card(page, "Saved work")).toHaveCount(0);
  });

  test("work that is not saved is said to go without a question", async ({ page }) => {
    await page.addInitScript("Storage.prototype.setItem = () => { throw new DOMException('full', 'QuotaExceededError'); }");
    await open(page);
    await write(page, "mine.");
    await expect(page.getByRole("alert")).toContainText("without asking");
  });
});
