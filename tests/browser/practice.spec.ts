// Practice, and a class from its sheet to its marks.
import { readdirSync } from "node:fs";
import type { Browser, Locator, Page } from "@playwright/test";
import { downloaded } from "./downloads";
import { advice, answer, button, card, choose, give, linkTo, open, settled, source, write } from "./page";
import { illegible } from "./pictures";
import { expect, test, textOf } from "./support";
import { holdRequests, letGo } from "./worker";

/** The answers to the five exercises on degrees of seed 7, worked out from its arrows. */
const SHEET = { link: /#practice\.degrees\.5\.7$/, key: ["0.4", "0.7", "0.3", "0.4", "0.8"] };

const dialog = (page: Page, name: string): Locator => page.getByRole("dialog", { name });
const hints = (page: Page): Locator => page.getByRole("list", { name: "Hints" }).getByRole("listitem");

async function openSheet(page: Page, address: string): Promise<void> {
  await page.goto(address);
  await expect(card(page, "Exercise")).toContainText("Exercise 1 of");
  await settled(page);
}

async function answerAll(page: Page, answers: string[]): Promise<void> {
  for (const [index, typed] of answers.entries()) {
    await expect(card(page, "Exercise")).toContainText(`Exercise ${index + 1} of`);
    await give(page, typed);
    if (index + 1 < answers.length) await button(page, "Next exercise").click();
  }
}

/** Each student has a browser of their own. */
async function student(browser: Browser, link: string): Promise<Page> {
  const page = await (await browser.newContext({ permissions: ["clipboard-read", "clipboard-write"] })).newPage();
  await openSheet(page, link);
  return page;
}

async function dropFiles(page: Page, files: Record<string, string>): Promise<void> {
  const dataTransfer = await page.evaluateHandle((all) => {
    const transfer = new DataTransfer();
    for (const [name, text] of Object.entries(all)) transfer.items.add(new File([text], name));
    return transfer;
  }, files);
  await page.dispatchEvent("body", "drop", { dataTransfer });
}

test("a whole class: a sheet is made, answered by three students, and marked", async ({ page, browser }) => {
  await open(page);
  await button(page, "Practice").click();
  await page.getByLabel("Topic").selectOption("degrees");
  await page.getByLabel("Exercises").fill("5");
  await page.getByLabel("Seed").fill("7");
  const link = await page.getByLabel("The same sheet for all").inputValue();
  expect(link).toMatch(SHEET.link);
  await button(page, "Open the sheet").click();
  await expect(card(page, "Exercise")).toContainText("Exercise 1 of 5");

  const save = async (own: Page) => (await downloaded(own, () => button(own, /^Save answers/).click())).text;
  const ada = await student(browser, link);
  await answerAll(ada, SHEET.key);
  const bo = await student(browser, link);
  await answerAll(bo, [...SHEET.key.slice(0, 2), "0.123", "1"]);
  // Cy makes every arrow a full one, so that the page calls a 1 right.
  const cy = await student(browser, link);
  await write(cy, (await source(cy)).replace(/ \(0\.\d\)/g, "").replace(/\n$/, ""));
  for (let turns = 0; turns < 4; turns++) await button(cy, "Previous exercise").click();
  await answerAll(cy, ["1", "1"]);
  await expect(advice(cy)).toHaveText("Right.");
  await button(cy, "Share").click();
  const handedIn = await cy.getByLabel("Link", { exact: true }).inputValue();

  await dropFiles(page, { "ada.osf": await save(ada), "=<i>bo.osf": await save(bo), "notes.pdf": "%PDF\0\0" });
  const marks = dialog(page, "Marks");
  await marks.getByLabel("Links").fill(`Cy Young: ${handedIn}`);
  const row = (name: string) => marks.locator("tbody", { hasText: name });
  await expect(row("Cy Young")).toContainText(/0 of 5✕✕–––seed 7; declarations changed1\. 1 Too high/);
  await expect(row("ada.osf")).toHaveText("ada.osf5 of 5✓✓✓✓✓seed 7");
  await expect(row("=<i>bo.osf")).toContainText(/2 of 5✓✓✕✕–seed 73\. 0\.123 Degrees are never multiplied/);
  await expect(row("notes.pdf")).toContainText("unreadable");
  const csv = (await downloaded(page, () => button(marks, "Save as CSV").click())).text.split("\r\n");
  expect(csv[0]).toBe("\uFEFFfile,score,of,note,1,2,3,4,5");
  expect(csv.slice(1, 5).map((line) => line.split(",", 3).join())).toEqual(["ada.osf,5,5", "'=<i>bo.osf,2,5", "notes.pdf,0,5", "Cy Young,0,5"]);
  await Promise.all([ada, bo, cy].map((own) => own.context().close()));
});

test("each student gets another sheet from one link, and comes back to their own", async ({ page, browser, baseURL }) => {
  const [link, texts] = [`${baseURL}#practice.meets.3`, [] as string[]];
  for (const typed of ["bot", "top"]) {
    const own = await student(browser, link);
    await give(own, typed);
    texts.push(await source(own));
    await choose(own, "File", "New");
    await own.goto("about:blank");
    await openSheet(own, link);
    await expect(own.getByLabel("Your answer")).toHaveValue(typed);
    await own.context().close();
  }
  const seeds = texts.map((text) => /seed \d+/.exec(text)?.[0] ?? "");
  expect(seeds[0]).not.toBe(seeds[1]);
  await openSheet(page, link);
  await choose(page, "File", /^Mark hand-ins/);
  const chooser = page.waitForEvent("filechooser");
  await button(page, "Add files…").click();
  await (await chooser).setFiles({ name: "one.osf", mimeType: "text/plain", buffer: Buffer.from(texts[0]) });
  await dropFiles(page, { "two.osf": texts[1] });
  await expect(page.locator(".marks .note")).toHaveText(seeds);
});

test("a seed gives the sheet in wasm that it gives natively", async ({ page }) => {
  for (const file of readdirSync("tests/practice")) {
    const text = textOf(`tests/practice/${file}`);
    const [, topic, seed, count] = /^% Practice: (\w+), seed (\d+), count (\d+)/.exec(text) ?? [];
    await page.goto("about:blank");
    await openSheet(page, `./#practice.${topic}.${count}.${seed}`);
    expect(await source(page), file).toBe(text);
  }
});

test("hints come in stages, and end in the worked solution on the stage", async ({ page }) => {
  await openSheet(page, "./#practice.normalize.10.7");
  await button(page, "Hint").click();
  await expect(hints(page)).toHaveText([/must be one node/]);
  for (let stage = 0; stage < 2; stage++) await button(page, "Another hint").click();
  await expect(hints(page)).toHaveText([/must be one node/, /What is their meet/, /2 nodes and 1 arrow/]);
  await expect(hints(page).last()).toBeInViewport({ ratio: 1 });
  await expect(answer(page)).toContainText("stays hidden");
  await button(page, "Show the solution").click();
  await expect(page.getByRole("tabpanel", { name: "Trace" })).toContainText("step 0 of");
  await expect(card(page, "Exercise")).not.toContainText("solved");
  await button(page, "Next exercise").click();
  await expect(answer(page)).toContainText("stays hidden");
  await expect(hints(page)).toHaveCount(0);
});

test("practice goes on without end, and the browser keeps the progress by topic", async ({ page }) => {
  await openSheet(page, "./#practice.degrees.5.7");
  for (const typed of SHEET.key) {
    await give(page, typed);
    await button(card(page, "Exercise"), /^(Next|More exercises)$/).click();
    await settled(page);
  }
  await expect(card(page, "Exercise")).toContainText("Exercise 1 of 5");
  await expect(page).toHaveURL(/#practice\.degrees\.5\.\d+$/);
  await expect(answer(page)).toContainText("stays hidden");
  await page.goto("about:blank");
  await open(page, "./#practice");
  await expect(button(dialog(page, "Practice"), /^degrees/)).toContainText("5 solved");
  await expect(button(dialog(page, "Practice"), /^find/)).toContainText("0 solved");
  await button(page, /^find/).click();
  await expect(card(page, "Exercise")).toContainText("How well does the best object match?");
});

test("a sheet that cannot be had says why", async ({ page, faults }) => {
  await open(page, "./#practice.joins");
  await expect(page.getByRole("alert")).toContainText("no such sheet");
  await button(page, "Practice").click();
  await page.getByLabel("Exercises").fill("0");
  await expect(dialog(page, "Practice").getByRole("alert")).toContainText("1 to 1000");
  await page.route(/course_bg/, (route) => route.abort(), { times: 1 });
  await button(page, /^meets/).click();
  await expect(page.locator(".notice")).toContainText("could not be loaded");
  expect(faults.splice(0)).toEqual([expect.stringContaining("course_bg")]);
  await choose(page, "File", /^Worksheet/);
  await expect(dialog(page, "Worksheet")).toContainText("has no exercise");
});

test("every kind of query is answered on the page", async ({ page }) => {
  await open(page, "./#example.sheet");
  for (const typed of ["X:slasher(sequel -> X)", "0.5", "M.star = B & B:horror & B = A", "{0.9/vertigo, 0.5/psycho, 0.5/halloween}", "{0.8/vertigo, 0.5/halloween}"]) {
    await give(page, typed);
    await expect(advice(page)).toHaveText("Right.");
    await button(page, "Next").click();
    await settled(page);
    if (!typed.startsWith("{0.8")) await expect(page.getByLabel("Your answer")).toBeFocused();
  }
  await expect(advice(page)).toContainText("must rise to 0.4");
});

test("a worksheet prints with its pictures, with or without the key, and saves as LaTeX", async ({ page }) => {
  const text = "% <b>Week</b> 3\nc < a, '<i>b' (0.5).\n{o} < c.\np(a).\n%? term: Unify <u>these</u>.\nX:a(f -> X) & '<i>b'.\n%: 0.123";
  await open(page, linkTo(text));
  await choose(page, "File", /^Worksheet/);
  const sheet = dialog(page, "Worksheet");
  await expect(sheet.getByRole("heading", { level: 3 })).toHaveText("<b>Week</b> 3");
  await expect(sheet.getByRole("figure")).toHaveCount(3);
  await expect(sheet).toContainText(/p\(a\)\.Unify <u>these<\/u>\./);
  await expect(sheet.locator("article").locator("i, u")).toHaveCount(0);
  await expect(sheet).not.toContainText(/0\.123|X0:c/);
  await button(sheet, "With the key").click();
  await expect(sheet.locator(".key")).toHaveText("Answer: X0:c(f -> X0)");
  const tex = await downloaded(page, () => button(sheet, "Save as LaTeX").click());
  expect([tex.name, tex.text.match(/\\begin\{tikzpicture\}/g)?.length]).toEqual(["b-Week-b-3-key.tex", 3]);
  await page.evaluate(() => addEventListener("beforeprint", () => (document.title = "printed")));
  await button(sheet, "Print").click();
  await expect(page).toHaveTitle("printed");
  await page.emulateMedia({ media: "print" });
  for (const hidden of [page.locator("main"), button(sheet, "Print")]) await expect(hidden).toBeHidden();
  await expect(sheet.locator(".key")).toBeVisible();
});

test.describe("legibility", () => {
  test.use({ reducedMotion: "reduce" });

  // The seeds of `subsume` have each domain.
  for (const [topic, seeds] of Object.entries({ degrees: [1, 2], meets: [1], normalize: [1, 2], unify: [1, 2], subsume: [1, 2, 5, 7, 8, 27], find: [1, 2, 5, 7] })) {
    test(`of each exercise on ${topic}, and of its solution`, async ({ page }) => {
      test.slow();
      for (const seed of seeds) {
        await page.goto("about:blank");
        await openSheet(page, `./#practice.${topic}.5.${seed}`);
        for (let number = 1; number <= 5; number++) {
          const check = async (screen: string) => {
            await settled(page);
            await page.waitForTimeout(100);
            await settled(page);
            expect.soft(await illegible(page), `seed ${seed}, ${screen} ${number}`).toEqual([]);
          };
          await check("exercise");
          await button(page, "Hint").click();
          while (await button(page, "Another hint").count()) await button(page, "Another hint").click();
          await check("hints");
          await button(page, "Show the solution").click();
          await check("solution");
          if (number < 5) await button(page, "Next exercise").click();
        }
      }
    });
  }
});

test("an exercise that comes late leaves the focus in a menu that has been opened", async ({ page }) => {
  await page.addInitScript(holdRequests);
  await page.goto(linkTo("cat < pet (0.9).\n%? degree: How far?\ncat <= pet."));
  await button(page, "File").click();
  const first = page.getByRole("menuitem", { name: "New" });
  await expect(first).toBeFocused();
  await letGo(page);
  await expect(page.getByLabel("Your answer")).toBeVisible();
  await expect(first).toBeFocused();
});
