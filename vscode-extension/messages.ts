// What the extension and the results panel's page say to each other.

import type { Results } from "../lsp/protocol.ts";

export type ToPage =
  | { readonly kind: "results"; readonly spec: string; readonly results: Results }
  /** The figures on the page are not those of the text in the editor. */
  | { readonly kind: "outdated" }
  | { readonly kind: "notice"; readonly text: string };

export type FromPage =
  | { readonly kind: "ready" }
  /** Lines count from 1. */
  | { readonly kind: "reveal"; readonly spec: string; readonly line: number };

/** What VS Code keeps for the page while it is hidden, or the window reloads. */
export interface PageState {
  readonly spec?: string;
  readonly scrollTops: Readonly<Record<string, number>>;
}
