// Knowledge graphs: their import, the rows of a find, a row's match, the narrowed query, and their export.
import type { Locator, Page } from "@playwright/test";
import { item, save } from "./downloads";
import { accept, answer, append, button, card, editor, linkTo, open, openFile, preview, settled, showView, source, write } from "./page";
import { expect, test } from "./support";

const stage = (page: Page): Locator => page.getByRole("tabpanel");
const rows = (page: Page): Locator => stage(page).locator("tbody tr");
const cells = (row: Locator): Locator => row.getByRole("cell");

/** Owners with a hundred values each. The first value is in `near` to 0.5 only. */
function large(owners: number): string {
  const values = Array.from({ length: 100 }, (_, n) => `v${n}`);
  const data = Array.from({ length: owners }, (_, n) => `o${n}.f = {${values.join(", ")}}.\n`).join("");
  return `use partial_features.\nnear < top.\nfind top(f -> V:near).\n{0.5/${values.join(", ")}} < near.\n${data}`;
}

test("the preview's switch brings the data, which a find then asks", async ({ page }) => {
  await open(page);
  await openFile(page, "tests/imports/school.ttl");
  const data = preview(page).getByRole("switch", { name: "Data" });
  await expect(data).not.toBeChecked();
  await expect(preview(page)).not.toContainText("Its data");
  await data.check();
  await expect(preview(page)).toContainText("Its data: 7 instances");
  await accept(page);
  await settled(page);
  await append(page, "find 'Lecturer'(teaches -> C).");
  await expect(rows(page)).toHaveText([/dee.*logic/, /eve.*algebra/]);
  expect(await source(page)).toContain("<http://example.org/school#>");

  await openFile(page, "tests/imports/pets.csv");
  await expect(preview(page)).toBeVisible();
  await expect(data).toHaveCount(0);
});

test("one similarity turns an empty answer into a ranked one", async ({ page }) => {
  await open(page, "./#example.dinner");
  await expect(rows(page)).toHaveText([/lotus.*green_curry.*0\.7/, /lotus.*pad_thai.*0\.6/, /orchid.*0\.6/, /wok.*0\.5/]);
  await editor(page).getByText("vietnamese", { exact: true }).nth(1).click();
  await page.keyboard.press("ControlOrMeta+/");
  await expect(answer(page)).toContainText("no object");
  await page.keyboard.press("ControlOrMeta+z");
  await expect(answer(page)).toContainText("3 objects, 4 rows");
});

test("a row opens its piece of the graph, by a click or a key", async ({ page }) => {
  await open(page, "./#example.dinner");
  await cells(rows(page).nth(3)).last().click();
  await expect(page.getByRole("tab", { name: "Match" })).toHaveAttribute("aria-selected", "true");
  await expect(stage(page).locator(".node")).toContainText(["wok", "massaman"]);
  await expect(rows(page).filter({ hasText: "restaurant" })).toContainText("0.5");
  await expect(rows(page).filter({ hasText: "vietnamese" })).toContainText("0.7");
  await button(stage(page), "Previous").click();
  await expect(stage(page).locator(".node")).toContainText(["orchid", "pad_thai"]);
  await button(stage(page), "Table").click();
  await expect(stage(page).locator("tr.selected")).toContainText("orchid");
  await button(rows(page), "2").focus();
  await page.keyboard.press("Enter");
  await expect(stage(page).locator(".node")).toContainText(["lotus", "pad_thai"]);
});

test("a query is shown as written and as narrowed, with what each step removed", async ({ page }) => {
  const text = "use partial_features. lecturer < person. course < top. feature teaches : lecturer -> course.\n{ada, bo} < person. {cy} < lecturer. dee.teaches = sets.\n";
  await open(page, linkTo(`${text}find person(teaches -> top).`));
  const view = await showView(page, "Narrowing");
  await expect(view).toContainText(/As written.*person\(teaches → .*⊤\).*As narrowed.*lecturer\(teaches → .*course\)/);
  await expect(cells(rows(page).nth(0))).toHaveText([/is in person/, "1", "4"]);
  await expect(cells(rows(page).nth(1))).toHaveText([/is in lecturer \(the domain of teaches\)/, "2", "2"]);
  await expect(cells(rows(page).last()).last()).toHaveText("1");
  await write(page, `${text}find course(teaches -> top).`);
  await expect(answer(page)).toContainText("no object was looked at");
  await expect(view).toContainText("course and lecturer (the domain of teaches) have no common subsort");
});

