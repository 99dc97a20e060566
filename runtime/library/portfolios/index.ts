import type { Definition } from "../definition.ts";
import { dependences } from "./dependences.ts";
import { portfolio } from "./portfolio.ts";

export const definitions: readonly Definition[] = [portfolio, ...dependences];
