import { readdirSync } from "node:fs";
import { advice, answer, append, button, card, choose, give, lessonSteps, open, settled, showPane, showStep, showView, source, startExercise, write, yourTurn } from "./page";
import { illegible } from "./pictures";
import { expect, test, textOf } from "./support";

/** What to type, or for an exercise about the lattice, what to replace by what. */
type Attempt = string | [string, string];
const solutions = JSON.parse(textOf("tests/browser/solutions.json")) as Record<string, { wrong: Attempt; right: Attempt }[]>;
const lessons = readdirSync("www/lessons").sort().map((file) => file.replace(/^\d+-|\.md$/g, ""));

test("a student works through the whole course, with a wrong and a right answer to each exercise", async ({ page }) => {
  test.setTimeout(240_000);
  await open(page, `./#lesson.${lessons[0]}`);
  for (const name of lessons) {
    await expect(page).toHaveURL(new RegExp(`#lesson\\.${name}$`));
    await settled(page);
    const original = await source(page);
    await showPane(page, /^Lesson/);
    await expect(lessonSteps(page).first()).toBeVisible();
    const [count, done] = [await lessonSteps(page).count(), [] as number[]];
    for (let step = 1; step <= count; step++) {
      await showStep(page, step);
      if (!(await yourTurn(page).count())) continue;
      const index = Number(/Exercise (\d+) of/.exec(await card(page, "Exercise").innerText())?.[1]) - 1;
      const [{ wrong, right }, chip] = [solutions[name][index], lessonSteps(page).nth(step - 1)];
      const attempt = async (given: Attempt) => {
        if (typeof given !== "string") await write(page, original.replace(...given));
        await showStep(page, step);
        await yourTurn(page).click();
        await settled(page);
        if (typeof given === "string") await give(page, given);
      };
      await attempt(wrong);
      await expect(advice(page), `${name} ${index}`).toHaveText(typeof wrong === "string" ? /^(?!Right|The answer stays|Give one|At char|Check the).{20}/ : /must|yet/);
      await expect(answer(page).locator(".outcome")).toBeVisible({ visible: typeof wrong !== "string" });
      await expect(chip).not.toHaveAccessibleName(/solved/);
      await attempt(right);
      await expect(advice(page), `${name} ${index}`).toHaveText(/^Right/);
      await expect(answer(page).locator(".outcome")).toBeVisible();
      await expect(chip).toHaveAccessibleName(/solved/);
      done.push(index);
    }
    expect(done.sort(), name).toEqual([...solutions[name].keys()]);
    if (name !== lessons.at(-1)) await button(page, "Next lesson").click();
  }
  await page.reload();
  await button(page, /^Lessons/).click();
  await expect(page.getByRole("menuitem").filter({ hasText: /✓ \d of \d solved/ })).toHaveCount(lessons.length);
});

test("a lecturer's exercise travels in a link, and its answer stays hidden until tried", async ({ page, context }) => {
  await open(page);
  await write(page, "c < a (0.3), b.\n%? term: Unify <b>these</b>.\nX:a(g -> X) & b.");
  await button(page, "Share").click();
  await expect(page.getByRole("dialog")).toContainText("Link copied");
  const student = await context.newPage();
  await open(student, await page.evaluate(() => navigator.clipboard.readText()));
  await expect(card(student, "Exercise")).toContainText("Unify <b>these</b>.");
  await expect(student.locator(".short-answer")).toHaveText("exercise");
  await expect(answer(student)).toHaveText("The answer stays hidden while you try.");
  await expect(student.getByRole("tab", { name: /Homomorphisms|Trace|Degrees/ })).toHaveCount(0);
  await expect(student.getByRole("tabpanel").locator(".node", { hasText: "c" })).toHaveCount(0);
  await expect(button(student, "Show the answer")).toHaveCount(0);
  await give(student, "c(g -> c)");
  await expect(advice(student)).toHaveText("Consistent, but too general: g must lead back to the root.");
  await button(student, "Show the answer").click();
  await expect(answer(student)).toContainText("degree 0.3");
  await expect(card(student, "Exercise")).not.toContainText("solved");
});

test("the next lesson starts at its top", async ({ page }) => {
  await open(page, "./#lesson.sorts");
  await showStep(page, 5);
  await button(page, "Next lesson").click();
  await expect(card(page, "Lesson").getByRole("heading", { name: "Meets" })).toBeInViewport();
});

test("an exercise takes the focus, and shows the data that it asks about", async ({ page }) => {
  for (const [lesson, datum] of [["sorts", "spoof"], ["interpretations", "halloween"], ["definitions", "made_by"], ["programs", "likes(ann, thriller)"]]) {
    await open(page, `./#lesson.${lesson}`);
    await startExercise(page);
    await page.keyboard.type("0.25");
    await expect(page.getByLabel("Your answer")).toHaveValue("0.25");
    await expect(page.getByRole("tabpanel")).toContainText(datum);
    await expect(answer(page)).toContainText("stays hidden");
    expect(await illegible(page), lesson).toEqual([]);
  }
});

test("an exercise that shows as solved shows its answer, also on a later visit", async ({ page }) => {
  for (const isFirstVisit of [true, false]) {
    await open(page, `./?${isFirstVisit}#lesson.sorts`);
    await startExercise(page);
    if (isFirstVisit) await give(page, "0.5");
    await expect(card(page, "Exercise")).toContainText("✓ solved");
    await expect(answer(page)).toContainText("degree 0.5");
  }
});

