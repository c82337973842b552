// The files that the Export menus save.
import { readFile } from "node:fs/promises";
import type { Locator, Page } from "@playwright/test";
import { button, card } from "./page";

interface Saved {
  name: string;
  bytes: Buffer;
  text: string;
}

export const item = (page: Page, name: string): Locator => page.getByRole("menuitem", { name: new RegExp(`^${name}`) });

export async function downloaded(page: Page, act: () => Promise<void>): Promise<Saved> {
  const [download] = await Promise.all([page.waitForEvent("download"), act()]);
  const bytes = await readFile(await download.path());
  return { name: download.suggestedFilename(), bytes, text: bytes.toString() };
}

export async function save(page: Page, region: string, name: string): Promise<Saved> {
  await button(card(page, region), "Export").click();
  return downloaded(page, () => item(page, name).click());
}
