import type { Definition } from "../definition.ts";
import { pathDefinitions } from "./paths.ts";
import { projection } from "./projection.ts";

export const definitions: readonly Definition[] = [projection, ...pathDefinitions];
