import type { Page } from "@playwright/test";
import { downloaded, item, save } from "./downloads";
import { sort } from "./lattice";
import { button, card, choose, linkTo, open, settled, showPane, showView, viewTitles, write } from "./page";
import { expect, test } from "./support";

/** An SVG as the browser's XML parser reads it. */
function parsed(page: Page, svg: string): Promise<{ size: number[]; title: string; texts: string[] }> {
  return page.evaluate((source) => {
    const root = new DOMParser().parseFromString(source, "image/svg+xml").documentElement;
    if (root.querySelector("parsererror")) throw new Error("not well formed");
    const size = ["width", "height"].map((side) => Number(root.getAttribute(side)));
    return { size, title: root.querySelector("title")?.textContent ?? "", texts: [...root.querySelectorAll("text")].map((text) => text.textContent) };
  }, svg);
}

/** How many pixels of a PNG have each of some colours. */
function counted(page: Page, png: Buffer, colours: number[]): Promise<number[]> {
  return page.evaluate(
    async ({ bytes, wanted }) => {
      const image = await createImageBitmap(new Blob([new Uint8Array(bytes)]));
      const context = new OffscreenCanvas(image.width, image.height).getContext("2d");
      if (!context) throw new Error("no canvas");
      context.drawImage(image, 0, 0);
      const pixels = new DataView(context.getImageData(0, 0, image.width, image.height).data.buffer);
      const all = Array.from({ length: pixels.byteLength / 4 }, (_, index) => pixels.getUint32(4 * index) >>> 8);
      return wanted.map((colour) => all.filter((pixel) => pixel === colour).length);
    },
    { bytes: [...png], wanted: colours },
  );
}

test("the sorts are saved without the theme or the selection, and names stay text", async ({ page }) => {
  await open(page);
  await write(page, "% Odd names\ncat < 'a_b%' (0.5), '<b>'.");
  const plain = await save(page, "Sorts", "SVG");
  expect(plain.name).toBe("Odd-names-sorts.svg");
  expect((await parsed(page, plain.text)).texts).toEqual(expect.arrayContaining(["a_b%", "<b>", "0.5"]));
  await page.emulateMedia({ colorScheme: "dark" });
  await sort(page, "cat").click();
  await expect(sort(page, "cat")).toHaveClass(/selected/);
  expect((await save(page, "Sorts", "SVG")).text).toBe(plain.text);
  expect((await save(page, "Sorts", "TikZ")).text).toContain(String.raw`\osfsort{a\_b\%}`);
  await choose(page, "More for the sorts", "Matrix of degrees");
  await settled(page);
  expect((await save(page, "Sorts", "Matrix of degrees")).text).toContain(String.raw`\begin{tabular}`);
});

test("a PNG's size follows the scale, and it shows the picture with its text", async ({ page }) => {
  await page.emulateMedia({ colorScheme: "dark" });
  await open(page);
  await showView(page, "Graph");
  const { size } = await parsed(page, (await save(page, "Answer", "SVG")).text);
  for (const scale of [1, 2, 4]) {
    const { name, bytes } = await save(page, "Answer", `PNG ${scale}×`);
    expect(name).toMatch(new RegExp(`-graph-${scale}x\\.png$`));
    expect([bytes.readUInt32BE(16), bytes.readUInt32BE(20)]).toEqual(size.map((side) => side * scale));
    if (scale < 4) continue;
    // White paper, blue outlines, and crimson, which only the tags' letters have.
    for (const count of await counted(page, bytes, [0xffffff, 0x1e40af, 0xb8124a])) expect(count).toBeGreaterThan(200);
  }
});

test("a PNG beyond the browser's canvas gets a message", async ({ page }) => {
  await open(page, linkTo(`${"a(feature -> ".repeat(149)}a${")".repeat(149)}.`, "view=graph&form=graphs"));
  await button(card(page, "Answer"), "Export").click();
  await item(page, "PNG 4×").click();
  await expect(page.getByRole("alert")).toContainText("Choose a smaller scale");
});

