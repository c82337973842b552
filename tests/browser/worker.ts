// A worker that answers late, as on a slow machine.
import type { Page } from "@playwright/test";
import { settled } from "./page";

/** Run in the page, or before it starts: all messages to workers wait for `letGo`. */
export function holdRequests(): void {
  const { postMessage } = Worker.prototype;
  Worker.prototype.postMessage = function (data: unknown) {
    addEventListener("let-go", () => this.postMessage(data), { once: true });
  };
  addEventListener("let-go", () => (Worker.prototype.postMessage = postMessage), { once: true });
}

export async function letGo(page: Page): Promise<void> {
  await page.evaluate(() => dispatchEvent(new Event("let-go")));
  await settled(page);
}
