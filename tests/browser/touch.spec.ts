import { centre, edges, enter, handle, sort, sorts, spot, swipe, tools } from "./lattice";
import { button, open, showPane, source, write } from "./page";
import { expect, test } from "./support";

test.use({ hasTouch: true, isMobile: true, viewport: { width: 390, height: 844 } });

test("fingers add, connect, move, select and zoom", async ({ page }) => {
  await open(page);
  await write(page, "");
  await showPane(page, "Sorts");
  await expect(sorts(page).getByText("Double-tap adds a sort")).toBeVisible();
  const first = await spot(page, 0.3, 0.65);
  await page.touchscreen.tap(first.x, first.y);
  await page.touchscreen.tap(first.x, first.y);
  await enter(page, "cat");
  await swipe(page, [await centre(handle(page, "cat", "up")), await spot(page, 0.4, 0.45), await spot(page, 0.5, 0.3)]);
  await enter(page, "pet");
  await button(tools(page), "+ Below").tap();
  await expect(page.getByLabel("Name of the sort")).toBeFocused();
  await enter(page, "dog");
  expect(await edges(page)).toEqual(["cat < pet (1)", "dog < pet (1)"]);

  const target = await spot(page, 0.7, 0.7);
  await swipe(page, [await centre(sort(page, "dog")), await spot(page, 0.6, 0.7), target]);
  expect(Math.abs((await centre(sort(page, "dog"))).x - target.x)).toBeLessThan(4);
  await button(tools(page), "Select more").tap();
  await sort(page, "cat").tap();
  await expect(sorts(page).locator(".node.selected")).toHaveCount(2);

  const width = async () => (await sort(page, "cat").boundingBox())!.width;
  const before = await width();
  await swipe(page, [await spot(page, 0.3, 0.1), await spot(page, 0.15, 0.1)], [await spot(page, 0.6, 0.1), await spot(page, 0.75, 0.1)]);
  expect(await width()).toBeGreaterThan(before * 1.4);
  expect(await source(page)).toContain("%@ dog ");
});
