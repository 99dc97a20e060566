import { byId, withCode } from "./dom.ts";

export function notify(message: string, kind: "news" | "warning" = "news"): void {
  byId("notice").className = kind;
  byId("notice").hidden = false;
  byId("notice-text").replaceChildren(...withCode(message));
}

export function warn(message: string): void {
  notify(message, "warning");
}

export function dismissNotice(): void {
  byId("notice").hidden = true;
}
