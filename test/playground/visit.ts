import { afterAll, beforeAll, expect, onTestFinished } from "vitest";
import { launchChromium } from "./browser.ts";
import { startPlayground } from "./serve.ts";

let browser: Awaited<ReturnType<typeof launchChromium>>;
let served: Awaited<ReturnType<typeof startPlayground>>;

beforeAll(async () => {
  served = await startPlayground();
  browser = await launchChromium();
});
afterAll(async () => {
  served?.stop();
  await browser?.close();
});

/** A first visit, from a browser that has kept nothing. The test fails on any page error or request to another origin. */
export async function visit(address = "", options = {}) {
  const context = await browser.newContext({ permissions: ["clipboard-read", "clipboard-write"], ...options });
  const [requests, errors] = [[], []];
  context.on("request", (request) => requests.push(request.url()));
  context.on("weberror", (error) => errors.push(error.error().message));
  // A request that the content security policy stops shows only here.
  context.on("console", (message) => message.type() === "error" && errors.push(message.text()));
  onTestFinished(async () => {
    await context.close();
    expect(errors).toEqual([]);
    expect(requests.filter((url) => new URL(url).origin !== served.address.origin)).toEqual([]);
  });
  const page = await context.newPage();
  page.on("dialog", (dialog) => dialog.accept());
  await page.goto(new URL(address, served.address).href);
  await page.getByText(/^(Up to date|\d+ errors?)$/).waitFor();

  const textOf = async (selector) =>
    (await page.locator(selector).allInnerTexts()).join("\n").replaceAll("\u00a0", " ");
  const shows = (selector, text) => expect.poll(() => textOf(selector)).toMatch(text);
  return {
    page,
    requests,
    textOf,
    shows,
    /** Pastes over the whole spec. */
    async write(text) {
      await page.evaluate((pasted) => navigator.clipboard.writeText(pasted), text);
      await page.locator("#editor").click({ position: { x: 300, y: 4 } });
      await page.keyboard.press("ControlOrMeta+A");
      await page.keyboard.press("ControlOrMeta+V");
    },
    async drop(name, content) {
      const dataTransfer = await page.evaluateHandle(
        ([file, bytes]) => {
          const transfer = new DataTransfer();
          transfer.items.add(new File([new Uint8Array(bytes)], file));
          return transfer;
        },
        [name, [...Buffer.from(content)]],
      );
      await page.dispatchEvent("#editor", "dragenter", { dataTransfer });
      await page.getByText("Drop a CSV, xlsx or .margo file").dispatchEvent("drop", { dataTransfer });
    },
  };
}

export const EDITOR = "#editor .view-lines";
export const RESULTS = "#article article";
export const LENS = ".codelens-decoration";
