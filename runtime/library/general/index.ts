import type { Definition } from "../definition.ts";
import { error } from "./error.ts";
import { interpolate } from "./interpolate.ts";
import { lists } from "./lists.ts";
import { maths } from "./maths.ts";
import { solve } from "./solve.ts";

export const definitions: readonly Definition[] = [...maths, ...lists, interpolate, solve, error];
