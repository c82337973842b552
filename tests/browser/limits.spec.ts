// Each limit from both sides, in wasm, and text that looks like markup.
import { writeFileSync } from "node:fs";
import { deflateSync } from "node:zlib";
import type { Page } from "@playwright/test";
import { answer, button, card, importFile, open, openFile, showView, source, viewTitles, write } from "./page";
import { expect, test } from "./support";

/** Comment lines that fill a text up to so many bytes. */
const padded = (text: string, bytes: number): string => text.padEnd(bytes, `\n%${" ".repeat(998)}`);

async function everyView(page: Page, check: () => Promise<void>): Promise<void> {
  for (const title of await viewTitles(page)) {
    await showView(page, title);
    await check();
  }
}

test("a document of 256 MiB", async ({ page }, info) => {
  test.slow();
  await open(page);
  const path = info.outputPath("large.osf");
  writeFileSync(path, padded("a < b (0.25). a <= b.", 2 ** 28 + 1));
  await openFile(page, path);
  await expect(page.getByRole("alert")).toContainText("256 MiB");
  writeFileSync(path, padded("a < b (0.25). a <= b.", 2 ** 28));
  await openFile(page, path);
  await expect(answer(page)).toContainText("degree 0.25", { timeout: 90_000 });
  await page.getByText("a < b").click();
  await page.keyboard.type(" ");
  await expect(card(page, "Text")).toContainText("limit of 256 MiB", { timeout: 90_000 });
});

test("a term nested 10,000 deep", async ({ page }) => {
  test.slow();
  const nested = (depth: number) => `s < top.\nX:${"s(f ->\n".repeat(depth)}s${")".repeat(depth)} & s.`;
  await open(page);
  await openFile(page, "deep.osf", nested(10_000));
  await expect(answer(page)).toContainText("degree 1");
  await everyView(page, () => expect(page.getByRole("alert")).toBeHidden());
  await openFile(page, "deeper.osf", nested(10_001));
  await expect(card(page, "Text")).toContainText("limit of 10,000 levels");
});

test("a link that inflates to 1 MiB", async ({ page }) => {
  const link = (bytes: number) => `./#v1.${deflateSync(padded("\na < b (0.25). a <= b.", bytes)).toString("base64url")}Z`;
  await open(page, link(2 ** 20));
  await expect(answer(page)).toContainText("degree 0.25");
  await open(page, link(2 ** 20 + 1));
  await expect(page.getByRole("alert")).toContainText("1 MiB");
});

test("a trace of 2,000 constraints", async ({ page }) => {
  test.slow();
  const clause = (count: number) => `solve X:top${"\n& X:top".repeat(count - 1)}.`;
  await open(page);
  await write(page, clause(2_000));
  await button(await showView(page, "Trace"), "Last step").click();
  await expect(card(page, "Answer")).toContainText(/step 1,?999 of 1,?999/, { timeout: 30_000 });
  await write(page, clause(2_001));
  await expect(page.getByText("the limit for a trace is 2,000")).toBeVisible();
  await expect(answer(page)).toContainText("degree 1");
});

test("20,000 lines that a keyboard sends at once replace the selection, and are undone in one step", async ({ page }) => {
  await open(page);
  await write(page, "a < b (0.5). a <= b.");
  await page.keyboard.press("ControlOrMeta+a");
  await page.keyboard.insertText(`a < b (0.25).${"\n% a note".repeat(20_000)}\na <= b.`);
  await expect(answer(page)).toContainText("degree 0.25");
  await page.keyboard.press("ControlOrMeta+z");
  expect(await source(page)).toBe("a < b (0.5). a <= b.");
});

test("a picture of 150 nodes", async ({ page }) => {
  await open(page);
  for (const nodes of [150, 151]) {
    await write(page, `X(top${", top".repeat(nodes - 2)}).`);
    const graph = await showView(page, "Graph");
    await expect(graph.locator(".node")).toHaveCount(150);
    await expect(graph.locator("svg").getByText("and 1 more node")).toHaveCount(nodes - 150);
  }
});

test("markup in names stays text in every view", async ({ page }) => {
  const name = `'<img src=x onerror=alert(1)>"]{}</style>'`;
  await open(page);
  await importFile(page, "<img src=x>.csv", "child,parent\n<img src=x>,<img src=x>\n");
  await expect(card(page, "Import")).toContainText("'<img src=x>' < '<img src=x>'");
  await write(page, `% <img src=x>\n${name} < b (0.5).\n{${name}} < b.\n%? degree: <img src=x>\nb <= b.\n${name}(${name} -> ${name}) & b.`);
  await expect(answer(page)).toContainText(name);
  await answer(page).locator(".sort").first().hover();
  await everyView(page, () => expect(page.locator("img[src=x]")).toHaveCount(0));
  await button(page, /^File/).click();
  await expect(page.getByRole("menu")).toContainText("<img src=x>.csv");
});

for (const file of ["index.html", "playground.html"]) {
  test(`the policy of ${file} stops a script that is put into the page`, async ({ page, faults }) => {
    await open(page, `./${file}`);
    const ran = await page.evaluate(() => {
      document.body.append(Object.assign(document.createElement("script"), { text: "document.title = 'ran'" }));
      return document.title === "ran";
    });
    expect(ran).toBe(false);
    await expect.poll(() => faults).toEqual([expect.stringContaining("Content Security Policy")]);
    faults.length = 0;
  });
}

test("a goal of 100,000 steps", async ({ page }) => {
  test.slow();
  // 1 + 9 × 11,111 steps.
  const tens = ["a", "b", "c", "d"].map((name, at) => `${name} :- ${Array(10).fill("bcde"[at]).join(", ")}.`).join("\n");
  await open(page);
  for (const [more, outcome] of [["", "degree 1"], [", e", "no answer, incomplete"]]) {
    await write(page, `${tens}\ne with 1.\n?- e, a, a, a, a, a, a, a, a, a${more}.`);
    await expect(answer(page).locator(".outcome")).toHaveText(outcome);
  }
});
