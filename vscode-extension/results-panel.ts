import { posix } from "node:path";
import {
  type Disposable,
  Range,
  type TextDocument,
  Uri,
  ViewColumn,
  type WebviewPanel,
  type WebviewPanelSerializer,
  window,
  workspace,
} from "vscode";
import { type LanguageClient, State } from "vscode-languageclient/node";
import { EVALUATED, RESULTS, type Results, type SpecParams } from "../lsp/protocol.ts";
import type { FromPage, PageState, ToPage } from "./messages.ts";
import { pageFor } from "./page.ts";
import { isSpec } from "./specs.ts";

export const PANEL_TYPE = "margo.results";

const NO_SPEC: ToPage = { kind: "notice", text: "Open a Margo spec to see its results here." };
const NO_SERVER: ToPage = {
  kind: "notice",
  text: "Margo’s language server is not running. Run “Margo: Restart Language Server”.",
};

async function reveal(spec: string, line: number): Promise<void> {
  const shown = window.visibleTextEditors.find(({ document }) => document.uri.toString() === spec);
  const viewColumn = shown?.viewColumn ?? ViewColumn.One;
  await window.showTextDocument(Uri.parse(spec), { viewColumn, selection: new Range(line - 1, 0, line - 1, 0) });
}

/** The one panel, which shows the results of whichever spec was last active. */
export class ResultsPanel implements Disposable, WebviewPanelSerializer<PageState | undefined> {
  private panel: WebviewPanel | undefined;
  private spec: string | undefined;
  /** Counts the requests, so that a late answer cannot replace a newer one. */
  private asked = 0;
  private readonly listeners: Disposable[];

  constructor(
    private readonly client: LanguageClient,
    private readonly extension: Uri,
  ) {
    const refreshIfShown = (uri: string): unknown => uri === this.spec && this.refresh();
    this.listeners = [
      client.onNotification(EVALUATED, ({ uri }: SpecParams) => void refreshIfShown(uri)),
      client.onDidChangeState(() => this.refresh()),
      window.onDidChangeActiveTextEditor((editor) => this.follow(editor?.document)),
      workspace.onDidOpenTextDocument(() => this.follow(window.activeTextEditor?.document)),
      workspace.onDidCloseTextDocument(({ uri }) => refreshIfShown(uri.toString())),
      workspace.onDidChangeTextDocument(({ document, contentChanges }) => {
        if (contentChanges.length > 0) refreshIfShown(document.uri.toString());
      }),
    ];
    this.follow(window.activeTextEditor?.document);
  }

  async show(spec: Uri | undefined): Promise<void> {
    if (spec) this.follow(await workspace.openTextDocument(spec));
    if (this.panel) this.panel.reveal(undefined, true);
    else {
      const beside = { viewColumn: ViewColumn.Beside, preserveFocus: true };
      this.adopt(window.createWebviewPanel(PANEL_TYPE, "Results", beside, { enableFindWidget: true }));
    }
  }

  async deserializeWebviewPanel(panel: WebviewPanel, state: PageState | undefined): Promise<void> {
    this.spec ??= state?.spec;
    if (this.panel) panel.dispose();
    else this.adopt(panel);
  }

  dispose(): void {
    for (const listener of this.listeners) listener.dispose();
  }

  private adopt(panel: WebviewPanel): void {
    const folder = Uri.joinPath(this.extension, "webview");
    this.panel = panel;
    panel.iconPath = Uri.joinPath(this.extension, "icon.svg");
    panel.webview.options = { enableScripts: true, enableForms: false, localResourceRoots: [folder] };
    panel.webview.html = pageFor(panel.webview, folder);
    // The page is loaded afresh, and says so, each time that the panel comes into view.
    panel.webview.onDidReceiveMessage((message: FromPage) =>
      message.kind === "ready" ? this.refresh() : reveal(message.spec, message.line),
    );
    panel.onDidDispose(() => {
      this.panel = undefined;
    });
  }

  private follow(document: TextDocument | undefined): void {
    if (!document || !isSpec(document) || document.uri.toString() === this.spec) return;
    this.spec = document.uri.toString();
    void this.refresh();
  }

  private async refresh(): Promise<void> {
    const { panel, spec } = this;
    const request = ++this.asked;
    if (!panel?.visible) return;
    void panel.webview.postMessage({ kind: "outdated" } satisfies ToPage);
    const message = await this.contentFor(spec);
    if (request !== this.asked || panel !== this.panel) return;
    const hasResults = message.kind === "results";
    panel.title = hasResults ? `Results: ${posix.basename(Uri.parse(message.spec).path)}` : "Results";
    void panel.webview.postMessage(message);
  }

  private async contentFor(spec: string | undefined): Promise<ToPage> {
    if (this.client.state === State.Stopped) return NO_SERVER;
    if (spec === undefined) return NO_SPEC;
    try {
      const results = await this.client.sendRequest<Results | null>(RESULTS, { uri: spec } satisfies SpecParams);
      return results ? { kind: "results", spec, results } : NO_SPEC;
    } catch (error) {
      return { kind: "notice", text: `The results cannot be shown: ${error instanceof Error ? error.message : error}` };
    }
  }
}
