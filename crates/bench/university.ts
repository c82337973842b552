// A file of triples and the queries of `queries.tsv` in Chromium, with the `page` or with `oxigraph`.
// It prints seconds, no memory and the number of rows: for loading with the first query, and then for each query.
import { readFile } from "node:fs/promises";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { chromium, type Page } from "@playwright/test";
import { launchOptions } from "../../playwright.config";

type Measurement = [seconds: number, rows: number];

interface Oxigraph {
  default(options: { module_or_path: string }): Promise<void>;
  Store: new () => { load(triples: string, options: object): void; query(sparql: string): unknown[] };
}

/** Each query counts with the best of so many runs. */
const RUNS = 5;
const [side = "", triples = ""] = process.argv.slice(2);
const folder = process.env.BENCH_FOLDER ?? "";
const queries = (await readFile(join(folder, "queries.tsv"), "utf8")).split("\n").map((line) => line.split("\t"));

async function measure(load: () => Promise<void>, ask: (query: string[]) => Promise<Measurement>): Promise<Measurement[]> {
  const start = performance.now();
  await load();
  const [, rows] = await ask(queries[0] ?? []);
  const all: Measurement[] = [[(performance.now() - start) / 1000, rows]];
  for (const query of queries) {
    const runs: Measurement[] = [];
    while (runs.length < RUNS) runs.push(await ask(query));
    all.push(...runs.sort((a, b) => a[0] - b[0]).slice(0, 1));
  }
  return all;
}

/** From now until the frame that has a table of rows. */
function nextTable(): Promise<Measurement> {
  const start = performance.now();
  return new Promise((resolve) => {
    new MutationObserver((_, observer) => {
      const [, rows] = /of ([\d,]+) rows/.exec(document.querySelector(".stage")?.textContent ?? "") ?? [];
      if (!rows) return;
      observer.disconnect();
      requestAnimationFrame(() => resolve([(performance.now() - start) / 1000, Number(rows.replaceAll(",", ""))]));
    }).observe(document.body, { subtree: true, childList: true, characterData: true });
  });
}

async function withPage(page: Page): Promise<Measurement[]> {
  await page.goto(pathToFileURL("dist/playground.html").href);
  const settled = page.locator(".page[data-waiting=false]");
  const load = async (): Promise<void> => {
    await page.locator("input[type=file]").setInputFiles(triples);
    await page.getByRole("switch", { name: "Data" }).check();
    await page.getByRole("dialog").getByText("Its data:").waitFor();
    await page.getByRole("button", { name: "Import", exact: true }).click();
    await page.locator(".folded").waitFor();
    await page.getByRole("textbox", { name: "Document" }).focus();
    await page.keyboard.press("Control+End");
  };
  return measure(load, async ([term = ""]) => {
    // Once its query is gone, the page has forgotten the answer.
    await page.keyboard.press("Control+z");
    await page.getByRole("tab", { name: "Table" }).waitFor({ state: "hidden" });
    await settled.waitFor();
    const pending = await page.evaluateHandle(`({ result: (${nextTable.toString()})() })`);
    await page.keyboard.insertText(`find ${term}.`);
    return pending.evaluate((held) => (held as { result: Promise<Measurement> }).result);
  });
}

async function withOxigraph(page: Page): Promise<Measurement[]> {
  const address = async (file: string, type: string): Promise<string> =>
    `data:${type};base64,${await readFile(join(folder, "node_modules/oxigraph", file), "base64")}`;
  const [glue, wasm] = [await address("web.js", "text/javascript"), await address("web_bg.wasm", "application/wasm")];
  await page.setContent("<input type=file>");
  const module = await page.evaluateHandle<Oxigraph>(`import("${glue}")`);
  const store = await module.evaluateHandle((oxigraph, path) => oxigraph.default({ module_or_path: path }).then(() => new oxigraph.Store()), wasm);
  const load = async (): Promise<void> => {
    await page.locator("input").setInputFiles(triples);
    await store.evaluate(async (own) => {
      const text = await document.querySelector("input")?.files?.[0]?.text();
      own.load(text ?? "", { format: "application/n-triples", no_transaction: true });
    });
  };
  return measure(load, ([, sparql = ""]) =>
    store.evaluate((own, query): Measurement => {
      const start = performance.now();
      const rows = own.query(query).length;
      return [(performance.now() - start) / 1000, rows];
    }, sparql),
  );
}

const browser = await chromium.launch(launchOptions);
try {
  const page = await browser.newPage({ viewport: { width: 1440, height: 900 } });
  page.setDefaultTimeout(300_000);
  for (const [seconds, rows] of await (side === "page" ? withPage(page) : withOxigraph(page))) console.log(seconds, 0, rows);
} finally {
  await browser.close();
}
