// What a user does on the lattice, for the tests to share.
import type { Locator, Page } from "@playwright/test";
import { card, mark, settled, source } from "./page";

export interface Spot {
  x: number;
  y: number;
}

export const sorts = (page: Page): Locator => card(page, "Sorts");
export const sort = (page: Page, name: string): Locator => mark(sorts(page), `node ${name}`);
export const tools = (page: Page): Locator => page.getByRole("group", { name: "Selection" });

export async function centre(target: Locator): Promise<Spot> {
  const box = await target.boundingBox();
  if (!box) throw new Error("the target is not on show");
  return { x: box.x + box.width / 2, y: box.y + box.height / 2 };
}

/** A spot of the picture, by its shares of the width and the height. */
export async function spot(page: Page, across: number, down: number): Promise<Spot> {
  const box = await sorts(page).getByRole("figure").boundingBox();
  if (!box) throw new Error("the lattice is not on show");
  return { x: box.x + box.width * across, y: box.y + box.height * down };
}

export const handle = (page: Page, name: string, direction: "up" | "down" | "aside"): Locator =>
  sorts(page).locator(`[data-sort="${name}"] [data-direction="${direction}"] .hit-area`);

/** Presses and moves; `drop` lets go. */
export async function carry(page: Page, from: Spot, to: Spot): Promise<void> {
  await page.mouse.move(from.x, from.y);
  await page.mouse.down();
  await page.mouse.move(to.x, to.y, { steps: 5 });
  await settled(page);
}

export async function drop(page: Page): Promise<void> {
  await page.mouse.up();
  await settled(page);
}

export async function pullEdge(page: Page, from: string, direction: "up" | "down" | "aside", to: Spot): Promise<void> {
  await sort(page, from).hover();
  await carry(page, await centre(handle(page, from, direction)), to);
}

/** Types, and presses Enter. */
export async function enter(page: Page, text: string): Promise<void> {
  await page.keyboard.type(text);
  await page.keyboard.press("Enter");
  await settled(page);
}

export async function press(page: Page, ...keys: string[]): Promise<void> {
  for (const key of keys) await page.keyboard.press(key);
  await settled(page);
}

/** The declared edges in the picture, such as `a < b (0.5)`. */
export async function edges(page: Page): Promise<string[]> {
  const names = await sorts(page).locator(".arc[aria-label]").evaluateAll((all) => all.map((arc) => arc.getAttribute("aria-label") ?? ""));
  return names.sort();
}

/** The document without its positions. */
export async function statements(page: Page): Promise<string> {
  return (await source(page)).replace(/^%@.*\n?/gm, "").trimEnd();
}

/** Real touch events: each finger goes along its spots. */
export async function swipe(page: Page, ...fingers: Spot[][]): Promise<void> {
  const session = await page.context().newCDPSession(page);
  for (let step = 0; step < fingers[0].length; step++) {
    const touchPoints = fingers.map((spots, id) => ({ ...spots[step], id }));
    await session.send("Input.dispatchTouchEvent", { type: step ? "touchMove" : "touchStart", touchPoints });
  }
  // The fingers rest first: after a fling, the browser takes the next tap for a brake.
  await page.waitForTimeout(200);
  await session.send("Input.dispatchTouchEvent", { type: "touchEnd", touchPoints: [] });
  await settled(page);
}
