import { carry, centre, drop, edges, enter, handle, press, pullEdge, sort, sorts, spot, statements, tools } from "./lattice";
import { answer, button, choose, editor, linkTo, mark, open, settled, source, write } from "./page";
import { boxOf } from "./pictures";
import { expect, test, textOf } from "./support";

test.beforeEach(({ page }) => open(page));

test("the paper's lattice is drawn from nothing, without touching the text", async ({ page }) => {
  const paper = await edges(page);
  await write(page, "");
  const first = await spot(page, 0.5, 0.5);
  await page.mouse.dblclick(first.x, first.y);
  await enter(page, "s");
  for (const [from, way, name, dx, dy] of [["s", "up", "u", -70, -75], ["s", "up", "v", 70, -75], ["s", "down", "p", -70, 75], ["s", "down", "q", 70, 75], ["p", "up", "r", -65, -75], ["q", "up", "t", 65, -75]] as const) {
    const { x, y } = await centre(sort(page, from));
    await pullEdge(page, from, way, { x: x + dx, y: y + dy });
    await drop(page);
    await enter(page, name);
  }
  for (const [sub, sup, degree] of [["r", "u", ""], ["t", "v", "0.5"]]) {
    await pullEdge(page, sub, "up", await centre(sort(page, sup)));
    await drop(page);
    if (degree) await enter(page, degree);
  }
  for (const [edge, degree] of [["p → r", "0.8"], ["q → s", "0.9"], ["q → t", "0,6"], ["s → u", ".7"], ["s → v", "0.4"]]) {
    const { x, y } = await centre(mark(sorts(page), `arc 0 ${edge}`).locator(".reach"));
    await page.mouse.click(x, y);
    await enter(page, degree);
  }
  expect(await edges(page)).toEqual(paper);
  await expect(sorts(page)).toContainText("✓ a lattice");
});

test("the answers follow a degree while it slides, and the slide is one step of the history", async ({ page }) => {
  const before = await source(page);
  await mark(sorts(page), "label 0 s → v").click();
  const slider = tools(page).getByRole("slider");
  const middle = await centre(slider);
  await carry(page, middle, { x: middle.x - 500, y: middle.y });
  await expect(answer(page)).toContainText("degree 0.05");
  await page.mouse.move(middle.x + 500, middle.y, { steps: 5 });
  await expect(answer(page)).toContainText("degree 0.6");
  await drop(page);
  expect(await source(page)).toBe(before.replace("v (0.4)", "v"));
  await button(page, "Undo").click();
  expect(await source(page)).toBe(before);
});

test("a wrong degree or a taken name is refused with a reason", async ({ page }) => {
  const before = await source(page);
  await mark(sorts(page), "label 0 s → v").click();
  await enter(page, "1.5");
  await expect(sorts(page).getByRole("alert")).toContainText("1");
  await sort(page, "s").dblclick();
  await enter(page, "u");
  await expect(sorts(page).getByRole("alert")).toContainText("u");
  expect(await source(page)).toBe(before);
});

test("a rename reaches the queries and keeps the rest of the text", async ({ page }) => {
  const before = await source(page);
  await sort(page, "v").dblclick();
  await enter(page, "Big Cat");
  expect(await source(page)).toBe(before.replace(/\bv\b/g, "'Big Cat'"));
  await expect(answer(page)).toContainText("degree 0.4");
});

test("Enter during a composition does not commit the name", async ({ page, context }) => {
  await button(page, "+ Sort").click();
  const session = await context.newCDPSession(page);
  await session.send("Input.imeSetComposition", { text: "ねこ", selectionStart: 2, selectionEnd: 2 });
  await session.send("Input.dispatchKeyEvent", { type: "rawKeyDown", key: "Enter", code: "Enter", windowsVirtualKeyCode: 229 });
  await expect(page.getByLabel("Name of the sort")).toBeFocused();
  await session.send("Input.insertText", { text: "猫" });
  await press(page, "Enter");
  await expect(sort(page, "猫")).toBeFocused();
});

test("a drag is stored in folded comment lines, is one step of the history, and Tidy forgets it", async ({ page }) => {
  const [before, from] = [await source(page), await centre(sort(page, "t"))];
  const to = { x: from.x + 30, y: from.y + 60 };
  await carry(page, from, to);
  await drop(page);
  const dropped = await centre(sort(page, "t"));
  expect(Math.hypot(dropped.x - to.x, dropped.y - to.y)).toBeLessThan(3);
  expect(await statements(page)).toBe(before.trimEnd());
  await page.keyboard.press("ControlOrMeta+End");
  await editor(page).getByText("7 positions").click();
  await expect(editor(page)).toContainText("%@ t ");
  await sort(page, "t").click();
  await press(page, "ControlOrMeta+z");
  expect(await source(page)).toBe(before);
  await button(page, "Redo").click();
  await choose(page, "More for the sorts", /^Tidy/);
  await settled(page);
  expect(await source(page)).toBe(before);
});

