import type { Presenter } from "./presenter.ts";

export const experience: Presenter = { summary: () => [], full: () => [] };
