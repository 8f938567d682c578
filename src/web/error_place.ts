// Selects an error's place in the input, without letting the next key typed overwrite it.
import { page } from "./elements.ts";

// Text is often wrong only because it is half typed.
const TYPING_PAUSE_MS = 400;

let timer: ReturnType<typeof setTimeout> | undefined;
let interrupted: { caret: number; position: number } | undefined;

function restoreCaret(): void {
  const { input } = page;
  if (
    interrupted && input.selectionStart === interrupted.position &&
    input.selectionEnd === Math.min(input.value.length, interrupted.position + 1)
  ) {
    input.setSelectionRange(interrupted.caret, interrupted.caret);
  }
  interrupted = undefined;
}

export function watchTyping(): void {
  page.input.addEventListener("keydown", restoreCaret);
  page.input.addEventListener("beforeinput", restoreCaret);
  page.input.addEventListener("pointerdown", () => interrupted = undefined);
}

export function forgetPlace(): void {
  clearTimeout(timer);
}

export function selectPlace(position: number, typing: boolean): void {
  const { input } = page;
  const select = (): void => {
    interrupted = typing ? { caret: input.selectionEnd, position } : undefined;
    input.setSelectionRange(position, position + 1);
  };
  if (typing) timer = setTimeout(select, TYPING_PAUSE_MS);
  else select();
}

/** Selects a value in the input, and scrolls to it. */
export function markRange(start: number, end: number): void {
  const { input } = page;
  // A field scrolls to its caret when it gains the focus, but not to a selection.
  input.blur();
  input.setSelectionRange(start, start);
  input.focus();
  input.setSelectionRange(start, end);
}
