import type { Definition } from "../definition.ts";
import { bootstrapDefinition } from "./bootstrap.ts";
import { chainLadderDefinition } from "./chain-ladder.ts";
import { tails } from "./tails.ts";
import { triangle } from "./triangle.ts";

export const definitions: readonly Definition[] = [triangle, chainLadderDefinition, ...tails, bootstrapDefinition];