test("an edge that would close a cycle is refused while it is dragged", async ({ page }) => {
  const before = await source(page);
  await pullEdge(page, "v", "up", await centre(sort(page, "s")));
  await expect(sorts(page).getByRole("alert")).toContainText("cycle");
  await expect(sorts(page).locator(".node.bad")).toHaveCount(2);
  await drop(page);
  expect(await source(page)).toBe(before);
});

test("an edge is reconnected by its end, and deleted", async ({ page }) => {
  await mark(sorts(page), "label 0 t → v").click();
  await carry(page, await centre(sorts(page).locator("[aria-hidden] > [data-direction=up]")), await centre(sort(page, "u")));
  await drop(page);
  expect(await edges(page)).toContain("t < u (0.5)");
  expect(await edges(page)).not.toContain("t < v (0.5)");
  await press(page, "Delete");
  expect(await edges(page)).toHaveLength(7);
});

test("a second edge from the same dot keeps the first", async ({ page }) => {
  await write(page, "cat, pet, hunter < top.\n%@ cat 0 92\n%@ pet 0 0\n%@ hunter 140 0");
  for (const parent of ["pet", "hunter"]) {
    await pullEdge(page, "cat", "up", await centre(sort(page, parent)));
    await drop(page);
  }
  expect(await edges(page)).toEqual(["cat < hunter (1)", "cat < pet (1)"]);
});

test("an outweighed edge shows its effective degree", async ({ page }) => {
  await write(page, "a < b (0.8), c (0.3).\nb < c (0.7).");
  await expect(mark(sorts(page), "label 0 a → c")).toHaveText("0.3 → 0.7");
  await expect(mark(sorts(page), "arc 0 a → c")).toHaveClass(/faint/);
});

test("two selected sorts show their degree, lower bounds and meet; a marquee selects more", async ({ page }) => {
  await sort(page, "u").click();
  await sort(page, "q").click({ modifiers: ["Shift"] });
  await expect(tools(page)).toContainText("q ≼ s (0.9) ≼ u (0.7)");
  await page.keyboard.down("Shift");
  await carry(page, await spot(page, 0.1, 0.18), await spot(page, 0.85, 0.35));
  await drop(page);
  await page.keyboard.up("Shift");
  await expect(tools(page)).toContainText("Meet: s");
  await expect(tools(page)).toContainText("Lower bounds: s, p, q, ⊥");
  await button(tools(page), "Delete").click();
  await expect(sorts(page).locator(".node[tabindex]")).toHaveCount(5);
});

test("the matrix shows the closure, and the slider an α-cut", async ({ page }) => {
  await choose(page, "More for the sorts", "Hide weak degrees");
  await sorts(page).getByRole("slider").click();
  await expect(mark(sorts(page), "arc 0 s → v")).toHaveCount(0);
  await expect(mark(sorts(page), "arc 0 t → v")).toHaveCount(1);
  await choose(page, "More for the sorts", "Matrix of degrees");
  await expect(sorts(page).getByRole("row", { name: /^q/ })).toContainText("0.7");
  await expect(sorts(page).getByRole("table")).not.toContainText("0.4");
});

test("one click makes a lattice of an order that is none", async ({ page }) => {
  await write(page, "cat < pet, mammal (0.9).\ndog < pet (0.8), mammal.\npet & mammal.");
  await button(page, "not a lattice").click();
  await expect(tools(page)).toContainText("cat");
  await button(page, "Add the missing meets").click();
  await expect(sorts(page)).toContainText("✓ a lattice");
  await expect(answer(page)).not.toContainText("{");
  await expect(answer(page)).toContainText("degree 0.8");
});

test("pan, zoom, fit, search and enlarge", async ({ page }) => {
  const box = async () => (await sort(page, "s").boundingBox())!;
  const home = await box();
  const corner = await spot(page, 0.1, 0.1);
  await carry(page, corner, { x: corner.x + 50, y: corner.y });
  await drop(page);
  expect((await box()).x).toBeCloseTo(home.x + 50, 0);
  await page.mouse.wheel(0, -100);
  await expect.poll(async () => (await box()).width).toBeGreaterThan(home.width * 1.1);
  await button(sorts(page), "Fit").click();
  await expect.poll(box).toEqual(home);
  await choose(page, "More for the sorts", /^Search/);
  await enter(page, "t");
  await expect(sort(page, "t")).toBeFocused();
  await button(page, "Enlarge the sorts").click();
  await expect(page.getByRole("tabpanel", { name: "Sorts" }).getByRole("figure")).toBeVisible();
  expect((await sorts(page).getByRole("figure").boundingBox())?.width).toBeGreaterThan(800);
});

