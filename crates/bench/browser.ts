// One measurement in Chromium: `keys` and `pictures` type into the page, and any other work runs in wasm.
import { readFile } from "node:fs/promises";
import { basename, join } from "node:path";
import { pathToFileURL } from "node:url";
import { chromium, type Page } from "@playwright/test";
import { launchOptions } from "../../playwright.config";

declare const scheduler: { postTask(task: () => void, options: { priority: string }): void };

const KEYS = 120;
const [work = "", input = ""] = process.argv.slice(2);
const folder = process.env.BENCH_FOLDER ?? "";

async function inWasm(page: Page): Promise<string> {
  const glue = await readFile(join(folder, "bench.js"), "utf8");
  const [wasm, text] = [await readFile(join(folder, "bench_bg.wasm"), "base64"), await readFile(input, "utf8")];
  return page.evaluate(`${glue};
    wasm_bindgen({ module_or_path: "data:application/wasm;base64,${wasm}" })
    .then(() => wasm_bindgen.measure(${JSON.stringify(work)}, ${JSON.stringify(text)}))`);
}

/** The milliseconds from the next key until a frame in which an element has other text is painted. */
function latency(selector: string): Promise<number> {
  return new Promise((resolve) => {
    const element = document.querySelector(selector) as HTMLElement;
    const before = element.textContent;
    addEventListener("keydown", ({ timeStamp }) => {
      new MutationObserver((_, observer) => {
        if (element.textContent === before) return;
        observer.disconnect();
        // An urgent task that is posted in a frame's callback is the first after that frame's paint.
        requestAnimationFrame(() => scheduler.postTask(() => resolve(performance.now() - timeStamp), { priority: "user-blocking" }));
      }).observe(element, { subtree: true, childList: true, characterData: true });
    }, { once: true, capture: true });
  });
}

/** The 95th percentile in seconds, with neither memory nor a digest. */
async function typing(page: Page): Promise<string> {
  const [keys, text] = [basename(input, ".osf").split("-"), await readFile(input, "utf8")];
  await page.goto(pathToFileURL("dist/playground.html").href);
  await page.locator("input[type=file]").setInputFiles(input);
  await page.getByText("saved in this browser").waitFor();
  await page.getByRole("textbox", { name: "Document" }).focus();
  await page.keyboard.press("Control+End");
  for (let left = text.length - text.search(/\W+$/); left > 0; left--) await page.keyboard.press("ArrowLeft");
  const times: number[] = [];
  for (let key = 1; key <= KEYS; key++) {
    await page.keyboard.press("Shift+ArrowLeft");
    await page.locator(".page[data-waiting=false]").waitFor();
    // A typist's pace and hold, out of step with the frames.
    await page.waitForTimeout(60 + (key % 17));
    const pending = await page.evaluateHandle(`({ time: (${latency.toString()})("${work === "keys" ? ".verdict" : ".stage"}") })`);
    await page.keyboard.press(keys[key % 2] ?? "", { delay: 60 });
    times.push(await pending.evaluate((held) => (held as { time: Promise<number> }).time));
  }
  times.sort((a, b) => a - b);
  return `${(times[Math.ceil(KEYS * 0.95) - 1] ?? NaN) / 1000} 0 0`;
}

const browser = await chromium.launch(launchOptions);
try {
  const page = await browser.newPage({ viewport: { width: 1440, height: 900 } });
  console.log(await (["keys", "pictures"].includes(work) ? typing(page) : inWasm(page)));
} finally {
  await browser.close();
}
