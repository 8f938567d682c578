function byId<Kind extends HTMLElement = HTMLElement>(id: string): Kind {
  return document.getElementById(id) as Kind;
}

export const page = {
  encode: byId<HTMLInputElement>("encode"),
  decode: byId<HTMLInputElement>("decode"),
  variant: byId<HTMLSelectElement>("variant"),
  prefixSetting: byId("prefix-setting"),
  prefix: byId<HTMLInputElement>("prefix"),
  charset: byId<HTMLSelectElement>("charset"),
  wrap: byId<HTMLInputElement>("wrap"),
  padding: byId<HTMLInputElement>("padding"),
  urlSafe: byId<HTMLButtonElement>("url-safe"),
  dataUrl: byId<HTMLButtonElement>("data-url"),
  open: byId("open"),
  clear: byId("clear"),
  file: byId<HTMLInputElement>("file"),
  input: byId<HTMLTextAreaElement>("input"),
  inputCount: byId("input-count"),
  swap: byId<HTMLButtonElement>("swap"),
  download: byId<HTMLButtonElement>("download"),
  copy: byId<HTMLButtonElement>("copy"),
  output: byId<HTMLTextAreaElement>("output"),
  outputCount: byId("output-count"),
  working: byId("working"),
  progress: byId<HTMLProgressElement>("progress"),
  cancel: byId("cancel"),
  error: byId("error"),
  remarks: byId("remarks"),
  remedies: byId("remedies"),
  parts: byId("parts"),
  rows: byId("rows"),
  preview: byId("preview"),
};

/** The dialog that changes a value. */
export const changer = {
  dialog: byId<HTMLDialogElement>("change"),
  title: byId("change-title"),
  note: byId("change-note"),
  field: byId("change-field"),
  text: byId<HTMLTextAreaElement>("change-text"),
  error: byId("change-error"),
  file: byId<HTMLInputElement>("change-file"),
  pick: byId("change-pick"),
  cancel: byId("change-cancel"),
  apply: byId("change-apply"),
};

/** Strings among the children become text, never markup. */
export function create<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties: Partial<HTMLElementTagNameMap[Tag]>,
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const element = Object.assign(document.createElement(tag), properties);
  element.append(...children);
  return element;
}
