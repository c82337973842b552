// Trunk's two hooks. `assets` writes the fonts, the script, the prose and the style sheet into
// www/generated/; `stamp` puts a content hash in the names that lack one, and
// writes the service worker, playground.html, the notices and the archive. `bundles` is `assets`
// without the notices, for a server that watches the sources.
import { createHash } from "node:crypto";
import { existsSync } from "node:fs";
import { mkdir, readdir, readFile, rename, writeFile } from "node:fs/promises";
import { createRequire } from "node:module";
import { join, parse } from "node:path";
import { fileURLToPath } from "node:url";
import { build, transform } from "esbuild";
import { zipSync } from "fflate";
import subsetFont from "subset-font";
import { library } from "./library";
import { notices } from "./notices";

const www = fileURLToPath(new URL(".", import.meta.url));
const generated = join(www, "generated");

function range(first: number, last: number): string {
  return String.fromCodePoint(...Array.from({ length: last - first + 1 }, (_, i) => first + i));
}

const LATIN = range(0x20, 0x7e) + range(0xa0, 0xff) + "–—‘’“”•…‹›−";
const SYMBOLS = "ψφβαγ⊤⊥⊑⊨⊭∘≐≼⪯≤⋏∧⋠→↦←↑↓⟦⟧∼∈′₀₁₂₃₄₅₆₇₈₉✓✕↩▾▸↶↷◀▶−≥ᴵŁ";

const FONTS = [
  { name: "inter-400", text: LATIN, source: "@fontsource/inter/files/inter-latin-400-normal.woff2" },
  { name: "inter-600", text: LATIN, source: "@fontsource/inter/files/inter-latin-600-normal.woff2" },
  {
    name: "mono-400",
    text: LATIN,
    source: "@fontsource/jetbrains-mono/files/jetbrains-mono-latin-400-normal.woff2",
  },
  { name: "symbols", text: SYMBOLS, source: "dejavu-fonts-ttf/ttf/DejaVuSans.ttf" },
];

/** No ligatures, so that `->` and `<=` look as they are typed, and no kerning, which weighs 6 KB. */
const SUBSET = { targetFormat: "woff2" as const, noHinting: true, keepFeatures: ["tnum"] };

/** Trunk does not hash a worker's files or a copied one, since it cannot know who refers to them. */
const UNHASHED = [
  ...["fuzzy-osf-web", "importer", "exporter", "course"].flatMap((program) => [`${program}.js`, `${program}_bg.wasm`]),
  ...["prose.json", "documents.json", "markdown.js"],
];

/** The name of the archive, and of the one folder in it. */
const ARCHIVE = "fuzzy-osf-playground";

function digest(...parts: (string | Buffer)[]): string {
  const hash = createHash("sha256");
  for (const part of parts) hash.update(part);
  return hash.digest("hex").slice(0, 16);
}

/** Subsets each font, unless it was last made from the same source, characters and options. */
async function writeFonts(): Promise<void> {
  for (const { name, text, source } of FONTS) {
    const font = await readFile(createRequire(import.meta.url).resolve(source));
    const output = join(generated, `${name}.woff2`);
    const record = join(generated, `${name}.digest`);
    const wanted = digest(font, text, JSON.stringify(SUBSET));
    const made = existsSync(output) && existsSync(record);
    if (made && (await readFile(record, "utf8")) === wanted) continue;
    await writeFile(output, await subsetFont(font, text, SUBSET));
    await writeFile(record, wanted);
  }
}

/** Returns the files that have gone into the page. */
async function bundles(): Promise<string[]> {
  await mkdir(generated, { recursive: true });
  await writeFonts();
  const { index, prose, documents } = await library();
  await writeFile(join(generated, "prose.json"), JSON.stringify(prose));
  await writeFile(join(generated, "documents.json"), JSON.stringify(documents));
  const [script] = await Promise.all([
    build({
      entryPoints: { bridge: join(www, "bridge/main.ts"), markdown: join(www, "markdown.ts") },
      outdir: generated,
      bundle: true,
      minify: true,
      format: "iife",
      charset: "utf8",
      define: { LIBRARY: JSON.stringify(index) },
      target: "es2022",
      alias: Object.fromEntries(["@codemirror/language", "@lezer/common"].map((name) => [name, join(www, "bridge/no-language.ts")])),
      metafile: true,
    }),
    build({
      entryPoints: [join(www, "style/main.css")],
      outfile: join(generated, "style.css"),
      bundle: true,
      minify: true,
      loader: { ".woff2": "dataurl" },
    }),
    build({ entryPoints: [join(www, "reload.ts")], outfile: join(generated, "reload.js"), bundle: true }),
  ]);
  return [...Object.keys(script.metafile.inputs), ...FONTS.map((font) => `node_modules/${font.source}`)];
}

