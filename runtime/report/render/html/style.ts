// Every colour is mixed from the page's own, so one sheet serves paper and both of an editor's themes.
export const STYLE: string = `
.margo {
  --blue: color-mix(in srgb, #2f7fc9 85%, CanvasText);
  --amber: color-mix(in srgb, #e07b14 85%, CanvasText);
  --red: color-mix(in srgb, #e23d3d 85%, CanvasText);
  --green: color-mix(in srgb, #27a05c 80%, CanvasText);
  --faint: color-mix(in srgb, CanvasText 64%, transparent);
  --rule: color-mix(in srgb, CanvasText 13%, transparent);
  --wash: color-mix(in srgb, CanvasText 4.5%, transparent);
  --mono: ui-monospace, "SF Mono", Consolas, "Liberation Mono", monospace;
  container-type: inline-size; max-width: 760px; margin: 0 auto;
  font: 14px/1.5 system-ui, "Segoe UI", "Liberation Sans", sans-serif; overflow-wrap: break-word;
  print-color-adjust: exact;
}
.margo h1 { margin: 0 0 .6em; font-size: 1.6em; line-height: 1.2; }
.margo h2 { display: flex; flex-wrap: wrap; gap: 0 .6em; align-items: baseline; margin: 1.7em 0 .5em; padding-bottom: .2em;
  border-bottom: 2px solid var(--blue); font-size: 1.25em; overflow-wrap: anywhere; }
.margo h2 .place { margin-left: auto; font-size: .68em; }
.margo h3 { margin: 1.5em 0 .4em; font-size: 1em; }
.margo p { margin: .5em 0; }
.margo code, .margo pre { padding: 0; background: none; color: inherit; font: .9em/1.5 var(--mono); }
.margo .kind { margin: 0; color: var(--faint); font-size: 12px; font-weight: 500; letter-spacing: .06em; text-transform: uppercase; }
.margo .doc, .margo figcaption { color: var(--faint); font-size: .93em; }
.margo .place { color: var(--blue); font-size: .86em; font-weight: 400; text-decoration: none; white-space: nowrap; }
.margo a.place:hover { text-decoration: underline; }
.margo .scroll { margin: .6em 0; overflow-x: auto; }
.margo table { border-collapse: collapse; font-size: 1em; }
.margo th, .margo td { padding: .25em 0 .25em 1.2em; border-bottom: 1px solid var(--rule); font-weight: 400; vertical-align: baseline; }
.margo tr > :first-child { padding-left: 0; text-align: left; }
.margo .grid { min-width: 50%; font-variant-numeric: tabular-nums; }
.margo header .grid { width: 100%; font-size: 1.08em; }
.margo .grid tr > :not(:first-child, .words) { text-align: right; }
.margo .grid td { white-space: nowrap; }
.margo .grid .words { text-align: left; white-space: normal; }
.margo .grid thead th { border-color: var(--faint); color: var(--faint); font-size: .9em; vertical-align: bottom; }
.margo .strong > * { font-weight: 650; }
.margo .assumptions { width: 100%; }
.margo .assumptions th { width: 1%; white-space: nowrap; }
.margo .assumptions td { overflow-wrap: anywhere; }
.margo .assumptions:not(.inputs) td:last-child { width: 1%; text-align: right; }
.margo .value { font-size: .95em; }
.margo .hash { color: var(--faint); }
.margo dl { display: flex; flex-wrap: wrap; gap: .3em 2em; margin: .7em 0; }
.margo dt { color: var(--faint); font-size: .86em; }
.margo dd { margin: 0; font-variant-numeric: tabular-nums; }
.margo .formula { padding: .45em .9em; background: var(--wash); font: 1.1em/1.5 Cambria, "STIX Two Text", "Liberation Serif", serif; }
.margo .findings { margin: .9em 0; padding: 0; list-style: none; }
.margo .findings li { margin: .35em 0; padding: .35em .8em; border-left: 3px solid var(--faint); background: var(--wash); }
.margo .findings .fine { border-color: var(--green); }
.margo .findings .warning { border-color: var(--amber); }
.margo .findings .error { border-color: var(--red); }
.margo figure { margin: .5em 0 .8em; }
.margo svg { display: block; width: 100%; max-width: 640px; font-size: 11.5px; }
.margo text { fill: currentColor; }
.margo text.faint { fill: var(--faint); }
.margo text.accent { fill: var(--amber); }
.margo .bold { font-weight: 600; }
.margo .middle { text-anchor: middle; }
.margo .end { text-anchor: end; }
.margo .first { --ink: color-mix(in srgb, var(--blue) 75%, transparent); }
.margo .second { --ink: var(--amber); }
.margo .covered { --ink: color-mix(in srgb, var(--blue) 38%, transparent); }
.margo .beyond { --ink: color-mix(in srgb, CanvasText 20%, transparent); }
.margo path { fill: var(--ink, none); }
.margo .axis { stroke: var(--faint); }
.margo .rule { stroke: var(--rule); }
.margo .mark, .margo .trace { stroke: currentColor; stroke-width: 1.5; }
.margo path.accent, .margo i.accent { color: var(--amber); }
.margo .legend { display: flex; flex-wrap: wrap; gap: 0 1.4em; }
.margo .legend i { display: inline-block; width: .9em; height: .75em; margin-right: .4em; background: var(--ink); }
.margo .legend .trace { height: 2px; background: currentColor; vertical-align: middle; }
.margo pre { display: flex; flex-direction: column; margin: 0; padding: .6em .8em; background: var(--wash); font-size: .84em; counter-reset: line; white-space: normal; }
.margo pre code { position: relative; min-height: 1.5em; padding-left: 3.6em; font-size: 1em; white-space: pre-wrap; overflow-wrap: anywhere; counter-increment: line; }
.margo pre code::before { position: absolute; left: 0; width: 2.6em; color: var(--faint); text-align: right; content: counter(line); }
.margo pre code:target { background: color-mix(in srgb, var(--amber) 22%, transparent); scroll-margin-top: 30vh; }
.margo .comment { color: var(--faint); }
.margo .keyword { color: var(--blue); font-weight: 600; }
.margo .number { color: var(--amber); }
.margo .text { color: var(--green); }
@container (max-width: 460px) {
  .margo th, .margo td { padding-left: .7em; font-size: .93em; }
  .margo .assumptions th { white-space: normal; }
  .margo svg { font-size: 15px; }
}
@media print {
  .margo { container-type: normal; max-width: none; font-size: 9.5pt; }
  .margo h2, .margo h3, .margo .lead { break-after: avoid; }
  .margo figure, .margo tr, .margo dl, .margo .method, .margo .scroll:not(:has(tr:nth-child(20))) { break-inside: avoid; }
  .margo .scroll { overflow: visible; }
  .margo pre, .margo pre code { display: block; }
}
`;
