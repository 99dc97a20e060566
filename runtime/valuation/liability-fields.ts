/** A fault in which fields a liability has, whatever their values. */
export interface FieldFault {
  readonly code: "missing-field" | "conflicting-fields";
  readonly message: string;
  /** Absent where the fault is the whole block's. */
  readonly field?: string;
}

/** Asked both before evaluation, where the fields are known, and during it. */
export function fieldFaults(has: (field: string) => boolean): FieldFault[] {
  const faults: FieldFault[] = [];
  const conflict = (field: string, message: string): void => {
    if (has(field)) faults.push({ code: "conflicting-fields", message, field });
  };
  if (has("cashflows") && has("distribution")) {
    conflict(
      "cashflows",
      "give `distribution` or `cashflows`, not both; the spread of cash flows goes in `uncertainty`",
    );
  } else if (has("cashflows")) {
    conflict("payments", "`cashflows` have their own times, and `payments` go with a `distribution`: remove them");
  } else if (has("distribution")) {
    conflict("uncertainty", "a `distribution` has its own spread, and `uncertainty` goes with `cashflows`: remove it");
  } else {
    const message = "a liability needs a `distribution` of the total to be paid, or its expected `cashflows`";
    faults.push({ code: "missing-field", message });
  }
  const timed = ["cashflows", "payments"].find(has);
  if (timed !== undefined && !has("discount")) {
    const message = `\`${timed}\` need a \`discount\`: add a rate or a curve, or \`discount: 0\` to leave them undiscounted`;
    faults.push({ code: "missing-field", message, field: timed });
  }
  return faults;
}
