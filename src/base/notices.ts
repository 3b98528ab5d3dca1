/** Something that the user should know about a result. `code` is stable; `message` is for people. */
export interface Warning {
  code: string;
  message: string;
  /** The name of the option that cures it. Summaries leave it out; `onWarning` gets it wherever there is one. */
  option?: string;
  /** The end of the message that says what to do, where a front end may need to say something else. */
  cure?: string;
  /** The message without the coordinates that it quotes. */
  redacted?: string;
}

/** A value that was chosen for the user, and the flag that overrides it. */
export interface Choice {
  /** What was chosen, in words, such as `input system`. */
  name: string;
  /** The value, in words. */
  value: string;
  flag: string;
}

export interface Notices {
  chosen: Choice[];
  warnings: Warning[];
}

/** The items in order of first appearance, each once. */
export function distinct<T extends Warning | Choice>(items: Iterable<T>): T[] {
  const keyOf = (item: Warning | Choice): string => JSON.stringify('code' in item ? storedWarning(item) : item);
  return [...new Map(Array.from(items, (item) => [keyOf(item), item])).values()];
}

/** The notices of all the parts, in order, each once. */
export function joinNotices(parts: readonly Partial<Notices>[]): Notices {
  return {
    chosen: distinct(parts.flatMap(({ chosen = [] }) => chosen)),
    warnings: distinct(parts.flatMap(({ warnings = [] }) => warnings)),
  };
}

/** A warning as summaries and shards hold it. */
export function storedWarning({ code, message }: Warning): Warning {
  return { code, message };
}
