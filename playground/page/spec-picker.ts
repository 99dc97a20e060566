import { FIRST_EXAMPLE } from "../files/examples.ts";
import { folderOf, isSpec, namedPaths, nameOf } from "../files/paths.ts";
import type { Workspace } from "../files/workspace.ts";
import type { Desk } from "./desk.ts";
import { byId, create, redraw } from "./dom.ts";
import { dismissNotice } from "./notice.ts";

const BLANK_SPEC = `margo 1

liability claims {
  distribution: lognormal(mean: 1_000, cv: 10%)
  margin: percentile(75%)
}
`;

/** The examples by folder, without the parts that are there to be imported. */
function exampleGroups({ examples }: Workspace): Map<string, string[]> {
  const specs = [...examples.keys()].filter(isSpec);
  const imported = new Set(specs.flatMap((spec) => namedPaths(spec, examples).slice(1)));
  const groups = new Map<string, string[]>();
  for (const spec of new Set([FIRST_EXAMPLE, ...specs])) {
    const folder = folderOf(spec).slice(0, -1);
    if (folder && imported.has(spec)) continue;
    const label = folder ? `Examples: ${folder}` : "Examples";
    groups.set(label, [...(groups.get(label) ?? []), spec]);
  }
  return groups;
}

function startSpec(desk: Desk): void {
  let path = "untitled.margo";
  for (let number = 2; desk.workspace.files.has(path); number++) path = `untitled_${number}.margo`;
  desk.workspace.write(path, BLANK_SPEC);
  dismissNotice();
  desk.choose(path);
  desk.codeEditor.focus();
}

export function connectSpecPicker(desk: Desk): void {
  const { workspace } = desk;
  const picker = byId<HTMLSelectElement>("spec");
  const examples = exampleGroups(workspace);
  const option = (path: string): HTMLOptionElement => {
    if (!workspace.examples.has(path)) return new Option(path, path);
    return new Option(`${nameOf(path)}${workspace.isOwn(path) ? " (edited)" : ""}`, path);
  };
  desk.onChange(() => {
    const own = [...workspace.files.keys()].filter((path) => isSpec(path) && !workspace.examples.has(path)).sort();
    const groups = [...examples, ["Your specs", own] as const].filter(([, paths]) => paths.length > 0);
    redraw(
      picker,
      groups.map(([label, paths]) => create("optgroup", { label }, paths.map(option))),
    );
    picker.value = desk.entry;
    document.title = `${nameOf(desk.entry)} · Margo playground`;
  });
  picker.addEventListener("change", () => {
    dismissNotice();
    desk.choose(picker.value);
  });
  byId("new").addEventListener("click", () => startSpec(desk));
}
