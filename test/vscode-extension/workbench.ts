import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { version } from "../../package.json";
import { launchChromium } from "../playground/browser.ts";
import { startCodeServer } from "./code-server.ts";

const SETTINGS = {
  "workbench.startupEditor": "none",
  "workbench.activityBar.location": "hidden",
  "workbench.layoutControl.enabled": false,
  "workbench.editor.enablePreview": false,
  "window.autoDetectColorScheme": true,
  "window.commandCenter": false,
  "window.menuBarVisibility": "hidden",
  "window.customTitleBarVisibility": "never",
  "breadcrumbs.enabled": false,
  "editor.minimap.enabled": false,
  "editor.fontFamily": "'Liberation Mono', monospace",
  "editor.fontSize": 16,
  "editor.lineHeight": 25,
  "files.autoSave": "off",
  "git.enabled": false,
  "remote.autoForwardPorts": false,
  "chat.commandCenter.enabled": false,
};

/** A real VS Code with the built .vsix installed, open on a folder of these files. */
export async function openWorkbench(files: Record<string, string | Uint8Array>) {
  const scratch = realpathSync(mkdtempSync(join(tmpdir(), "margo-vscode-")));
  const folder = join(scratch, "year end");
  mkdirSync(folder);
  for (const [name, content] of Object.entries(files)) writeFileSync(join(folder, name), content);
  const browser = await launchChromium();
  const server = await startCodeServer(scratch, resolve(`margo-${version}.vsix`), SETTINGS);
  const page = await browser.newPage({ viewport: { width: 1440, height: 760 }, colorScheme: "light" });
  const { keyboard } = page;
  const editor = page.locator(".editor-instance .monaco-editor").first();

  /** Types into the command palette, and takes the entry that has this label. */
  async function pick(query: string, label: string) {
    await keyboard.press("F1");
    await page.locator(".quick-input-box input").fill(query);
    await page.locator(".quick-input-list .monaco-list-row", { hasText: label }).first().click();
  }

  await page.goto(`${server.address}/?folder=${encodeURIComponent(folder)}`);
  await page.locator(".explorer-item").first().waitFor({ timeout: 90_000 });

  return {
    page,
    editor,
    folder,
    panel: page.frameLocator("iframe.webview").frameLocator("#active-frame"),
    run: (command: string) => pick(`>${command}`, command),
    async open(name: string) {
      await page.locator(".explorer-item", { hasText: name }).click();
      await page.locator(".tab.active", { hasText: name }).first().waitFor();
      await editor.locator(".view-lines").first().click();
    },
    async goTo(line: number, column: number) {
      await pick(`:${line}:${column}`, `line ${line}`);
    },
    /** What these elements say, with the editor's no-break spaces made plain. */
    async textOf(selector: string) {
      return (await page.locator(selector).allTextContents()).join("\n").replaceAll("\u00a0", " ");
    },
    /** Saves this state in both themes, if SCREENSHOTS names a folder. */
    async photograph(name: string) {
      if (!process.env.SCREENSHOTS) return;
      for (const colorScheme of ["dark", "light"] as const) {
        await page.emulateMedia({ colorScheme });
        await page.locator(`.monaco-workbench.${colorScheme === "dark" ? "vs-dark" : "vs"}`).waitFor();
        await page.waitForTimeout(700);
        await page.screenshot({ path: join(process.env.SCREENSHOTS, `${name}-${colorScheme}.png`) });
      }
    },
    async close() {
      await browser.close();
      await server.stop();
      rmSync(scratch, { recursive: true, force: true, maxRetries: 5 });
    },
  };
}