test("100,000 rows come in pages, best first, and are all saved as CSV", async ({ page }) => {
  await open(page);
  await openFile(page, "large.osf", large(1_000));
  await expect(answer(page)).toContainText("1,000 objects, 100,000 rows", { timeout: 30_000 });
  await expect(rows(page)).toHaveCount(50);
  await button(stage(page), "Next").click();
  await expect(cells(rows(page).first())).toHaveText(["51", "o0", "v51", "1"]);
  await button(stage(page), "Last").click();
  await expect(cells(rows(page).last())).toHaveText(["100,000", "o999", "v0", "0.5"]);
  await rows(page).last().click();
  await expect(stage(page)).toContainText("row 100,000 of 100,000");
  const { name, text } = await save(page, "Answer", "Rows as CSV");
  const lines = text.trimEnd().split("\r\n");
  expect([name, lines.length, lines[0], lines.at(-1)]).toEqual(["large-rows.csv", 100_001, "\uFEFFobject,V,degree", "o999,v0,0.5"]);
});

test("large data is folded, a query is typed before it, and a click opens it", async ({ page }) => {
  await open(page);
  await openFile(page, "large.osf", large(100));
  const fold = button(editor(page), /^101 statements of data/);
  await expect(fold).toBeVisible();
  await expect(editor(page)).not.toContainText("o0.f");
  await editor(page).focus();
  await page.keyboard.press("ControlOrMeta+End");
  await page.keyboard.type("\nfind o7(f -> near).");
  await expect(answer(page)).toContainText("1/o7");
  await expect(editor(page).locator(".cm-line").nth(3)).toContainText("find o7");
  await fold.click();
  await expect(editor(page)).toContainText("o0.f");
});

test("completion offers the features that a sort's objects have", async ({ page }) => {
  await open(page, "./#example.dinner");
  await append(page, "");
  await page.keyboard.type("find guest(");
  await expect(page.getByRole("option")).toHaveText([/^likes/, /^visits/]);
  await page.keyboard.type("v");
  await expect(page.getByRole("option")).toHaveText([/^visits/]);
  await page.getByRole("option").click();
  await page.keyboard.type(" -> stall).");
  await expect(answer(page)).toContainText("1/ben");
});

test("a find is saved as SPARQL, or the page says which name has no IRI", async ({ page }) => {
  await open(page, "./#example.dinner");
  const { name, text } = await save(page, "Answer", "SPARQL");
  expect(name).toBe("Where-to-eat-tonight-find.rq");
  expect(text).toMatch(/^SELECT \?object .* \?degree\)/);
  expect(text).toContain("(<http://example.org/dinner/curry> 0.7)");
  // The sorts alone will do, since the objects are in the store.
  await write(page, "jazz < music (0.5).\n%^ sort jazz in <http://example.org/>\nfind music.");
  expect((await save(page, "Answer", "SPARQL")).text).toContain("(<http://example.org/jazz> 0.5)");
  await append(page, "find music(plays -> top).");
  await button(card(page, "Answer"), "Export").click();
  await item(page, "SPARQL").click();
  await expect(page.getByRole("alert")).toContainText("the feature plays has no IRI");
});

test("a search that is cut short says so", async ({ page }) => {
  const all = "{a, b, c, d, e, f}";
  const data = [..."abcdef"].map((name) => `${name}.to = ${all}.`).join("\n");
  await open(page, linkTo(`use steps 1.\n${data}\nfind top(to -> A(to -> B(to -> C(to -> D)))).`));
  await expect(answer(page)).toContainText("incomplete");
  await expect(stage(page)).toContainText("There may be more");
});