async function assets(): Promise<void> {
  await writeFile(join(generated, "notices.txt"), await notices(await bundles()));
}

/** For the scripts that wasm-bindgen writes. */
async function minify(path: string): Promise<void> {
  const { code } = await transform(await readFile(path, "utf8"), { minify: true, target: "es2022" });
  await writeFile(path, code);
}

/** Its name stays from build to build, which is how a browser finds the new one. */
async function writeServiceWorker(html: string, folder: string): Promise<void> {
  const files = (await readdir(folder)).filter((name) => name !== "index.html" && html.includes(name)).sort();
  const isLater = (name: string): boolean => /^(importer|exporter|course|prose|documents|markdown)/.test(name);
  const list = { hash: digest(html), first: files.filter((name) => !isLater(name)), later: files.filter(isLater) };
  const outfile = join(folder, "offline.js");
  await build({ entryPoints: [join(www, "offline.ts")], outfile, bundle: true, minify: true, define: { BUILD: JSON.stringify(list) } });
}

async function stamp(): Promise<void> {
  const staging = process.env.TRUNK_STAGING_DIR;
  if (!staging) throw new Error("TRUNK_STAGING_DIR is not set: run `cargo xtask dist`");
  const index = join(staging, "index.html");
  let html = await readFile(index, "utf8");
  for (const file of UNHASHED) {
    if (!html.includes(file)) throw new Error(`index.html does not mention ${file}`);
    const { name, ext } = parse(file);
    if (ext === ".js") await minify(join(staging, file));
    const hashed = `${name}-${digest(await readFile(join(staging, file)))}${ext}`;
    await rename(join(staging, file), join(staging, hashed));
    html = html.replaceAll(file, hashed);
  }
  await writeServiceWorker(html, staging);
  await writeFile(index, html.replace("</head>", `<link id="offline" href="offline.js"></head>`));
  const licences = await readFile(join(generated, "notices.txt"), "utf8");
  await writeFile(join(staging, "notices.txt"), licences);
  await writeFile(join(staging, "playground.html"), `${await inlined(html, staging)}<!--\n${licences.replace(/--!?>/g, "-- >")}-->\n`);
  const files = (await readdir(staging)).sort().map(async (name) => [name, await readFile(join(staging, name))] as const);
  await writeFile(join(staging, `${ARCHIVE}.zip`), zipSync({ [ARCHIVE]: Object.fromEntries(await Promise.all(files)) }));
}

/** The page with all of its files inside it, so that it runs from disk. Its policy names its scripts by their hashes. */
async function inlined(html: string, folder: string): Promise<string> {
  const tags = /<script([^>]*) src="([^"]+)"[^>]*><\/script>|<link( id="[^"]+")?[^>]* href="([^":]+\.(css|wasm|js|json))"[^>]*>/g;
  const hashes: string[] = [];
  for (const [tag, attributes, script, id, linked, kind] of [...html.matchAll(tags)]) {
    const content = await readFile(join(folder, script ?? linked ?? ""));
    let inline = `<link${id} href="data:application/octet-stream;base64,${content.toString("base64")}">`;
    if (kind === "css") inline = `<style>${content.toString()}</style>`;
    if (script) {
      const code = content.toString().replace(/<(\/script|!--)/gi, "\\x3C$1");
      hashes.push(`'sha256-${createHash("sha256").update(code).digest("base64")}'`);
      inline = `<script${attributes}>${code}</script>`;
    }
    html = html.replace(tag, () => inline);
  }
  return html.replace("script-src 'self'", `script-src ${hashes.join(" ")}`);
}

const mode = process.argv[2] ?? "assets";
if (mode === "assets") await assets();
else if (mode === "bundles") await bundles();
else if (mode === "stamp") await stamp();
else throw new Error(`unknown mode "${mode}": use "assets", "bundles" or "stamp"`);
