import { invalid } from './refusal';

const INVISIBLE = /[\p{Default_Ignorable_Code_Point}\p{Cc}\u2800]/gu;
/** Joiners and selectors that follow a letter outside Latin, or an emoji, are part of how it is spelled. */
const SPELLING =
  /(?<=[^\p{ASCII}\p{Script=Latin}\p{Default_Ignorable_Code_Point}]|[\d#*](?=\ufe0f\u20e3))(?:\p{Variation_Selector}|\p{Join_Control}|[\u{e0020}-\u{e007f}])+/gu;

/** Two names that look the same must be the same, or one record could pass for another. */
export function refuseInvisible(name: string): string {
  const [found] =
    name
      .replace(SPELLING, '')
      .replace(/[\t\r\n]/g, ' ')
      .match(INVISIBLE) ?? [];
  if (!found) return name;
  const code = (found.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(4, '0');
  throw invalid(
    `"${name.replace(found, '□').slice(0, 100)}" holds the invisible character U+${code}, shown here as □. Remove it.`,
  );
}
