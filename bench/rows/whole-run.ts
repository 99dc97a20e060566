import { emptyNode, type Finding, margo, measure, memoryUnder, timeRatio } from "../measure.ts";

/** JSON shows every result, so this computes `implied` for the booked and every compared method. */
export function findings(): Finding[] {
  const [baseline, run] = measure(21, emptyNode, margo("run", "examples/triangle.margo", "--format", "json"));
  const work = "Triangle to margin, with `implied`";
  return [
    timeRatio(work, run.milliseconds, baseline.milliseconds, "an empty Node", 2.5),
    memoryUnder(`${work}: memory`, run.megabytes, 150),
  ];
}
