// Turns an exported SVG into a PNG.

/** An SVG that is drawn as an image sees no font of the page, so it gets copies. Their sources are data URLs. */
function withFonts(svg: string): string {
  const rules = [...document.styleSheets].flatMap((sheet) => {
    try {
      return [...sheet.cssRules];
    } catch {
      return []; // a browser extension's sheet
    }
  });
  const faces = rules.filter((rule) => rule instanceof CSSFontFaceRule).map((rule) => rule.cssText);
  const family = getComputedStyle(document.body).fontFamily;
  return svg.replace("</svg>", () => `<style>${faces.join("")} text { font-family: ${family} }</style></svg>`);
}

/** Rejects where the size is beyond the browser's canvas. */
export async function rasterize(svg: string, width: number, height: number): Promise<ArrayBuffer> {
  const image = new Image();
  image.src = `data:image/svg+xml,${encodeURIComponent(withFonts(svg))}`;
  await image.decode();
  const canvas = new OffscreenCanvas(width, height);
  canvas.getContext("2d")?.drawImage(image, 0, 0, width, height);
  return (await canvas.convertToBlob()).arrayBuffer();
}
