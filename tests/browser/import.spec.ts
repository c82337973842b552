import { writeFileSync } from "node:fs";
import { resolve } from "node:path";
import { gzipSync } from "node:zlib";
import type { Page } from "@playwright/test";
import { edges, enter, sort, sorts, tools } from "./lattice";
import { accept, answer, append, button, card, choose, editor, importFile, linkTo, open, openFile, preview, settled, source } from "./page";
import { expect, test } from "./support";

const report = (page: Page) => card(page, "Import");
const firstEdges = (page: Page) => card(page, "First edges").getByRole("listitem");
const setting = (page: Page, name: string) => preview(page).getByRole("combobox", { name, exact: true });

async function dropFiles(page: Page, ...paths: string[]): Promise<void> {
  const session = await page.context().newCDPSession(page);
  const data = { items: [], files: paths.map((path) => resolve(path)), dragOperationsMask: 1 };
  for (const type of ["dragEnter", "dragOver", "drop"] as const) await session.send("Input.dispatchDragEvent", { type, x: 700, y: 400, data });
}

/** Picks from a menu by keys: its first option, and then down. */
async function pick(page: Page, name: string, option: string): Promise<void> {
  const steps = (await setting(page, name).locator("option").allTextContents()).indexOf(option);
  expect(steps, option).toBeGreaterThanOrEqual(0);
  await setting(page, name).click();
  for (const key of ["Home", ...Array<string>(steps).fill("ArrowDown"), "Enter"]) await page.keyboard.press(key);
  await expect(setting(page, name).locator("option:checked")).toHaveText(option);
  await settled(page);
}

const RDF_XML = `<?xml version="1.0"?>
<!DOCTYPE rdf:RDF [<!ENTITY x "http://x.example/">]>
<rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns="http://www.w3.org/2000/01/rdf-schema#">
  <Class rdf:about="&x;c1"><label xml:lang="en">drinks</label><label xml:lang="fr">boissons</label></Class>
  <Class rdf:about="&x;c2">
    <label xml:lang="en">tea</label><label xml:lang="fr">thé</label>
    <subClassOf rdf:resource="&x;c1"/><subClassOf rdf:parseType="Resource"/>
  </Class>
</rdf:RDF>`;

/** As many sorts as WordNet has noun senses, thirty below each. */
const LARGE = Array.from({ length: 82_114 }, (_, n) => `kind${n + 1},kind${Math.floor(n / 30)},0.${9 - (n % 5)}\n`).join("");

