// Keys that are typed while a field is still opening wait here, and then reach it in their order.

/** Milliseconds after which keys go on whatever the page is doing. */
const PATIENCE = 5000;

const waiting: KeyboardEvent[] = [];
let timer: number | undefined;

const isHolding = (): boolean => timer !== undefined;

export function holdKeys(): void {
  timer ??= window.setTimeout(releaseKeys, PATIENCE);
}

export function releaseKeys(): void {
  clearTimeout(timer);
  timer = undefined;
  // The page is in the middle of a rendering when it calls.
  queueMicrotask(playNext);
}

/** A key may open another field, and then the rest waits again. */
function playNext(): void {
  const key = isHolding() ? undefined : waiting.shift();
  if (!key) return;
  const target = document.activeElement ?? document.body;
  const copy = new KeyboardEvent("keydown", { key: key.key, code: key.code, shiftKey: key.shiftKey, altKey: key.altKey, bubbles: true, cancelable: true });
  if (target.dispatchEvent(copy) && target instanceof HTMLInputElement) actAsBrowser(target, key.key);
  setTimeout(playNext);
}

/** A browser does nothing by itself for a key that a script sends. */
function actAsBrowser(field: HTMLInputElement, key: string): void {
  const [start, end] = [field.selectionStart ?? 0, field.selectionEnd ?? 0];
  if (key === "Enter") return field.form?.requestSubmit();
  if (key === "Backspace") field.setRangeText("", start === end ? Math.max(start - 1, 0) : start, end, "end");
  else if (isCharacter(key)) field.setRangeText(key, start, end, "end");
  else return;
  field.dispatchEvent(new InputEvent("input", { bubbles: true }));
}

const isCharacter = (key: string): boolean => [...key].length === 1;

function canWait(event: KeyboardEvent): boolean {
  const isElsewhere = event.target instanceof Element && event.target.closest(".cm-editor, dialog, [type=range]");
  const isShortcut = (event.ctrlKey || event.metaKey) && !event.getModifierState("AltGraph");
  const isKnown = isCharacter(event.key) || /^(Enter|Backspace|Delete|Escape|F2|Arrow\w+)$/.test(event.key);
  return isKnown && !isElsewhere && !isShortcut && !event.isComposing;
}

function intercept(event: KeyboardEvent): void {
  if (!event.isTrusted || !(isHolding() || waiting.length) || !canWait(event)) return;
  event.preventDefault();
  event.stopImmediatePropagation();
  if (!event.repeat) waiting.push(event);
}

addEventListener("keydown", intercept, { capture: true });