test("the feedback on a chosen rule is in sight, however long the clause", async ({ page }) => {
  await open(page);
  await write(page, textOf("tests/legibility/film.osf"));
  await button(await showView(page, "Trace"), "Choose the rules myself").click();
  await page.getByRole("list", { name: "Clause" }).getByRole("button").last().click();
  await button(page, "Sort Intersection").click();
  await expect(page.locator(".advice.bad")).toBeInViewport({ ratio: 1 });
  await expect(page.getByRole("group", { name: "Rules" })).toBeInViewport({ ratio: 1 });
});

test("a lesson opens again with its edits, and its copies can be told apart", async ({ page }) => {
  await open(page, "./#lesson.sorts");
  await append(page, "zombie < horror.");
  await choose(page, "Lessons", /^2\./);
  await choose(page, "Lessons", /^1\./);
  await expect(card(page, "Lesson")).toContainText("This is your edited copy.");
  expect(await source(page)).toContain("zombie");
  await showPane(page, /^Lesson/);
  await button(page, "Start afresh").click();
  await settled(page);
  expect(await source(page)).not.toContain("zombie");
  await append(page, "western < movie.");
  await button(page, "File").click();
  const copies = page.getByRole("menuitem", { name: /^Lesson: Sorts/ }).locator("span");
  await expect(copies).toHaveCount(2);
  expect(new Set(await copies.allInnerTexts()).size).toBe(2);
  await copies.last().click();
  await settled(page);
  expect(await source(page)).toContain("zombie");
});

test("a half-typed answer outlasts a change of the panes and a look at another exercise", async ({ page }) => {
  await open(page, "./#lesson.unification");
  await startExercise(page);
  await page.keyboard.type("s(f -> ");
  const field = page.getByLabel("Your answer");
  await expect(field).toHaveValue("s(f -> ");
  for (const [name, text] of [["Hide the source", "s(f -> "], ["Next exercise", ""], ["Previous exercise", "s(f -> "], ["Show the source", "s(f -> "]]) {
    await button(page, name).click();
    await settled(page);
    await expect(field).toHaveValue(text);
  }
});

test("a step puts its example on the stage, and poses its exercise beside that", async ({ page }) => {
  await open(page, "./#lesson.unification");
  await expect(card(page, "Exercise")).toHaveCount(0);
  await button(page, "Next step").click();
  await expect(card(page, "Lesson").getByRole("heading")).toHaveText("Coreference carries information");
  await expect(answer(page)).toContainText("Query 2 of");
  await expect(card(page, "Exercise")).toContainText("Give the unifier");
  await page.getByLabel("Your answer").click();
  await expect(answer(page)).toContainText("stays hidden");
  await give(page, "giallo");
  await expect(card(page, "Lesson")).not.toContainText("edited copy");
  await button(page, "Next exercise").click();
  await expect(card(page, "Lesson").getByRole("heading")).toHaveText("The degree");
});

test("an answer is a line of the document, which a reload keeps and Undo takes back", async ({ page }) => {
  await open(page, "./#lesson.sorts");
  await startExercise(page);
  await give(page, "0.3");
  await give(page, "0.9");
  await button(page, "Undo").click();
  await expect(page.getByLabel("Your answer")).toHaveValue("0.3");
  await page.reload();
  await settled(page);
  expect(await source(page)).toContain("spoof <= thriller.\n%: 0.3\n\n");
  await startExercise(page);
  await expect(page.getByLabel("Your answer")).toHaveValue("0.3");
  await expect(advice(page)).toContainText("never multiplied");
});

test("the map of the paper leads to live examples", async ({ page }) => {
  await open(page);
  for (const [link, view, text] of [
    ["The subclause rooted in a tag", "Canonical solution", "the subclause rooted in A"],
    ["The least one that holds an object", "Subalgebra", "any other path"],
    ["One morphism after another", "Composition", "min(0.6, 0.9) = 0.6. Its greatest β is 0.8"],
    ["From one film to the other", "Solutions", "Promised"],
    ["A preorder of objects", "Order", "vertigo"],
    ["Clauses without a root", "Graph", "U ↦ B"],
    ["Yes exactly above 0", "Crisp", "crisp: yes, degree 0.1"],
    ["The work, counted", "Cost", "m − 1 = 3"],
    ["The map of tags", "Degrees", "h(Y₀)"],
  ]) {
    await button(page, "Help").click();
    await page.getByRole("tab", { name: "The paper" }).click();
    await page.getByRole("link", { name: link }).click();
    await expect(page.getByRole("dialog")).toHaveCount(0);
    await expect(page.getByRole("tabpanel", { name: view, exact: true })).toContainText(text);
  }
  await open(page, "./#example.canonical");
  await button(page.getByRole("tabpanel"), "W").click();
  await expect(page.getByRole("tabpanel")).toContainText("the subclause rooted in W");
  await expect(page.getByRole("tabpanel").locator(".node.faint")).toHaveCount(2);
  await open(page, "./#example.solutions");
  await button(page.getByRole("tabpanel"), "halloween").click();
  await expect(page.getByRole("row", { name: /^β of γ/ })).toContainText("0.7");
});
