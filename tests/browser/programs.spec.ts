// Programs as Prolog users write them, and objects in terms.
import { answer, append, button, card, editor, mark, open, settled, showView, source, write } from "./page";
import { expect, test } from "./support";

const LEN = "len([], 0).\nlen([_ | T], N) :- len(T, M), N is M + 1.\n";

test("lists and arithmetic have their steps in the tree", async ({ page }) => {
  await open(page);
  await write(page, `${LEN}?- len([a, b], Count1).`);
  await expect(answer(page)).toContainText("Count1 = 2");
  const tree = await showView(page, "SLD tree");
  await expect(mark(tree, "node goal")).toContainText("len([a, b], Count1)");
  await expect(tree).toContainText("This step works out Count1 is 1 + 1. That ends a proof of degree 1");
});

test("an answer shows what its tags share", async ({ page }) => {
  await open(page);
  await write(page, "app([], L, L).\napp([H | T], L, [H | R]) :- app(T, L, R).\n?- app([a], Y, Z).");
  await expect(answer(page)).toContainText("Y = ⊤, Z = [a | Y]");
});

test("a negation searches for its goal apart, and weighs the proof", async ({ page }) => {
  await open(page);
  await write(page, "tired(ann) with 0.3.\n?- (P = ann ; P = bob), \\+ tired(P).");
  const answers = await showView(page, "Answers");
  await expect(answers.getByRole("row")).toHaveText([/2 answers/, /P = bob.*1$/, /P = ann.*1 − 0\.3.*0\.7$/]);
  await button(answers, "proof").last().click();
  const tree = page.getByRole("tabpanel", { name: "SLD tree" });
  await expect(tree).toContainText("holds to 0.3 at best, so the negation has the weight 1 − 0.3");
  await tree.locator(".node.added", { hasText: "holds to 0.3" }).click();
  await expect(tree).toContainText("That gives the negated goal a proof of degree 0.3");
  await mark(tree, "node step 1").click();
  await settled(page);
  await expect(await showView(page, "Trace")).toContainText("as if ψ₂ were the fact X = X");
});

test("a rule that calls itself first loses no short proof", async ({ page }) => {
  await open(page);
  const program = "edge(a, b). edge(b, c) with 0.8.\npath(X, Y) :- path(X, Z), edge(Z, Y).\npath(X, Y) :- edge(X, Y).";
  await write(page, `${program}\n?- path(a, W).`);
  const answers = await showView(page, "Answers");
  await expect(answers.getByRole("row")).toHaveText([/2 answers/, /W = b/, /W = c/]);
  await button(answers, "proof").last().click();
  const tree = page.getByRole("tabpanel", { name: "SLD tree" });
  await expect(tree).toContainText("That ends a proof of degree 0.8");
  await expect(tree).toContainText("the shortest proofs were looked for as well");
});

test("the step limit can be raised", async ({ page }) => {
  await open(page);
  await write(page, "down(0).\ndown(N) :- N > 0, M is N - 1, down(M).\n?- down(110000).");
  await expect(answer(page).locator(".outcome")).toHaveText("no answer, incomplete");
  await append(page, "use steps 200000.");
  await expect(answer(page).locator(".outcome")).toHaveText("degree 1");
});

test("an error of arithmetic is marked in its rule, also after the text has moved", async ({ page }) => {
  await open(page);
  await write(page, "?- half(0, H).\n\n\nhalf(N, H) :- H is 10 / N.");
  await expect(answer(page)).toContainText("arithmetic in half₁ divides by zero");
  await expect(card(page, "Text")).toContainText(/line 4.*10 \/ N.* divides by zero/);
  await editor(page).press("Control+Home");
  await editor(page).press("Enter");
  await expect(card(page, "Text")).toContainText(/line 5.*10 \/ N.* divides by zero/);
});

test("a missing library predicate, a cut and a slip each say what to do", async ({ page }) => {
  await open(page);
  await write(page, "?- member(X, [a, b]).");
  await button(card(page, "Text"), "Add its clauses").click();
  await expect(answer(page)).toContainText("X = a");
  await write(page, "first(X, [X | _]) :- !.");
  await expect(card(page, "Text")).toContainText("no cut");
  await write(page, "parent(a, b).\ngrand(X, Z) :- parent(X, Mid), parent(Midd, Z).");
  await button(card(page, "Text"), /^Write Mid/).first().click();
  expect(await source(page)).toMatch(/parent\(X, (Midd?)\), parent\(\1, Z\)/);
});

test("built-ins are coloured and completed", async ({ page }) => {
  await open(page);
  await write(page, `${LEN}?- len([], N), `);
  await expect(editor(page).locator(".keyword", { hasText: /^is$/ })).toHaveCount(1);
  await editor(page).press("Control+End");
  await page.keyboard.type("fa");
  await page.getByRole("option", { name: "fail" }).click();
  expect(await source(page)).toContain("len([], N), fail");
});

test("an object's name stands for it in a term, with its values", async ({ page }) => {
  await open(page);
  await write(page, "slasher < thriller (0.5).\n{halloween} < slasher.\nhalloween.by = carpenter.\nhalloween(by -> top) & thriller.");
  await expect(answer(page)).toContainText("halloween(by → carpenter)");
  await expect(answer(page)).toContainText("degree 0.5");
  const trace = await showView(page, "Trace");
  await trace.getByRole("button", { name: /Declared Value/ }).click();
  await expect(trace.locator(".rule")).toContainText("The by of halloween is carpenter");
});

test("a subsumption says which definition a degree comes from", async ({ page }) => {
  await open(page);
  await write(page, "short < movie (0.7).\nthriller < top.\nmovie := movie(genre -> thriller).\nshort <= top(genre -> thriller).");
  await expect(answer(page)).toContainText("short ≼ movie (0.7); genre is in thriller by the definition of movie");
  const degrees = await showView(page, "Degrees");
  await expect(degrees.getByRole("row").last()).toContainText(/as far as short ≼ movie \(0\.7\).*0\.7$/);
});
