/** Small conversions between what users type, the server's units and the editor's. */

export type Span = [number, number];

/** `0-1 1-3` or `0-1,1-3`; undefined if the text is anything else. */
export function readSpans(text: string): Span[] | undefined {
  const spans: Span[] = [];
  for (const part of text
    .normalize("NFKC")
    .split(/[\s,]+/)
    .filter(Boolean)) {
    const match = /^(\d+)-(\d+)$/.exec(part);
    if (!match || Number(match[1]) >= Number(match[2])) return undefined;
    spans.push([Number(match[1]), Number(match[2])]);
  }
  return spans;
}

/** The server counts columns in characters from 1; VS Code counts UTF-16 units from 0. */
export function utf16Column(line: string, column: number): number {
  return [...line].slice(0, column - 1).join("").length;
}

/** The sentence that a line offers, if any. In a grammar file it is the example at the cursor. */
export function sentenceOnLine(line: string, language: string, cursor = 0): string | undefined {
  if (language === "ucg") {
    const match = /(e\.g\.|例[：:])(.*?)(?:\*\/|$)/.exec(line);
    if (!match) return undefined;
    let end = match.index + (match[1] ?? "").length;
    const examples = (match[2] ?? "").split(" | ");
    const example = examples.find((each) => cursor < (end += each.length + 3)) ?? examples.at(-1);
    return example?.trim().replace(/^\*\s*/, "") || undefined;
  }
  if (language === "ucg-test") {
    if (/^\s/.test(line)) return undefined;
    line = line.replace(/\/\*.*?(\*\/|$)|(^|\s)\/\/.*/g, "").replace(/^[*＊]/, "");
  }
  return line.trim() || undefined;
}

/** Keeps `$(name)` from becoming an icon, and `[a](b)` a link, where VS Code would make them so. */
export function literal(text: string): string {
  return text.replace(/([$\]])\(/g, "$1\u200b(");
}

export function describe(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
