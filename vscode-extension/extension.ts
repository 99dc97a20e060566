import { commands, type ExtensionContext, Uri, window } from "vscode";
import { LanguageClient, TransportKind } from "vscode-languageclient/node";
import { PANEL_TYPE, ResultsPanel } from "./results-panel.ts";
import { withSignatureHelp } from "./signature-help.ts";
import { SPECS } from "./specs.ts";

let client: LanguageClient | undefined;

export async function activate(context: ExtensionContext): Promise<void> {
  const server = { module: context.asAbsolutePath("server.cjs"), transport: TransportKind.ipc };
  const margo = new LanguageClient("margo", "Margo", server, {
    documentSelector: SPECS,
    synchronize: { configurationSection: "margo" },
    middleware: {
      provideCompletionItem: async (document, position, context, token, next) =>
        withSignatureHelp(await next(document, position, context, token)),
    },
  });
  client = margo;
  const results = new ResultsPanel(margo, context.extensionUri);
  context.subscriptions.push(
    results,
    // A code lens passes its address as text, and the editor's title bar as a `Uri`.
    commands.registerCommand("margo.showResults", (spec?: unknown) =>
      results.show(typeof spec === "string" ? Uri.parse(spec) : spec instanceof Uri ? spec : undefined),
    ),
    commands.registerCommand("margo.restartServer", () => (margo.isRunning() ? margo.restart() : margo.start())),
    window.registerWebviewPanelSerializer(PANEL_TYPE, results),
  );
  await margo.start();
}

export async function deactivate(): Promise<void> {
  if (client?.isRunning()) await client.stop();
}
