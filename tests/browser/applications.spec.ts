// Sort definitions and logic programs.
import { answer, button, card, mark, open, settled, showView, write } from "./page";
import { expect, test } from "./support";

test("the trace names each definition, and an added feature is set apart", async ({ page }) => {
  await open(page);
  await write(page, "person := P:person(partner -> person(partner -> P)).\nperson(partner -> top).");
  await expect(answer(page)).toContainText("Z₀:person(partner → person(partner → Z₀))");
  const graph = await showView(page, "Graph");
  await expect(graph.locator(".arc")).toHaveCount(2);
  await expect(graph.locator(".arc.added")).toHaveCount(1);
  await expect(graph).toContainText("A dashed feature was not in the query");
  const trace = await showView(page, "Trace");
  await trace.getByRole("button", { name: /Demanded Sort/ }).click();
  await expect(trace.locator(".rule")).toContainText("By the definition of person, X₁ must be of sort person.");
  await expect(trace.locator(".arc.added")).toHaveCount(0);
  await trace.getByRole("button", { name: /Added Feature/ }).click();
  await expect(trace.locator(".arc.added")).toHaveCount(1);
});

test("a full definition shows where each part comes from", async ({ page }) => {
  await open(page, "./#lesson.definitions");
  const view = await showView(page, "Definitions");
  await button(view, "movie").click();
  await expect(view.getByRole("row")).toHaveText([/Path/, "made_bydirectormovie"]);
  await button(view, "slasher").press("Enter");
  await expect(view.getByRole("row")).toHaveText([/Path/, "made_bydirectormovie", "villainpersonslasher"]);
});

test("what cannot obey a definition is reported", async ({ page }) => {
  await open(page);
  await write(page, "cat, dog < top.\nhome := home(pet -> cat).\nodd := home(pet -> dog).\n{flat} < home.\nfind home(pet -> dog).");
  await expect(answer(page)).toContainText("nothing that obeys the definitions can match: at pet, dog and cat have no common subsort");
  await expect(card(page, "Text")).toContainText(/line 3.*nothing can satisfy the definition of odd/);
  await expect(card(page, "Text")).toContainText(/line 4.*flat breaks the definition of home: pet has no value/);
});

test("answers are ranked above a threshold, and a step of the tree opens its unification", async ({ page }) => {
  await open(page, "./#lesson.programs");
  const answers = await showView(page, "Answers");
  await expect(answers.getByRole("row")).toHaveText([/2 answers/, /M = vertigo.*1$/, /M = halloween.*halloween ≼ thriller.*0\.5$/]);
  await answers.getByRole("slider", { name: "Threshold" }).press("End");
  await expect(answers.getByRole("row")).toHaveText([/1 answer/, /vertigo/]);
  await expect(answers).toContainText("below the threshold 1");
  await answers.getByRole("slider", { name: "Threshold" }).press("Home");
  await expect(answers.getByRole("row")).toHaveCount(3);

  await button(answers, "proof").last().click();
  const tree = page.getByRole("tabpanel", { name: "SLD tree" });
  await expect(tree).toContainText("That ends a proof of degree 0.5");
  await expect(tree.locator(".node.bad")).toHaveCount(1);
  await mark(tree, "node step 3").click();
  await expect(tree).toContainText("argument 2, halloween and vertigo have no common subsort");
  await button(await showView(page, "Trace"), "Last step").click();
  await expect(page.locator(".rule")).toContainText("inconsistent");
  await showView(page, "SLD tree");

  await mark(tree, "node step 2").press("Enter");
  await settled(page);
  await expect((await showView(page, "Homomorphisms")).locator(".label.weakest")).toHaveAccessibleName("halloween ≼ thriller 0.5");
  await button(page, "Share").click();
  await open(page, page.url().replace("#", "?again#"));
  await expect(page.getByRole("tabpanel", { name: "Homomorphisms" })).toContainText("the head of likes₁");
});

test("left recursion stops with what was found, and a misspelt predicate has a fix", async ({ page }) => {
  await open(page);
  await write(page, "edge(a, b).\npath(X, Y) :- edge(X, Y).\npath(X, Y) :- path(X, Z), edge(Z, Y).\n?- paht(a, Y).");
  await button(card(page, "Text"), "Write path").click();
  await expect(answer(page)).toContainText("Y = b");
  await expect(answer(page)).toContainText("degree 1, incomplete");
  await expect(await showView(page, "SLD tree")).toContainText(/[\d,]{6,} (failed )?steps ▸/);
});
