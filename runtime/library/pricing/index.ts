import type { Definition } from "../definition.ts";
import { experience } from "./experience.ts";
import { certaintyEquivalent, fitUtilityDefinition } from "./utility.ts";

export const definitions: readonly Definition[] = [certaintyEquivalent, fitUtilityDefinition, experience];
