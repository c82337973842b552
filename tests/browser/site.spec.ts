import { brotliCompressSync } from "node:zlib";
import { expect, isInline, test } from "./support";

const BUDGET_BYTES = 600_000;

test("the first visit weighs at most 600 KB in Brotli", async ({ context, page, request }) => {
  const requested = new Set<string>();
  context.on("request", (sent) => requested.add(sent.url()));
  await page.goto("./");
  await expect(page.getByRole("status").filter({ hasText: "degree 0.4" }).first()).toBeVisible();

  const files = [...requested].filter((url) => !isInline(url));
  expect(files).toContainEqual(expect.stringMatching(/\.wasm$/));
  let total = 0;
  for (const url of files) {
    const response = await request.get(url);
    await expect(response).toBeOK();
    const bytes = brotliCompressSync(await response.body()).length;
    console.log(`${(bytes / 1000).toFixed(1).padStart(7)} KB  ${new URL(url).pathname}`);
    total += bytes;
  }
  console.log(`${(total / 1000).toFixed(1).padStart(7)} KB  the first visit, in Brotli`);
  expect(total).toBeLessThanOrEqual(BUDGET_BYTES);
});
