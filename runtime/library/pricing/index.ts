import type { Definition } from "../definition.ts";

export const definitions: readonly Definition[] = [];
