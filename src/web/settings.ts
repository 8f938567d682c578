// The controls above the two fields, as a job's settings.
import { traitsOf } from "../engine/known_codecs.ts";
import { canWrap } from "../engine/options.ts";
import { CHARSET_NAMES } from "../job/charsets/labels.ts";
import type { Job } from "../job/job.ts";
import { codecOf, usualPadding, variantOf, VARIANTS } from "../job/variants.ts";
import { create, page } from "./elements.ts";
import { NOT_SURE } from "./result.ts";

function isDataUrl(): boolean {
  return page.encode.checked && page.dataUrl.getAttribute("aria-pressed") === "true";
}

export function fillVariants(): void {
  page.variant.append(
    ...VARIANTS.map(({ name, description }) =>
      create("option", { value: name }, `${name} – ${description}`)
    ),
  );
  page.variant.add(
    create("option", { value: NOT_SURE }, `${NOT_SURE} – decode it in the likeliest`),
    1,
  );
}

/** UTF-8 is in the markup, as the choice that converts nothing. */
export function fillCharsets(): void {
  const others = CHARSET_NAMES.filter((name) => name !== "utf-8");
  page.charset.append(...others.map((name) => create("option", { value: name }, name)));
}

/** Chooses a variant, with the padding that it usually has. */
export function setVariant(type: string, dataUrl = false): void {
  page.variant.value = type;
  page.padding.checked = type !== NOT_SURE && !!usualPadding({ type });
  page.urlSafe.setAttribute("aria-pressed", `${type === "base64url"}`);
  page.dataUrl.setAttribute("aria-pressed", `${dataUrl}`);
}

export function toggleDataUrl(): void {
  const wanted = !isDataUrl();
  page.encode.checked = true;
  setVariant("base64", wanted);
}

/** Also disables the controls that mean nothing to the choices made. */
export function readSettings(): Omit<Job, "input"> {
  const encoding = page.encode.checked;
  if (encoding && page.variant.value === NOT_SURE) setVariant("base64");
  const type = page.variant.value;
  const dataUrl = isDataUrl();
  const prefixed = encoding && !!variantOf({ type }).prefixed;
  page.dataUrl.setAttribute("aria-pressed", `${dataUrl}`);
  page.prefixSetting.hidden = !prefixed;
  page.padding.disabled = !encoding || dataUrl || usualPadding({ type }) === undefined;
  page.wrap.disabled = !encoding || dataUrl || prefixed || !canWrap(traitsOf(codecOf({ type })));
  return {
    action: encoding ? "encode" : "decode",
    type,
    prefix: prefixed ? page.prefix.value : undefined,
    padding: page.padding.disabled ? undefined : page.padding.checked,
    wrap: page.wrap.disabled || !page.wrap.value ? undefined : Number(page.wrap.value),
    charset: page.charset.value || undefined,
    dataUrl: dataUrl || undefined,
  };
}
