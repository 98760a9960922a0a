"""Sentence files, breakpoints and other input that cannot be used."""

MESSAGES = {
    "at": ("{place}: {cause}", "{place}：{cause}"),
    "long_line": (
        "The line has more than {limit} characters. Break it into shorter lines.",
        "这一行超过 {limit} 个字符。请将其拆成多行。",
    ),
    "damaged": (
        "The sentence holds bytes that are not text in the encoding of the rest. "
        "Retype it, and save the file as UTF-8 or GBK.",
        "句中有些字节与其余部分的编码不符。请重新输入该句，并将文件保存为 UTF-8 或 GBK。",
    ),
    "bad_span": (
        "`{text}` is not a span. Write START-END, counting the gaps between words from 0: "
        "the first two words are 0-2.",
        "`{text}` 不是有效的范围。应写作 起点-终点，词间位置从 0 数起：前两个词是 0-2。",
    ),
    "no_files": (
        "{folder} has no .txt or .stx file of sentences.",
        "{folder} 中没有 .txt 或 .stx 句子文件。",
    ),
    "same_output": (
        "Two files would both be {name}. Parse them separately, or into another folder.",
        "有两个文件都会成为 {name}。请分开处理，或写入另一个文件夹。",
    ),
    "kbase_exists": (
        "{folder} is a knowledge base already. Name a new folder.",
        "{folder} 已经是知识库。请指定一个新的文件夹。",
    ),
    "file_exists": (
        "{name} exists, and would be overwritten. Name a new folder.",
        "{name} 已存在，继续操作会将其覆盖。请指定一个新的文件夹。",
    ),
}
