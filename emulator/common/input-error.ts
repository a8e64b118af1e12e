/** What to do about a mistake or a doubt, in the words of each kind of front end. */
export interface Remedy {
  /** For the command line and the library. Only this wording may name an option. */
  readonly command: string;
  /** For the menu and the page. Left out where they can do nothing about it. */
  readonly menu?: string;
}

/** A mistake in a file, an option or an answer. The message is one line that names the cause. */
export class InputError extends Error {
  override readonly name = "InputError";
  /** The message with the menu's wording of the remedy. */
  readonly menuMessage: string;

  /** A remedy follows the message after a colon, or after a semicolon if it has a colon already. */
  constructor(message = "", options: ErrorOptions & Partial<Remedy> = {}) {
    const followedBy = (remedy?: string): string =>
      remedy === undefined ? message : `${message}${message.includes(": ") ? ";" : ":"} ${remedy}`;
    super(followedBy(options.command), options);
    this.menuMessage = followedBy(options.menu);
  }
}

/** What the action gives, or the user's mistake that stopped it. */
export function attempt<Result>(action: () => Result): Result | InputError {
  try {
    return action();
  } catch (error) {
    if (error instanceof InputError) return error;
    throw error;
  }
}

export async function attemptAsync<Result>(
  action: () => Result | Promise<Result>,
): Promise<Result | InputError> {
  try {
    return await action();
  } catch (error) {
    if (error instanceof InputError) return error;
    throw error;
  }
}

/** A message with a capital and a full stop, for the menu and the page. A file's name keeps its case. */
export function sentence(message: string): string {
  const beginsWithName = /^\S*[.:/_\d]/.test(message);
  return `${beginsWithName ? message : message.charAt(0).toUpperCase() + message.slice(1)}.`;
}
