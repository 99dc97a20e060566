import { languages } from "./monaco.ts";

export const LANGUAGE = "margo";

const PAIRS = [
  { open: "{", close: "}" },
  { open: "[", close: "]" },
  { open: "(", close: ")" },
  { open: '"', close: '"', notIn: ["string", "comment"] },
];

/** What the editor knows without the server, whose semantic tokens refine these colours. */
export function registerLanguage(): void {
  languages.register({ id: LANGUAGE });
  languages.setLanguageConfiguration(LANGUAGE, {
    comments: { lineComment: "//" },
    brackets: PAIRS.slice(0, 3).map(({ open, close }) => [open, close]),
    autoClosingPairs: PAIRS,
    surroundingPairs: PAIRS,
    wordPattern: /\d[\w.]*%?|[\p{XID_Start}_]\p{XID_Continue}*/u,
  });
  languages.setMonarchTokensProvider(LANGUAGE, {
    unicode: true,
    keywords: "import let assert if then else for in with and or not true false".split(" "),
    tokenizer: {
      root: [
        [/\/\/\/.*/, "comment.documentation"],
        [/\/\/.*/, "comment"],
        [/"[^"]*"?/, "string"],
        [/^margo(?=\s+\d)|from(?=\s*")/, "keyword"],
        [/\d[\d_]*(?:\.\d[\d_]*)?(?:[eE][+-]?\d+)?(?:%|bp)?/, "number"],
        [/^(?!(?:let|assert|import|if|then|else)\b)[a-z_]+(?= +(?!with\b)\p{XID_Continue}+ *\{)/u, "type"],
        [/[\p{XID_Start}_]\p{XID_Continue}*(?=\s*:)/u, "property"],
        [/[\p{XID_Start}_]\p{XID_Continue}*/u, { cases: { "@keywords": "keyword", "@default": "variable" } }],
      ],
    },
  });
}
