// Finding and making elements. Text only ever goes in as text.
import { DIRECTIONS, type Point } from "../../../session/pointing.ts";

export function byId<Kind extends HTMLElement>(id: string, kind: new () => Kind): Kind {
  const found = document.getElementById(id);
  if (!(found instanceof kind)) throw new Error(`the page has no ${kind.name} #${id}`);
  return found;
}

export const part = (id: string): HTMLElement => byId(id, HTMLElement);

export function button(id: string, action: () => void): HTMLButtonElement {
  const found = byId(id, HTMLButtonElement);
  found.addEventListener("click", action);
  return found;
}

export function make<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties: Partial<HTMLElementTagNameMap[Tag]> = {},
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const element = Object.assign(document.createElement(tag), properties);
  element.append(...children);
  return element;
}

/** Text that has not changed is left alone, so that it is neither read out again nor deselected. */
export function setText(element: HTMLElement, text: string): void {
  if (element.textContent !== text) element.textContent = text;
}

/** Unlike a disabled button, it keeps the keyboard's focus. */
export function setAvailable(element: HTMLButtonElement, isAvailable: boolean): void {
  element.ariaDisabled = String(!isAvailable);
}

export function arrowOf({ key, altKey, metaKey }: KeyboardEvent): Point | undefined {
  return altKey || metaKey ? undefined : DIRECTIONS[key.replace("Arrow", "").toLowerCase()];
}

export function cssColour(rgb: readonly number[]): string {
  return `rgb(${rgb.join(" ")})`;
}