test("the keyboard alone adds, connects, weighs, moves, renames and deletes", async ({ page }) => {
  await write(page, "");
  await sorts(page).getByRole("figure").focus();
  await press(page, "n");
  await enter(page, "cat");
  await expect(sorts(page).getByText("Shift+arrows move")).toBeVisible();
  await press(page, "a");
  await enter(page, "pet");
  await press(page, "b");
  await enter(page, "dog");
  await press(page, "e", "ArrowLeft", "ArrowLeft", "ArrowLeft");
  await expect(sort(page, "cat")).toBeFocused();
  await press(page, "Enter");
  await enter(page, "0.3");
  expect(await edges(page)).toEqual(["cat < pet (1)", "dog < cat (0.3)", "dog < pet (1)"]);
  await press(page, "Delete", "ArrowRight");
  await expect(sort(page, "cat")).toBeFocused();
  const gap = async () => (await centre(sort(page, "dog"))).x - (await centre(sort(page, "cat"))).x;
  const before = await gap();
  await press(page, "Shift+ArrowLeft", "F2");
  expect(await gap()).toBeGreaterThan(before + 10);
  await enter(page, "lynx");
  expect(await edges(page)).toEqual(["dog < pet (1)", "lynx < pet (1)"]);
  await press(page, "Delete");
  expect(await statements(page)).toBe("dog < pet.");
});

test("the dots that start an edge are easy to hit at any zoom", async ({ page }) => {
  await sort(page, "s").click();
  for (let time = 0; time < 3; time++) {
    await settled(page);
    const dot = sorts(page).locator('[data-sort="s"] [data-direction="up"] circle:not(.hit-area)');
    expect([(await boxOf(dot)).width > 12, (await boxOf(handle(page, "s", "up"))).width > 23]).toEqual([true, true]);
    await button(sorts(page), "Zoom out").click();
  }
});

test("no tool covers the picture, or moves it", async ({ page }) => {
  const [figure, place] = [sorts(page).getByRole("figure"), await centre(sort(page, "p"))];
  for (const act of [() => sort(page, "p").click(), () => mark(sorts(page), "label 0 p → r").click(), () => choose(page, "More for the sorts", /^Search/)]) {
    await act();
    await settled(page);
    const [room, tray] = [await boxOf(figure), await boxOf(sorts(page).locator(".drawer"))];
    expect(tray.y).toBeGreaterThanOrEqual(room.y + room.height);
    expect(await centre(sort(page, "p"))).toEqual({ x: expect.closeTo(place.x), y: expect.closeTo(place.y) });
  }
});

test("an error goes as soon as it is being mended", async ({ page }) => {
  const error = sorts(page).getByRole("alert");
  await sort(page, "s").dblclick();
  await enter(page, "u");
  await expect(error).toBeVisible();
  await page.keyboard.type("w");
  await expect(error).toHaveCount(0);
  await press(page, "Enter");
  await expect(sort(page, "w")).toBeVisible();
  await mark(sorts(page), "label 0 w → v").click();
  await enter(page, "7");
  await expect(error).toBeVisible();
  await enter(page, "0.7");
  await expect(error).toHaveCount(0);
  expect(await edges(page)).toContain("w < v (0.7)");
});

test("no letter is lost while a field opens, however slow the computer", async ({ page, context }) => {
  await write(page, "");
  await sorts(page).getByRole("figure").focus();
  await (await context.newCDPSession(page)).send("Emulation.setCPUThrottlingRate", { rate: 4 });
  await page.keyboard.type("nbandana\naanimal\nbbee\n");
  await expect(sort(page, "bee")).toBeFocused({ timeout: 30_000 });
  await expect.poll(() => edges(page)).toEqual(["bandana < animal (1)", "bee < animal (1)"]);
  await mark(sorts(page), "arc 0 bee → animal").focus();
  await page.keyboard.type("0.125\n");
  await expect.poll(() => edges(page)).toContain("bee < animal (0.125)");
});

test("text that is typed at the end of the document comes before the folded positions", async ({ page }) => {
  await write(page, "cat < pet.\n");
  await sort(page, "cat").click();
  await press(page, "Shift+ArrowLeft");
  const { x, y, width, height } = await boxOf(page.locator(".editor"));
  await page.mouse.click(x + width - 30, y + height - 15);
  await page.keyboard.type("dog < pet.");
  await page.keyboard.press("ControlOrMeta+End");
  await page.keyboard.type(" elk < top.");
  await settled(page);
  expect(await source(page)).toMatch(/^cat < pet\.\s+dog < pet\. elk < top\.\n(%@ .*\n?){2}$/);
});

test("a new subsort stays near its supersort when the row below is full", async ({ page }) => {
  await open(page, linkTo(textOf("tests/legibility/film.osf")));
  await sort(page, "comedy").click();
  await press(page, "b");
  await enter(page, "farce");
  const [above, below] = [await centre(sort(page, "comedy")), await centre(sort(page, "farce"))];
  expect(Math.abs(below.x - above.x)).toBeLessThan(90);
  expect(below.y).toBeGreaterThan(above.y);
});

test("the rings of a short edge leave its degree free", async ({ page }) => {
  await open(page, linkTo("a < b (0.5).\n%@ a 0 56\n%@ b 0 0"));
  await sorts(page).locator(".label").click();
  await settled(page);
  const [degree, rings] = [await boxOf(sorts(page).locator(".label text")), await sorts(page).locator("[aria-hidden] > .handle > :not(.hit-area)").all()];
  expect(rings).toHaveLength(2);
  for (const ring of await Promise.all(rings.map(boxOf))) {
    expect(Math.max(ring.y - degree.y - degree.height, degree.y - ring.y - ring.height)).toBeGreaterThan(-1);
  }
});
