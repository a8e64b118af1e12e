/** A message for the command line, as a sentence for the console. */
export function sentence(message: string): string {
  const beginsWithName = /^\S*[.:/_\d]/.test(message);
  return `${beginsWithName ? message : message.charAt(0).toUpperCase() + message.slice(1)}.`;
}
