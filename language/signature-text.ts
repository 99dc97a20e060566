import type { Parameter, Signature } from "./signature.ts";

export function parameterText({ name, required, defaultText }: Parameter): string {
  return defaultText === undefined ? name + (required ? "" : "?") : `${name}: ${defaultText}`;
}

/** `decay(rate, years, timing: "middle")`. */
export function signatureText(name: string, { parameters, variadic }: Signature): string {
  return `${name}(${parameters.map(parameterText).join(", ")}${variadic ? ", …" : ""})`;
}
