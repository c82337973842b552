// Every picture of an ordinary document is seen whole at 12 px or more. SEEDS=100-199 tries other documents.
import { readdirSync } from "node:fs";
import type { Page } from "@playwright/test";
import { generated } from "./generator";
import { sorts } from "./lattice";
import { answer, button, card, lessonSteps, linkTo, open, settled, showStep, showView, viewTitles } from "./page";
import { illegible } from "./pictures";
import { expect, test, textOf } from "./support";

const [FIRST, LAST] = (process.env.SEEDS ?? "1-10").split("-").map(Number);
const written = (name: string): string => textOf(`tests/legibility/${name}.osf`);
const COURSE = [
  ...readdirSync("www/lessons").map((file) => `lesson.${file.replace(/^\d+-|\.md$/g, "")}`),
  ...readdirSync("www/examples").flatMap((file) => (file.endsWith(".osf") ? `example.${file.slice(0, -4)}` : [])),
];
const VARIATIONS = ["lesson.join", "lesson.variations", "lesson.graphs", ...["tnorms", "threshold", "join", "partial", "negation", "taxis", "dinner"].map((name) => `example.${name}`)];

test.use({ reducedMotion: "reduce" });

async function expectLegible(page: Page, screen: string): Promise<void> {
  await settled(page);
  await expect(page.locator(".unready")).toHaveCount(0);
  await settled(page);
  expect.soft(await illegible(page), screen).toEqual([]);
}

async function tour(page: Page, text: string): Promise<void> {
  await open(page, linkTo(text));
  await expect(answer(page)).toContainText(/degree/);
  // Nothing is dropped to make room.
  const declared = new Set(text.match(/^[^%(]*<.*$/gm)?.join().match(/\b(?!top\b)[a-z_]+/g));
  await expect(sorts(page).locator(".node[tabindex]")).toHaveCount(declared.size);
  await expectLegible(page, "homomorphisms");
  const arcs = (await answer(page).getByRole("button", { name: "Show all" }).click().then(() => answer(page).locator(".open").innerText())).split("→").length - 1;
  await button(page, "Show less").click();
  await expect((await showView(page, "Graph")).locator(".label")).toHaveCount(arcs);
  await expectLegible(page, "graph");
  const steps = (await showView(page, "Trace")).getByRole("list", { name: "Steps" }).getByRole("button");
  for (const step of new Set([0, 2, 3, Math.floor((await steps.count()) / 2), (await steps.count()) - 1])) {
    await steps.nth(step).click();
    await expectLegible(page, `step ${step}`);
  }
}

for (const viewport of [{ width: 1366, height: 650 }, { width: 1440, height: 900 }]) {
  test.describe(`at ${viewport.width} × ${viewport.height}`, () => {
    test.use({ viewport });

    for (const name of ["film", "clinic", "grammar"]) test(`the ${name}`, ({ page }) => tour(page, written(name)));

    for (let seed = FIRST; seed <= LAST; seed++) test(`generated document ${seed}`, ({ page }) => tour(page, generated(seed)));

    test("the join of two films", async ({ page }) => {
      await open(page, linkTo(written("join")));
      await expectLegible(page, "homomorphisms");
      await showView(page, "Graph");
      await expectLegible(page, "graph");
    });

    for (const fragment of VARIATIONS) {
      test(`each query of ${fragment}, and its comparison of t-norms`, async ({ page }) => {
        await open(page, `./#${fragment}`);
        const next = button(page, "Next query");
        await expect(answer(page).locator(".outcome")).toBeVisible();
        // The exercises come last, and hide their answers.
        while (await answer(page).locator(".outcome").count()) {
          const query = await page.getByRole("navigation", { name: "Queries" }).innerText();
          const titles = await viewTitles(page);
          expect(titles).not.toEqual([]);
          for (const title of titles.filter((it) => /Homomorphisms|Ranking|morphism|T-norms|Match|Narrowing/.test(it))) {
            await showView(page, title);
            await expectLegible(page, `${query}: ${title}`);
          }
          if (await next.isDisabled()) break;
          await next.click();
          await settled(page);
        }
      });
    }

    test("each step of each lesson, and what its links show", async ({ page }) => {
      test.setTimeout(300_000);
      for (const fragment of COURSE.filter((it) => it.startsWith("lesson."))) {
        await open(page, `./#${fragment}`);
        await expect(lessonSteps(page).first()).toBeVisible();
        for (let step = 1; step <= (await lessonSteps(page).count()); step++) {
          await showStep(page, step);
          for (const link of await card(page, "Lesson").locator("a[data-query]").all()) {
            await link.click();
            await settled(page);
            // A tree may go on past its pane.
            if (await page.getByRole("figure", { name: "SLD tree" }).count()) continue;
            await expectLegible(page, `${fragment}, step ${step}: ${await link.innerText()}`);
          }
        }
      }
    });

    test("each place that the map of the paper leads to", async ({ page }) => {
      test.slow();
      for (const place of new Set(textOf("www/help/paper.md").match(/(?<=\]\()#[^)]+(?<!tree)(?=\))/g))) {
        await open(page, `./${place}`);
        await expectLegible(page, place);
      }
    });

    test("the first screen, and that of each lesson and example", async ({ page }) => {
      test.slow();
      for (const fragment of ["", ...COURSE]) {
        await open(page, `./#${fragment}`);
        await expectLegible(page, fragment);
      }
    });
  });
}

test("the measure notices small text, and text that is out of sight", async ({ page }) => {
  await open(page, linkTo(written("film")));
  const zoom = page.locator(".stage .zoom");
  await button(zoom, "Zoom out").click();
  await expect.poll(() => illegible(page)).toContainEqual(expect.stringMatching(/has [\d.]+ px/));
  await button(zoom, "Zoom in").dblclick();
  await expect.poll(() => illegible(page)).toContainEqual(expect.stringMatching(/out of sight/));
});
