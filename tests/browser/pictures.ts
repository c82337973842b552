// Whether the pictures on the screen can be read.
import type { Locator, Page } from "@playwright/test";

/** What is wrong with each word of each picture: too small, not wholly in sight, or on another word. */
export function illegible(within: Page | Locator): Promise<string[]> {
  return within.locator("figure:visible").evaluateAll((figures) => {
    const faults = figures.length ? [] : ["there is no picture"];
    for (const figure of figures) {
      const words = [...figure.querySelectorAll<SVGTextElement>("svg :not(.ghost) > text")];
      const boxes = words.map((word) => word.getBoundingClientRect());
      const frames = [figure, figure.closest(".step"), document.documentElement].flatMap((it) => it?.getBoundingClientRect() ?? []);
      const report = (index: number, fault: string) => faults.push(`${figure.ariaLabel}: “${words[index].textContent}” ${fault}`);
      boxes.forEach((box, index) => {
        const pixels = parseFloat(getComputedStyle(words[index]).fontSize) * (words[index].getScreenCTM()?.a ?? 0);
        const isOutside = (frame: DOMRect) => Math.max(frame.left - box.left, box.right - frame.right, frame.top - box.top, box.bottom - frame.bottom) > 1;
        const isUnder = (other: DOMRect) => Math.min(box.right - other.left, other.right - box.left) > 2 && Math.min(box.bottom - other.top, other.bottom - box.top) > 4;
        if (!words[index].checkVisibility({ opacityProperty: true })) report(index, "is hidden");
        if (pixels < 11.99) report(index, `has ${pixels.toFixed(1)} px`);
        if (frames.some(isOutside)) report(index, "is out of sight");
        if (boxes.slice(0, index).some(isUnder)) report(index, "is overprinted");
      });
    }
    return faults;
  });
}

export async function boxOf(target: Locator): Promise<{ x: number; y: number; width: number; height: number }> {
  const box = await target.boundingBox();
  if (!box) throw new Error("the target is not on show");
  return box;
}
