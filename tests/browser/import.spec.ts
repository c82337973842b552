import { writeFileSync } from "node:fs";
import type { Page } from "@playwright/test";
import { edges, enter, sort, sorts, tools } from "./lattice";
import { answer, append, button, card, choose, editor, linkTo, open, openFile, settled, source } from "./page";
import { expect, test } from "./support";

const report = (page: Page) => card(page, "Import");

/** As many sorts as WordNet has noun senses, thirty below each. */
const LARGE = Array.from({ length: 82_114 }, (_, n) => `kind${n + 1},kind${Math.floor(n / 30)},0.${9 - (n % 5)}\n`).join("");

test("each format opens as an ordinary document, with a report", async ({ page }) => {
  await open(page);
  for (const [file, summary, query, degree] of [
    ["pets.csv", "7 sorts and 6 edges", "'café cat' <= animal.", "0.5"],
    ["pets.tsv", "7 sorts and 6 edges", "'Guide dog' <= pet.", "0.75"],
    ["cells.obo", "1 obsolete term", "'Müller cell' <= 'BFO:40'.", "1"],
    ["banks.nt", "1 edge with a blank node", "'café <b>' <= top.", "1"],
    ["banks.ttl", "line 11: the edge 'Place' < 'bank (b1)' would close a cycle", "'bank (b2)' <= 'Place'.", "0"],
  ]) {
    await openFile(page, `tests/imports/${file}`);
    await expect(report(page)).toContainText(summary);
    await append(page, query);
    await expect(answer(page).locator(".outcome")).toHaveText(`degree ${degree}`);
    await button(report(page), "Dismiss").click();
    await expect(report(page)).toBeHidden();
  }
});

test("a spreadsheet's Unicode text is dropped on the page", async ({ page }, info) => {
  await open(page);
  const path = info.outputPath("pets.txt");
  writeFileSync(path, Buffer.from("\uFEFFPets\t\t\r\nParent\tChild\tDegree\r\npet\tchâton\t0,5\r\n", "utf16le"));
  const session = await page.context().newCDPSession(page);
  for (const type of ["dragEnter", "dragOver", "drop"] as const) {
    await session.send("Input.dispatchDragEvent", { type, x: 700, y: 400, data: { items: [], files: [path], dragOperationsMask: 1 } });
  }
  await expect.poll(() => edges(page)).toEqual(["châton < pet (0.5)"]);
});

test("a file that cannot be imported leaves the document alone", async ({ page }) => {
  await open(page);
  const before = await source(page);
  await openFile(page, "pizza.owl", '<?xml version="1.0"?><rdf:RDF/>');
  await expect(page.getByRole("alert")).toContainText("this is XML, which cannot be imported. Save it as Turtle");
  expect(await source(page)).toBe(before);
});

test("an import shows its progress, and Cancel leaves the document alone", async ({ page }) => {
  await open(page);
  let release = () => {};
  const held = new Promise<void>((done) => (release = done));
  await page.route(/importer.*\.wasm$/, (route) => held.then(() => route.continue()));
  await openFile(page, "large.csv", LARGE);
  await expect(page.getByRole("progressbar", { name: "Importing" })).toBeVisible();
  await button(page, "Cancel").click();
  release();
  await settled(page);
  await expect(answer(page)).toContainText("degree 0.4");
  await openFile(page, "tests/imports/pets.csv");
  await expect(report(page)).toContainText("7 sorts");
});

for (const [how, openAnother, text] of [
  // An empty editor shows its placeholder.
  ["a new document", (page: Page) => choose(page, "File", /^New/), "cat < pet (0.9). cat & pet."],
  ["a file", (page: Page) => openFile(page, "other.osf", "a < b."), "a < b."],
  ["a link", (page: Page) => page.goto(linkTo("c < d.")), "c < d."],
] as const) {
  test(`opening ${how} cancels an import`, async ({ page }) => {
    // The importer never gets this table, so only a cancellation can end it.
    await page.addInitScript(() => {
      window.Worker = class extends Worker {
        override postMessage(data: unknown): void {
          if (!(data instanceof Uint8Array && new TextDecoder().decode(data).includes("endless"))) super.postMessage(data);
        }
      };
    });
    await open(page);
    const starting = page.waitForEvent("worker");
    await openFile(page, "slow.csv", "endless,table,0.5\n");
    const [importer, progress] = [await starting, page.getByRole("progressbar", { name: "Importing" })];
    await expect(progress).toBeVisible();
    await openAnother(page);
    await expect(progress).toBeHidden();
    await expect.poll(() => page.workers().includes(importer)).toBe(false);
    await settled(page);
    await expect(editor(page).locator(".cm-line")).toHaveText(text);
    await expect(page.getByRole("alert")).toHaveCount(0);
    await openFile(page, "tests/imports/pets.csv");
    await expect(report(page)).toContainText("7 sorts");
  });
}

test("of a large taxonomy, the neighbourhood of a query or a search is drawn, and can be expanded", async ({ page }) => {
  await open(page);
  await openFile(page, "large.csv", LARGE);
  await expect(report(page)).toContainText("82,115 sorts and 82,114 edges", { timeout: 30_000 });
  await append(page, "kind82114 <= kind3.");
  await expect(answer(page)).toContainText("degree 0.6");
  await expect(sort(page, "kind2737")).toBeVisible();
  await expect(sorts(page)).toContainText(/and 82,\d+ more sorts/);
  await expect(sorts(page)).toContainText("✓ a lattice");
  await choose(page, "More for the sorts", /^Search/);
  await enter(page, "kind1000");
  await expect(sort(page, "kind30001")).toBeAttached();
  await expect(sort(page, "kind30007")).not.toBeAttached();
  await tools(page).getByRole("button", { name: "Next neighbours" }).click();
  await expect(sort(page, "kind30007")).toBeVisible();
  await sort(page, "kind1000").press("m");
  await expect(sort(page, "kind30013")).toBeVisible();
});

test("an answer does not wait for the lattice check", async ({ page }) => {
  // Checking a grid takes minutes.
  const grid = Array.from({ length: 160_000 }, (_, n) => `g${n} < ${n % 400 ? `g${n - 1}` : "top"}, ${n >= 400 ? `g${n - 400}` : "top"}.\n`);
  await open(page);
  await openFile(page, "grid.osf", grid.join(""));
  await expect(page.getByRole("progressbar", { name: "Loading" })).toBeVisible();
  await append(page, "g2 & g800.");
  await expect(answer(page)).toContainText("g802");
  await expect(sorts(page)).toContainText("checking…");
});
