// The visitor's own files, chosen with a button or dropped anywhere on the page.
import type { Purpose } from "../messages.ts";
import { button, byId, part } from "./dom.ts";

export function acceptFiles(
  open: (files: readonly File[], purpose: Purpose | "guest") => void,
): void {
  const chooser = byId("chooser", HTMLInputElement);
  let chosenFor: Purpose | "guest" = "dem";
  const choose = (purpose: typeof chosenFor) => (): void => {
    chosenFor = purpose;
    chooser.click();
  };
  button("open-dem", choose("dem"));
  button("open-coverage", choose("coverage"));
  button("open-other", choose("dem"));
  button("open-guest", choose("guest"));
  chooser.addEventListener("change", () => {
    const files = [...(chooser.files ?? [])];
    chooser.value = "";
    if (files.length > 0) open(files, chosenFor);
  });

  const targets = part("drop");
  const purposeAt = ({ target }: DragEvent): Purpose =>
    target instanceof Node && part("drop-coverage").contains(target) ? "coverage" : "dem";
  addEventListener("dragover", (event) => {
    if (!event.dataTransfer?.types.includes("Files")) return;
    event.preventDefault();
    targets.hidden = false;
    targets.dataset.purpose = purposeAt(event);
  });
  targets.addEventListener("dragleave", () => (targets.hidden = true));
  addEventListener("drop", (event) => {
    targets.hidden = true;
    const files = [...(event.dataTransfer?.files ?? [])];
    if (files.length === 0) return;
    event.preventDefault();
    open(files, purposeAt(event));
  });
}
