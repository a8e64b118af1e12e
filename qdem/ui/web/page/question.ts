// A question over the page, with a button for each answer.
import { byId, make, part, setText } from "./dom.ts";

export interface Choice {
  readonly label: string;
  readonly action: () => void;
}

/** The first choice is the one that Enter takes. Cancel and Esc take none. */
export function ask(title: string, text: string, choices: readonly Choice[]): void {
  const dialog = byId("question", HTMLDialogElement);
  const buttons = [...choices, { label: "Cancel", action: () => undefined }].map(
    ({ label, action }, i) => {
      const onclick = (): void => {
        dialog.close();
        action();
      };
      return make(
        "button",
        { type: "button", className: i === 0 ? "primary" : "", onclick },
        label,
      );
    },
  );
  setText(part("question-title"), title);
  setText(part("question-text"), text);
  part("question-choices").replaceChildren(...buttons);
  if (!dialog.open) dialog.showModal();
}

export function dropQuestion(): void {
  byId("question", HTMLDialogElement).close();
  for (const id of ["question-title", "question-text", "question-choices"])
    part(id).replaceChildren();
}
