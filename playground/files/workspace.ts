import { type Content, type Files, isSame, namedPaths } from "./paths.ts";

type Listener = (path: string, content: Content | undefined) => void;

/** The examples, overlaid with what the user has changed or added. */
export class Workspace {
  private readonly contents: Map<string, Content>;
  private readonly listeners: Listener[] = [];

  constructor(
    readonly examples: Files,
    own: Files,
  ) {
    this.contents = new Map([...examples, ...own]);
  }

  get files(): Files {
    return this.contents;
  }

  onChange(listener: Listener): void {
    this.listeners.push(listener);
  }

  /** Whether a file is anything but an example as it was shipped. */
  isOwn(path: string): boolean {
    return this.contents.get(path) !== this.examples.get(path);
  }

  /** Without content, an example is restored and any other file is deleted. */
  write(path: string, content: Content | undefined): void {
    const example = this.examples.get(path);
    const next = content === undefined || isSame(content, example) ? example : content;
    if (isSame(next, this.contents.get(path))) return;
    if (next === undefined) this.contents.delete(path);
    else this.contents.set(path, next);
    for (const listener of this.listeners) listener(path, next);
  }

  /** A spec, then the imports and data files that it reads. */
  filesOf(entry: string): Files {
    return new Map(
      namedPaths(entry, this.contents).flatMap((path) => {
        const content = this.contents.get(path);
        return content === undefined ? [] : [[path, content]];
      }),
    );
  }

  /**
   * Gives files from elsewhere a numbered folder of their own, which it returns. They then overwrite nothing, and read
   * no file of the same name that happens to be here. A folder that holds just the same is used again.
   */
  adopt(kind: string, files: Files): string {
    for (let number = 1; ; number++) {
      const folder = `${kind}-${number}/`;
      const held = [...this.contents].filter(([path]) => path.startsWith(folder));
      const isCopy = held.every(([path, content]) => isSame(content, files.get(path.slice(folder.length))));
      if (held.length > 0 && !(isCopy && held.length === files.size)) continue;
      for (const [path, content] of files) this.write(folder + path, content);
      return folder;
    }
  }
}
