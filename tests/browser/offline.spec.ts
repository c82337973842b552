// The site on a server that goes away, and that gets a new build.
import { readdirSync, readFileSync } from "node:fs";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { test as base, expect, type Page } from "@playwright/test";
import { save } from "./downloads";
import { answer, button, card, choose, editor, importFile, linkTo, open, settled, write } from "./page";

type Files = Map<string, Buffer>;

const built: Files = new Map(readdirSync("dist").map((name) => [name, readFileSync(`dist/${name}`)]));

/** Another build, whose lessons and title differ. */
function rebuilt(digit: string): Files {
  const prose = [...built.keys()].find((name) => name.startsWith("prose-")) ?? "";
  const renamed = `prose-${digit.repeat(16)}.json`;
  const changed = (name: string): string => String(built.get(name)).replace(prose, renamed);
  const files = new Map(built);
  files.delete(prose);
  files.set(renamed, Buffer.from(changed(prose).replaceAll("The join", `The join ${digit}`)));
  files.set("index.html", Buffer.from(changed("index.html").replace("<title>", `<title>${digit} `)));
  files.set("offline.js", Buffer.from(changed("offline.js").replace(/hash:"\w+"/, `hash:"${digit}"`)));
  return files;
}

interface Site {
  address: string;
  files: Files;
  state: "up" | "down" | "silent";
}

const TYPES: Record<string, string> = { html: "text/html", js: "text/javascript", css: "text/css" };

const test = base.extend<{ site: Site }>({
  serviceWorkers: "allow",
  site: async ({ context }, use) => {
    const site: Site = { address: "", files: built, state: "up" };
    const server = createServer((request, response) => {
      if (site.state === "down") request.socket.destroy();
      if (site.state !== "up") return;
      const name = (request.url ?? "").replace(/^\/osf\/|\?.*/g, "") || "index.html";
      const headers = { "Content-Type": TYPES[name.split(".")[1]] ?? "application/octet-stream", "Cache-Control": "no-store" };
      response.writeHead(site.files.has(name) ? 200 : 404, headers).end(site.files.get(name));
    });
    await new Promise<void>((listening) => server.listen(0, "127.0.0.1", listening));
    site.address = `http://127.0.0.1:${(server.address() as AddressInfo).port}/osf/`;
    await use(site);
    await context.close();
    server.closeAllConnections();
    server.close();
  },
});

const builds = (page: Page): Promise<string[]> => page.evaluate(async () => (await caches.keys()).map((name) => name.split(" ")[2]));

/** Waits until a build is kept, and has taken over. */
async function kept(page: Page, hash = /./): Promise<void> {
  await expect.poll(async () => (await builds(page)).at(-1) ?? "", { timeout: 30_000 }).toMatch(hash);
  const isActive = async (): Promise<boolean> => {
    const { installing, waiting, active } = await navigator.serviceWorker.ready;
    return !installing && !waiting && active?.state === "activated";
  };
  await expect.poll(() => page.evaluate(isActive), { timeout: 30_000 }).toBe(true);
}

test("after one visit everything works without the server", async ({ page, context, site }) => {
  await open(page, site.address);
  await write(page, "mine.");
  await kept(page);
  await page.close();
  site.state = "down";

  const later = await context.newPage();
  await open(later, site.address);
  await expect(editor(later)).toContainText("mine.");
  await open(later, `${site.address}index.html?from=mail#lesson.join`);
  await expect(card(later, "Lesson").getByRole("heading", { name: "The join" })).toBeVisible();
  await open(later, site.address + linkTo("cat < pet (0.9). cat <= pet."));
  await expect(answer(later)).toContainText("degree 0.9");
  expect((await save(later, "Sorts", "SVG")).text).toContain("cat");
  await importFile(later, "tests/imports/pets.csv");
  await expect(card(later, "Import")).toContainText("7 sorts");
  await button(later, "Practice").click();
  await button(later, /^meets/).click();
  await expect(card(later, "Exercise")).toBeVisible();
});

test("a network that never answers counts as none", async ({ page, site }) => {
  await open(page, site.address);
  await kept(page);
  site.state = "silent";
  await page.reload();
  await expect(answer(page)).toContainText("degree 0.4");
});

test("a new build shows at the next visit with the work, while an open tab goes on with its own", async ({ page, context, site }) => {
  await open(page, site.address);
  await write(page, "mine.");
  await kept(page);
  site.files = rebuilt("a");

  const next = await context.newPage();
  await open(next, site.address);
  await expect(next).toHaveTitle(/^a /);
  await expect(editor(next)).toContainText("mine.");
  await kept(next, /^a$/);
  await choose(page, "Lessons", /The join/);
  await expect(card(page, "Lesson").getByRole("heading", { name: "The join", exact: true })).toBeVisible();

  site.files = rebuilt("b");
  await next.reload();
  await kept(next, /^b$/);
  expect(await builds(next)).toEqual(["a", "b"]);
  site.state = "down";
  await next.reload();
  await settled(next);
  await expect(editor(next)).toContainText("mine.");
  await choose(next, "Lessons", /The join/);
  await expect(card(next, "Lesson").getByRole("heading", { name: "The join b" })).toBeVisible();
});

test("a build that arrives in part leaves the one before it whole", async ({ page, site }) => {
  await open(page, site.address);
  await kept(page);
  site.files = rebuilt("a");
  site.files.delete(`prose-${"a".repeat(16)}.json`);
  await page.evaluate(async () => {
    const registration = await navigator.serviceWorker.ready;
    const found = new Promise<ServiceWorker | null>((resolve) => (registration.onupdatefound = () => resolve(registration.installing)));
    await registration.update();
    const worker = await found;
    if (worker?.state === "installing") await new Promise((resolve) => (worker.onstatechange = resolve));
  });
  site.state = "down";
  await open(page, `${site.address}?again#lesson.join`);
  await expect(page).toHaveTitle(/^Fuzzy/);
  await expect(card(page, "Lesson").getByRole("heading", { name: "The join", exact: true })).toBeVisible();
});
