/** The files of examples/ in base 64, by path. The build fills this in. */
declare const EXAMPLE_FILES: Readonly<Record<string, string>>;

declare module "*.css";
declare module "monaco-editor/editor/contrib/*";
