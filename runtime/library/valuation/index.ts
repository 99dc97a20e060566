import type { Definition } from "../definition.ts";
import { basis } from "./basis.ts";
import { capitalMethods } from "./capital-methods.ts";
import { capitalRules } from "./capital-rules.ts";
import { liability } from "./liability.ts";
import { otherMethods } from "./other-methods.ts";
import { spreadMethods } from "./spread-methods.ts";
import { time } from "./time.ts";

export const definitions: readonly Definition[] = [
  liability,
  basis,
  ...spreadMethods,
  ...capitalMethods,
  ...otherMethods,
  ...capitalRules,
  ...time,
];
