import { randomUUID } from "node:crypto";
import { Uri, type Webview } from "vscode";

/** The panel's empty page. Its policy admits our own script and style sheet, and nothing that a spec could add. */
export function pageFor(webview: Webview, folder: Uri): string {
  const nonce = randomUUID();
  const address = (file: string): Uri => webview.asWebviewUri(Uri.joinPath(folder, file));
  const policy = `default-src 'none'; script-src 'nonce-${nonce}'; style-src 'nonce-${nonce}'; base-uri 'none'; form-action 'none'`;
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${policy}">
<title>Margo results</title>
<link rel="stylesheet" nonce="${nonce}" href="${address("main.css")}">
</head>
<body><script nonce="${nonce}" src="${address("main.js")}"></script></body>
</html>`;
}
