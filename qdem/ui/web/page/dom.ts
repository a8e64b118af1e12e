// Finding and making elements. Text only ever goes in as text.
import { DIRECTIONS, type Point } from "../../../session/pointing.ts";

export function byId<Kind extends Element>(id: string, kind: new () => Kind): Kind {
  const found = document.getElementById(id);
  if (!(found instanceof kind)) throw new Error(`the page has no ${kind.name} #${id}`);
  return found;
}

export const part = (id: string): HTMLElement => byId(id, HTMLElement);

/** The second click of a double click would land on the next question, which no one has read. */
export function isRepeatedClick({ detail }: MouseEvent): boolean {
  return detail > 1;
}

/** A button such as Enter is often pressed again and again, so only a mouse's double click is a slip. */
export function isDoubleClick(event: MouseEvent): boolean {
  return event.detail === 2 && !(event instanceof PointerEvent && event.pointerType === "touch");
}

export function button(id: string, action: (event: MouseEvent) => void): HTMLButtonElement {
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

/** Unlike a disabled button, an unavailable one keeps the keyboard's focus. */
export function setAvailable(element: HTMLButtonElement, isAvailable: boolean): void {
  element.ariaDisabled = String(!isAvailable);
}

export function arrowOf({ key, altKey, metaKey }: KeyboardEvent): Point | undefined {
  return altKey || metaKey ? undefined : DIRECTIONS[key.replace("Arrow", "").toLowerCase()];
}

export function cssColour(rgb: readonly number[]): string {
  return `rgb(${rgb.join(" ")})`;
}

export function makeSvg(
  tag: "rect" | "path" | "text",
  attributes: Readonly<Record<string, string | number>>,
  text = "",
): SVGElement {
  const element = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, String(value));
  element.textContent = text;
  return element;
}

export function svgPart(id: string): SVGElement {
  return byId(id, SVGElement);
}

/** An SVG path through the points. */
export function pathThrough(points: readonly Point[]): string {
  return points.map(({ x, y }, i) => `${i === 0 ? "M" : "L"}${x} ${y}`).join("");
}

export function withCommas(count: number): string {
  return count.toLocaleString("en");
}
