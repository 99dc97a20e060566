import type { Definition } from "../definition.ts";
import { families } from "./families.ts";
import { measures } from "./measures.ts";
import { scenarios } from "./scenarios.ts";

export const definitions: readonly Definition[] = [...families, ...scenarios, ...measures];
