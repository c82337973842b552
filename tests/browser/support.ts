// Import `test` and `expect` from here: every test then also fails on a console error, an
// uncaught exception or a request to another origin, in any page of its context.
import { readFileSync } from "node:fs";
import { test as base, expect } from "@playwright/test";

export { expect };

/** A file of the repository, whatever line ends the checkout has given it. */
export const textOf = (path: string): string => readFileSync(path, "utf8").replaceAll("\r\n", "\n");

/** Whether a URL's content comes from the page itself and not from a server. */
export function isInline(url: string): boolean {
  return url.startsWith("blob:") || url.startsWith("data:");
}

export const test = base.extend<{ faults: string[] }>({
  faults: [
    async ({ context, baseURL }, use) => {
      const origin = new URL(baseURL ?? "").origin;
      const faults: string[] = [];
      context.on("console", (message) => {
        if (message.type() !== "error") return;
        faults.push(`console error: ${message.text()} (${message.location().url})`);
      });
      context.on("weberror", (thrown) => faults.push(`page error: ${thrown.error().message}`));
      context.on("request", (request) => {
        const url = request.url();
        if (!isInline(url) && new URL(url).origin !== origin) faults.push(`outside request: ${url}`);
      });
      await use(faults);
      expect(faults, "console errors, page errors and outside requests").toEqual([]);
    },
    { auto: true },
  ],
});
