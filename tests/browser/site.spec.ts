import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { brotliCompressSync } from "node:zlib";
import { unzipSync } from "fflate";
import { save } from "./downloads";
import { answer, button, card, choose, importFile, open } from "./page";
import { expect, isInline, test } from "./support";

const BUDGET_BYTES = 900_000;

test("the first visit weighs at most 900 KB in Brotli", async ({ context, page, request }) => {
  const requested = new Set<string>();
  context.on("request", (sent) => requested.add(sent.url()));
  await page.goto("./");
  await expect(page.getByRole("status").filter({ hasText: "degree 0.4" }).first()).toBeVisible();

  // The service worker, which the tests block, fetches what is loaded on demand only after this.
  const files = [...requested, new URL("offline.js", page.url()).href].filter((url) => !isInline(url));
  expect(files).toContainEqual(expect.stringMatching(/\.wasm$/));
  expect(files.filter((url) => /(importer|exporter|course|prose|documents|markdown)[^/]*$/.test(url))).toEqual([]);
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

test("a lesson whose text does not load says so, keeps its document, and loads on request", async ({ page, faults }) => {
  await page.route(/prose/, (route) => route.abort(), { times: 1 });
  await open(page, "./#lesson.join");
  await expect(page.getByRole("alert")).toContainText("This text could not be loaded");
  await expect(answer(page)).toContainText("degree 0.5");
  expect(faults.splice(0)).toEqual([expect.stringContaining("prose")]);
  await button(page, "Try again").click();
  await expect(card(page, "Lesson").getByRole("heading", { name: "The join" })).toBeVisible();
});

test("an example or an export that does not load says so, and works at the next try", async ({ page, faults }) => {
  await open(page);
  for (const file of [/documents-/, /exporter_bg/]) await page.route(file, (route) => route.abort(), { times: 1 });
  await choose(page, "Examples", /^Three terms/);
  await expect(page.getByRole("alert")).toContainText("The document could not be loaded");
  await choose(page, "Examples", /^Three terms/);
  await expect(answer(page)).toContainText("degree 0.5");
  await choose(card(page, "Sorts"), "Export", "SVG");
  await expect(page.getByRole("alert")).toContainText("could not be loaded");
  expect((await save(page, "Sorts", "SVG")).text).toContain("slasher");
  expect(faults.splice(0)).toEqual([expect.stringContaining("documents"), expect.stringContaining("exporter")]);
});

test("the archive alone is the playground, on a server that knows no media types", async ({ browser }) => {
  const files = unzipSync(readFileSync("dist/fuzzy-osf-playground.zip"));
  const server = createServer(({ url = "" }, response) => {
    const file = files[url.slice(1).replace(/\/$/, "/index.html")];
    response.writeHead(file ? 200 : 404).end(file);
  });
  await new Promise<void>((listening) => server.listen(0, "127.0.0.1", listening));
  const page = await browser.newPage();
  try {
    await open(page, `http://127.0.0.1:${(server.address() as AddressInfo).port}/fuzzy-osf-playground/`);
    await expect(answer(page)).toContainText("degree 0.4");
    await importFile(page, "tests/imports/pets.csv");
    await expect(card(page, "Import")).toContainText("7 sorts");
  } finally {
    await page.close();
    server.close();
  }
});

test("fonts and libraries have their notices", () => {
  for (const file of ["notices.txt", "playground.html"]) {
    const text = readFileSync(`dist/${file}`, "utf8");
    for (const part of [/SIL OPEN FONT LICENSE/i, /Bitstream/, /^@codemirror\/view /m, /^yew /m, /^oxttl /m, /^marked /m]) expect(part.test(text), `${file}: ${part}`).toBe(true);
  }
});