test("the figure of every view is saved as it is shown", async ({ page }) => {
  const titles = [];
  for (const address of ["./", "./#example.interpretation"]) {
    await open(page, address);
    for (const title of await viewTitles(page)) {
      const shown = await (await showView(page, title)).locator("figure text").allTextContents();
      const caption = title === "Trace" ? expect.stringMatching(/^The clause at step 0/) : title;
      if (shown.length === 0) {
        // An object that matches fully has no path to draw or to name.
        const parts: Record<string, string> = {
          "T-norms": String.raw`Product & \osfobject{psycho} matches fully`,
          Table: String.raw`2 & \osfobject{halloween} & \osfdegree{0.5}`,
        };
        const part = parts[title] ?? String.raw`\osfsort{`;
        expect((await save(page, "Answer", "Formulas and tables")).text).toContain(part);
        continue;
      }
      expect(await parsed(page, (await save(page, "Answer", "SVG")).text)).toMatchObject({ title: caption, texts: shown });
      titles.push(title);
    }
  }
  expect(titles).toEqual(expect.arrayContaining(["Homomorphisms", "Matrix (AVM)", "Graph algebra", "Ranking", "Objects"]));
});

test("an export has the form that is shown", async ({ page }) => {
  await open(page);
  const files = [];
  for (const form of ["Rows", "Graphs"]) {
    await button(page, form).click();
    await settled(page);
    const { texts } = await parsed(page, (await save(page, "Answer", "SVG")).text);
    expect(texts).toEqual(await page.getByRole("tabpanel").locator("figure text").allTextContents());
    files.push(texts.join(), (await save(page, "Answer", "TikZ")).text);
  }
  expect(files.map((file) => /↩|hookleftarrow/.test(file))).toEqual([true, true, false, false]);
});

test("the answer, the matrix, a step and the whole trace are saved as LaTeX", async ({ page }) => {
  await open(page);
  expect((await save(page, "Answer", "Answer")).text).toContain(String.raw`\textbf{degree 0.4}`);
  await showView(page, "Matrix (AVM)");
  expect((await save(page, "Answer", "Matrix")).text).toContain(String.raw`\osffeature{h} & \osfsort{r}`);
  await button(await showView(page, "Trace"), "Last step").click();
  await settled(page);
  const step = await save(page, "Answer", "SVG");
  expect(step.name).toMatch(/-step-8\.svg$/);
  expect((await parsed(page, step.text)).texts.filter((text) => /^[p-v]$/.test(text)).sort()).toEqual(["q", "r", "s"]);
  expect((await save(page, "Answer", "This clause")).text).toContain(String.raw`:\osfsort{q}`);
  for (let time = 0; time < 2; time++) {
    expect((await save(page, "Answer", "All steps")).text.match(/\\item\[/g)).toHaveLength(9);
    await settled(page);
  }
  await expect(card(page, "Answer")).toContainText("step 8 of 8");
});

test("the menus work by keyboard, and fit 360 px", async ({ page }) => {
  await page.setViewportSize({ width: 360, height: 700 });
  await open(page);
  for (const region of ["Answer", "Sorts"]) {
    await showPane(page, region);
    const opener = button(card(page, region), "Export");
    await opener.focus();
    await page.keyboard.press("ArrowDown");
    await expect(item(page, "SVG")).toBeFocused();
    const { x, width } = (await page.getByRole("menu").boundingBox()) ?? { x: -1, width: 0 };
    expect([x >= 0, x + width <= 360]).toEqual([true, true]);
    await page.keyboard.press("t");
    expect((await downloaded(page, () => page.keyboard.press("Enter"))).text).toContain(String.raw`\begin{tikzpicture}`);
    await expect(opener).toBeFocused();
  }
});
