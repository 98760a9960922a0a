/** VS Code opens a GBK file as UTF-8 unless told otherwise, and saving it then destroys it. */

const CHINESE = ["gbk", "gb2312", "gb18030"];

/** The encoding in which to reopen a file, if `current` misreads its bytes. */
export function betterEncoding(bytes: Uint8Array, current: string): string | undefined {
  if (current.startsWith("utf16") || bytes.every((byte) => byte < 0x80)) return undefined;
  // A stray byte does not make a UTF-8 file GBK. The server reports that one.
  const wide = new TextDecoder().decode(bytes).replace(/[\0-\x7f]+/g, "");
  const replaced = wide.length - wide.replaceAll("\ufffd", "").length;
  if (replaced * 5 <= wide.length) {
    return CHINESE.includes(current) && /\p{Script=Han}/u.test(wide) ? "utf8" : undefined;
  }
  return !CHINESE.includes(current) && decodes(bytes, "gb18030") ? "gb18030" : undefined;
}

function decodes(bytes: Uint8Array, encoding: string): boolean {
  try {
    new TextDecoder(encoding, { fatal: true }).decode(bytes);
    return true;
  } catch {
    return false;
  }
}
