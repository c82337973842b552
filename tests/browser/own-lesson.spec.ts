// A lesson that a lecturer writes in the page.
import { advice, answer, append, button, card, choose, give, lessonSteps, linkTo, open, settled, showPane, source, yourTurn } from "./page";
import { expect, test } from "./support";

const lessonOf = (prose: string): string => `% Lesson: Mine\n${prose.replace(/^/gm, "%| ")}\ncat < pet (0.9).\ncat <= pet.`;

test("a lecturer writes prose and document together, and a student follows the link", async ({ page, browser }) => {
  await open(page);
  await choose(page, "File", /^Write a lesson/);
  await page.getByLabel("Title").fill("Dogs 🐕");
  const text = page.getByLabel("Text of the lesson");
  await text.fill("");
  await text.pressSequentially("A puppy is a **subsort** to [0.6](is:3).\n## Now you\n[Your turn](try:2).");
  await expect(card(page, "Lesson")).toContainText("[0.6](is:3) leads nowhere");
  await append(page, "puppy < pet (0.7). puppy <= pet.");
  await showPane(page, "Lesson");
  await expect(card(page, "Lesson")).toContainText("[0.6](is:3) is wrong: the answer is 0.7.");
  await text.fill((await text.inputValue()).replace("0.6", "0.7"));
  await button(page, "Read it").click();
  await expect(card(page, "Lesson").getByRole("heading")).toHaveText("Dogs 🐕");
  expect(await source(page)).toMatch(/^% Lesson: Dogs 🐕\n%\| A puppy.*\n%\| ## Now you\n%\| \[Your turn\]\(try:2\)\.\n\npet, hunter/);
  await button(page, "Share").click();

  const student = await browser.newPage();
  await open(student, await page.getByLabel("Link", { exact: true }).inputValue());
  await card(student, "Lesson").getByRole("link", { name: "0.7" }).click();
  await expect(answer(student)).toContainText("puppy ≼ pet");
  await expect(card(student, "Lesson").getByRole("link", { name: "subsort" })).toHaveAttribute("data-word", "subsumption");
  await button(student, "Next step").click();
  await yourTurn(student).click();
  await give(student, "cat");
  await expect(advice(student)).toHaveText("Right.");
  await expect(lessonSteps(student).last()).toHaveAccessibleName("Step 2, solved");
  await student.close();
});

test("Undo takes the prose back", async ({ page }) => {
  await open(page, linkTo(lessonOf("Before.")));
  await button(page, "Edit").click();
  await page.getByLabel("Text of the lesson").fill("After.");
  await settled(page);
  await button(page, "Undo").click();
  await expect(page.getByLabel("Text of the lesson")).toHaveValue("Before.");
});

test("its prose cannot run script or load anything", async ({ page }) => {
  const requests: string[] = [];
  page.on("request", (request) => requests.push(request.url()));
  const prose = [
    "<script>document.title = 'run'</script>",
    "a <img src=lure1 onerror=\"document.title='run'\"> b <kbd><img src=lure2></kbd> <pre><iframe src=lure3>",
    "<div><style>@import 'lure4';</style></div>\n\n<!-- --><link rel=stylesheet href=lure5>",
    "![a <b>picture</b>](lure6) ![x][ref]\n\n[ref]: lure7",
    "[one](javascript:alert(1)) [two](JAVA&#115;cript:alert(1)) [three](data:text/html,x) <javascript:alert(1)> [four](lure8)",
    '[five](ask:1/"onmouseover="alert(1)) [six](#example.x"onclick="alert(1)) [seven](https://example.org/"onclick="x "a\\" onclick=\\"y")',
    '```"><img src=lure9>\n<img src=lure10>\n```\n\n| <img src=lure11> |\n|---|\n| **<img src=lure12>** |',
  ].join("\n\n");
  await open(page, linkTo(lessonOf(prose).replace("Mine", "<img src=lure13>")));
  const shown = card(page, "Lesson").locator(".prose");
  await expect(shown).toContainText("<script>document.title = 'run'</script>");
  const elements = await shown.locator("*").evaluateAll((all) => all.map((it) => [it.localName, ...it.getAttributeNames()].join(" ")));
  expect([...new Set(elements)].sort()).toEqual(["a href target rel", "code class", "h2", "p", "pre", "strong", "table", "tbody", "td", "th", "thead", "tr"]);
  await expect(shown.getByRole("link")).toHaveAttribute("href", /^https:\/\/example\.org\//);
  await expect(page).toHaveTitle("Fuzzy OSF Playground");
  expect(requests.filter((url) => url.includes("lure"))).toEqual([]);
});

test("prose that cannot be made out does not hold the page up", async ({ page }) => {
  await open(page, linkTo(lessonOf(`${"> ".repeat(100_000)}x`)));
  await expect(answer(page)).toContainText("degree 0.9");
  await expect(card(page, "Lesson").getByRole("alert")).toContainText("too tangled", { timeout: 15_000 });
});