test("each format opens as an ordinary document, with a report", async ({ page }) => {
  await open(page);
  for (const [file, summary, query, degree] of [
    ["pets.csv", "7 sorts and 6 edges", "'café cat' <= animal.", "0.5"],
    ["pets.tsv", "7 sorts and 6 edges", "'Guide dog' <= pet.", "0.75"],
    ["cells.obo", "1 obsolete term", "'Müller cell' <= 'BFO:40'.", "1"],
    ["banks.nt", "1 edge with a blank node", "'café <b>' <= top.", "1"],
    ["banks.ttl", "Line 11: the edge 'Place' < 'bank (b1)' would close a cycle", "'bank (b2)' <= 'Place'.", "0"],
  ]) {
    await importFile(page, `tests/imports/${file}`);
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
  await dropFiles(page, path);
  await accept(page);
  await expect.poll(() => edges(page)).toEqual(["châton < pet (0.5)"]);
  await expect(report(page)).toContainText("UTF-16LE");
});

for (const workbook of ["shop.xlsx", "shop.ods"]) {
  test(`${workbook} is dropped, previewed, and imported from another sheet`, async ({ page }) => {
    await open(page);
    await dropFiles(page, `tests/imports/${workbook}`);
    await expect(card(page, "First rows").getByRole("row").nth(3).getByRole("cell")).toHaveText(["6", "3", "Green tea", "2", "0.3"]);
    await expect(setting(page, "Role of Parent ID")).toHaveValue("parent");
    await expect(firstEdges(page).nth(1)).toHaveText("'Green tea' < 'Tea' (0.3)");
    await expect(card(page, "Report")).toContainText("only Drinks is read. Choose under Sheet");
    // A role that was chosen for one sheet is not carried to the next.
    await pick(page, "Role of ID", "ignored");
    await pick(page, "Sheet", "Tools");
    await expect(firstEdges(page)).toHaveText(["'Saws' < 'Tools'", "'Drills' < 'Tools'", "'Jigsaws' < 'Saws'"]);
    await accept(page);
    await append(page, "'Jigsaws' <= 'Tools'.");
    await expect(answer(page)).toContainText("degree 1");
  });
}

test("RDF/XML is dropped with a packed file, and named in another language or by its IRIs", async ({ page }, info) => {
  await open(page);
  const [owl, packed] = [info.outputPath("drinks.owl"), info.outputPath("more.nt.gz")];
  writeFileSync(owl, RDF_XML);
  writeFileSync(packed, gzipSync("<http://x.example/mate> <http://www.w3.org/2000/01/rdf-schema#subClassOf> <http://x.example/c2> ."));
  await dropFiles(page, owl, packed);
  await expect(firstEdges(page)).toHaveText(["tea < drinks", "mate < tea"]);
  await expect(setting(page, "Format")).toHaveValue("rdf-xml");
  await expect(card(page, "Report")).toContainText("Left out: 1 edge with a blank node");
  await button(preview(page), "more.nt.gz").click();
  await expect(card(page, "First rows")).toContainText("<http://x.example/mate>");
  await pick(page, "Names", "Identifiers");
  await expect(firstEdges(page)).toHaveText(["c2 < c1", "mate < c2"]);
  await pick(page, "Names", "Labels");
  await pick(page, "Language", "fr");
  await accept(page);
  await expect.poll(() => edges(page)).toEqual(["mate < thé (1)", "thé < boissons (1)"]);
});

test("a wrong role is corrected in the preview", async ({ page }) => {
  await open(page);
  await openFile(page, "drinks.csv", "drinks,tea,0.9\ndrinks,juice,\ntea,mate,0.5\n");
  await expect(firstEdges(page).first()).toHaveText("drinks < tea (0.9)");
  await expect(card(page, "Report")).toContainText("although it looks like the reverse. If that is wrong, choose the roles above the columns");
  await pick(page, "Role of Column 1", "parent");
  await expect(setting(page, "Role of Column 2")).toHaveValue("sort");
  await expect(card(page, "Report")).not.toContainText("the reverse");
  await accept(page);
  await expect.poll(() => edges(page)).toEqual(["juice < drinks (1)", "mate < tea (0.5)", "tea < drinks (0.9)"]);
});

test("a table that tells of no edges is imported once its codes or its depths have their role", async ({ page }) => {
  await open(page);
  await openFile(page, "drinks.csv", "code,name,step\nA,drinks,1\nAB,tea,2\nAC,mate,3\n");
  await expect(card(page, "Report")).toContainText("Nothing can be imported");
  await pick(page, "Role of code", "code (1, 11, 111)");
  await expect(firstEdges(page)).toHaveText(["tea < drinks", "mate < drinks"]);
  await pick(page, "Role of step", "depth (a number)");
  await accept(page);
  await expect.poll(() => edges(page)).toEqual(["mate < tea (1)", "tea < drinks (1)"]);
});

test("the roles that arrow keys pass on their way change nothing", async ({ page }) => {
  await open(page);
  await openFile(page, "drinks.csv", "id,parent,note\n1,,drinks\n2,1,tea\n3,1,tea\n");
  await setting(page, "Role of note").focus();
  for (let step = 0; step < 10; step++) await page.keyboard.press("ArrowUp");
  await expect(firstEdges(page)).toHaveText(["'tea (2)' < drinks", "'tea (3)' < drinks"]);
  await expect(setting(page, "Role of note")).toBeFocused();
});

test("the format, the encoding, the separator and the header are chosen", async ({ page }) => {
  await open(page);
  const chooser = page.waitForEvent("filechooser");
  await choose(page, "File", /^Import…/);
  await (await chooser).setFiles({ name: "odd.txt", mimeType: "text/plain", buffer: Buffer.from("x:y\nth\x8E:drinks\n", "latin1") });
  await expect(card(page, "Report")).toContainText("Nothing can be imported");
  await pick(page, "Format", "Table");
  await pick(page, "Separator", "Colon");
  await pick(page, "Encoding", "macintosh (Western)");
  await expect(firstEdges(page)).toHaveText(["x < y", "thé < drinks"]);
  await pick(page, "Header", "Line 1");
  await pick(page, "Role of y", "parent");
  await expect(firstEdges(page)).toHaveText(["thé < drinks"]);
});

test("a document or a link in a file of any name opens without a preview", async ({ page, baseURL }) => {
  await open(page);
  await openFile(page, "notes.txt", "a < b (0.25).\na <= b.");
  await expect(answer(page)).toContainText("degree 0.25");
  await openFile(page, "link.txt", new URL(linkTo("a < b (0.75). a <= b."), baseURL).href);
  await expect(answer(page)).toContainText("degree 0.75");
});

test("a file that cannot be imported says what is missing, and leaves the document alone", async ({ page }) => {
  await open(page);
  const before = await source(page);
  for (const [content, cause] of [
    ['{"@context": "https://x.example/context.jsonld"}', "the context https://x.example/context.jsonld is missing"],
    [RDF_XML.replace('x "http', 'x SYSTEM "http'), "needs http://x.example/, which is not fetched"],
    [Buffer.concat(Array<Buffer>(500).fill(gzipSync(Buffer.alloc(1 << 20, " ")))), "64 MiB"],
    ['{"children": ['.repeat(100_000), "500 levels"],
  ] as const) {
    await openFile(page, "file", content);
    await expect(card(page, "Report")).toContainText(cause);
    await expect(button(preview(page), "Import")).toBeDisabled();
    await page.keyboard.press("Escape");
    await expect(preview(page)).toBeHidden();
  }
  await openFile(page, "tests/imports/pets.csv");
  await button(preview(page), "Cancel").click();
  await expect(preview(page)).toBeHidden();
  expect(await source(page)).toBe(before);
});

test("nesting up to the limit is read", async ({ page }) => {
  await open(page);
  const levels = (open: (level: number) => string, count: number) => Array.from({ length: count }, (_, level) => open(level)).join("");
  for (const [text, summary] of [
    [`${levels((n) => `{"name": "k${n}", "children": [`, 249)}{"name": "last"}${"]}".repeat(249)}`, "249 edges"],
    [`${levels((n) => `{"@id": "x:k${n}", "http://www.w3.org/2000/01/rdf-schema#subClassOf": `, 499)}{"@id": "x:last"}${"}".repeat(499)}`, "499 edges"],
    [`Ontology(SubClassOf(<a> ${"ObjectIntersectionOf(".repeat(499)}<b>${")".repeat(501)}`, "1 edge"],
  ]) {
    await openFile(page, "deep", text);
    await expect(card(page, "Report")).toContainText(summary);
    await page.keyboard.press("Escape");
  }
});

test("the progress is the importer's own", async ({ page }) => {
  await open(page);
  const shown = await page.evaluateHandle(() => {
    const values = new Set<number>();
    const look = () => values.add(document.querySelector<HTMLProgressElement>("progress[aria-label=Importing]")?.value ?? 0);
    new MutationObserver(look).observe(document.body, { subtree: true, attributes: true });
    return values;
  });
  await openFile(page, "large.csv", LARGE);
  await expect(card(page, "Report")).toContainText("82,114 edges", { timeout: 30_000 });
  const values = await shown.evaluate((values) => [...values]);
  expect(values).toEqual([...values].sort((left, right) => left - right));
  expect(values.length).toBeGreaterThan(20);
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
  await importFile(page, "tests/imports/pets.csv");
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
          if (!(Array.isArray(data) && data.includes("slow.csv"))) super.postMessage(data);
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
    await importFile(page, "tests/imports/pets.csv");
    await expect(report(page)).toContainText("7 sorts");
  });
}

test("of a large taxonomy, the neighbourhood of a query or a search is drawn, and can be expanded", async ({ page }) => {
  await open(page);
  await importFile(page, "large.csv", LARGE);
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
