/** Something that the user should know about a result. `code` is stable; `message` is for people. */
export interface Warning {
  code: string;
  message: string;
}

/** A value that was chosen for the user, and the flag that overrides it. */
export interface Choice {
  name: string;
  value: string;
  flag: string;
}

/** The items in order of first appearance, each once. */
export function distinct<T extends Warning | Choice>(items: Iterable<T>): T[] {
  return [...new Map(Array.from(items, (item) => [JSON.stringify(item), item])).values()];
}
