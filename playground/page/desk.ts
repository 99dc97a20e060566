import type { Client } from "../client/client.ts";
import { pathOf, uriOf } from "../editor/models.ts";
import { Emitter, editor, type IPosition, type IRange, Range, type Uri } from "../editor/monaco.ts";
import { FIRST_EXAMPLE } from "../files/examples.ts";
import { lastEntry, rememberEntry } from "../files/storage.ts";
import type { Workspace } from "../files/workspace.ts";

/** What is in use: the spec whose results are shown, and the file in the editor, which may be one that it reads. */
export class Desk {
  entry = FIRST_EXAMPLE;
  shown = uriOf(FIRST_EXAMPLE);
  private readonly views = new WeakMap<editor.ITextModel, editor.ICodeEditorViewState | null>();
  private readonly changed = new Emitter<void>();
  /** Another file is in use, or a file's content has changed. */
  readonly onChange = this.changed.event;

  constructor(
    readonly workspace: Workspace,
    readonly client: Client,
    readonly codeEditor: editor.IStandaloneCodeEditor,
  ) {
    workspace.onChange((path, content) => {
      if (content === undefined && path === this.entry) this.choose(FIRST_EXAMPLE);
      else if (content === undefined && path === pathOf(this.shown)) this.show(uriOf(this.entry));
      else this.changed.fire();
    });
    editor.registerEditorOpener({ openCodeEditor: (_, uri, place) => this.goTo(uri, place) });
  }

  resume(): void {
    const last = lastEntry();
    this.choose(last && this.workspace.files.has(last) ? last : FIRST_EXAMPLE);
  }

  choose(entry: string): void {
    this.entry = entry;
    rememberEntry(entry);
    this.show(uriOf(entry));
  }

  show(uri: Uri): boolean {
    const { codeEditor, client, views } = this;
    const [before, model] = [codeEditor.getModel(), client.models.get(uri)];
    if (!model) return false;
    if (before) views.set(before, codeEditor.saveViewState());
    this.shown = uri;
    client.keepOpen([uriOf(this.entry), uri]);
    codeEditor.setModel(model);
    codeEditor.restoreViewState(views.get(model) ?? null);
    this.changed.fire();
    return true;
  }

  goTo(uri: Uri, place: IRange | IPosition | undefined): boolean {
    if (!this.show(uri)) return false;
    if (place) {
      const position = Range.isIRange(place) ? Range.getStartPosition(place) : place;
      this.codeEditor.setPosition(position);
      this.codeEditor.revealPositionInCenterIfOutsideViewport(position);
    }
    this.codeEditor.focus();
    return true;
  }
}
