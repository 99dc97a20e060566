import { isSpec } from "../files/paths.ts";
import { registerLanguage } from "./language.ts";
import { pathOf } from "./models.ts";
import { editor } from "./monaco.ts";

/** The colour of each kind of token, in light and in dark. */
const TOKEN_COLOURS: readonly (readonly [tokens: string, light: string, dark: string])[] = [
  ["comment", "656e7a", "8f9aa8"],
  ["comment.documentation", "3b7046", "8cbf94"],
  ["keyword type", "8036b8", "cfa2f7"],
  ["number", "a84a00", "f5b06b"],
  ["string", "1a7340", "8fd6a0"],
  ["function", "1f5fa8", "7db8f5"],
  ["property parameter", "0d6b73", "72cdd3"],
  ["variable", "1c232b", "dfe5ec"],
];

function applyTheme(isDark: boolean): void {
  const page = getComputedStyle(document.documentElement);
  const colour = (name: string): string => page.getPropertyValue(name).replace(/^#(.)(.)(.)$/, "#$1$1$2$2$3$3");
  const name = isDark ? "margo-dark" : "margo-light";
  editor.defineTheme(name, {
    base: isDark ? "vs-dark" : "vs",
    inherit: true,
    rules: TOKEN_COLOURS.flatMap(([tokens, light, dark]) =>
      tokens.split(" ").map((token) => ({ token, foreground: isDark ? dark : light })),
    ),
    colors: {
      foreground: colour("--ink"),
      "editor.rangeHighlightBackground": colour("--tint"),
      "editor.background": colour("--paper"),
      "editor.foreground": colour("--ink"),
      "editor.lineHighlightBackground": colour("--bar"),
      "editorWidget.background": colour("--bar"),
      "editorLineNumber.foreground": colour("--faint"),
      "editorLineNumber.activeForeground": colour("--ink"),
      "editorCodeLens.foreground": colour("--accent"),
      "editorInlayHint.foreground": colour("--accent"),
      "editorInlayHint.background": colour("--tint"),
    },
  });
  editor.setTheme(name);
}

/** For every editor, since a list of references opens one of its own. */
function guardReadOnlyFiles(codeEditor: editor.ICodeEditor): void {
  codeEditor.onDidChangeModel(({ newModelUrl }) => {
    if (newModelUrl) codeEditor.updateOptions({ readOnly: !isSpec(pathOf(newModelUrl) ?? "") });
  });
}

export function createEditor(container: HTMLElement): editor.IStandaloneCodeEditor {
  self.MonacoEnvironment = { getWorker: (): Worker => new Worker("editor-worker.js") };
  registerLanguage();
  const dark = matchMedia("(prefers-color-scheme: dark)");
  applyTheme(dark.matches);
  dark.addEventListener("change", () => applyTheme(dark.matches));
  editor.onDidCreateEditor(guardReadOnlyFiles);
  return editor.create(container, {
    model: null,
    ariaLabel: "Spec. Control M lets the Tab key leave the editor.",
    automaticLayout: true,
    fontFamily: 'ui-monospace, "Cascadia Mono", Menlo, Consolas, "DejaVu Sans Mono", monospace',
    fontSize: 13,
    lineHeight: 21,
    codeLensFontFamily: "system-ui, sans-serif",
    codeLensFontSize: 12,
    lineNumbersMinChars: 3,
    padding: { top: 12, bottom: 12 },
    minimap: { enabled: false },
    scrollbar: { alwaysConsumeMouseWheel: false, useShadows: false, verticalScrollbarSize: 10 },
    overviewRulerBorder: false,
    scrollBeyondLastLine: false,
    wordWrap: "on",
    wordWrapBreakBeforeCharacters: "",
    wordWrapBreakAfterCharacters: " \t,;",
    wrappingIndent: "indent",
    fixedOverflowWidgets: true,
    dropIntoEditor: { enabled: false },
    wordBasedSuggestions: "off",
    quickSuggestions: { other: true, strings: true, comments: false },
    "semanticHighlighting.enabled": true,
    readOnlyMessage: { value: "This file can be read here, but not changed." },
  });
}
