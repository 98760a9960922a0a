"""Finding, reading and writing files."""

MESSAGES = {
    "at": ("{path}:{line}: {cause}", "{path}:{line}：{cause}"),
    "unreadable": ("Cannot read {path}: {cause}", "无法读取 {path}：{cause}"),
    "unwritable": ("Cannot write {path}: {cause}", "无法写入 {path}：{cause}"),
    "too_large": (
        "{path} is larger than the limit of {limit} MB.",
        "{path} 超过了 {limit} MB 的大小上限。",
    ),
    "undecodable": (
        "The file looks like {encoding}, but the bytes here are not. It may be damaged, or mix "
        "two encodings. Retype this place, and save the file as UTF-8 or GBK.",
        "文件看来是 {encoding} 编码，但此处的字节不是。文件可能已损坏，或混用了两种编码。"
        "请重新输入此处，并将文件保存为 UTF-8 或 GBK。",
    ),
    "unsupported": (
        "The file looks like {encoding}. Save it as UTF-8, UTF-16 or GBK.",
        "文件看来是 {encoding} 编码。请将它保存为 UTF-8、UTF-16 或 GBK。",
    ),
    "misread": (
        "This text looks like {right} that was read as {wrong}. Reopen the file as {right}, and "
        "do not save it as it is. If it was saved like this, restore an earlier copy.",
        "这段文本看来是 {right} 编码，却被按 {wrong} 读取了。请以 {right} 编码重新打开文件，"
        "不要直接保存。如果已经这样保存过，请恢复较早的副本。",
    ),
    "not_a_base": (
        "{path} is not a knowledge base: it has no {name}.txt, in the folder or in {name}/.",
        "{path} 不是知识库：该文件夹及其 {name}/ 子文件夹中都没有 {name}.txt。",
    ),
    "not_in_base": (
        "{path} is not a file of the knowledge base in {root}.",
        "{path} 不是知识库 {root} 中的文件。",
    ),
    "missing": (
        "The knowledge base has no {name}.txt. Create it in the folder or in {name}/.",
        "知识库缺少 {name}.txt。请在该文件夹或其 {name}/ 子文件夹中创建它。",
    ),
    "shadowed": (
        "{other} is not read, because this file has the same role. Remove or rename one of them.",
        "{other} 与本文件用途相同，因此不会被读取。请删除或重命名其中一个。",
    ),
    "unusable_model": (
        "Nothing can be parsed until the model is mended. {path}:{line}: {cause}",
        "语言模型修正之前无法进行分析。{path}:{line}：{cause}",
    ),
    "left_out": (
        "{file}: left out for errors: {names}. Run `ucg check` to see them.",
        "{file}：因有错误而未使用：{names}。运行 `ucg check` 可查看错误。",
    ),
    "left_out_many": (
        "{file}: left out for errors: {names} and {more} more. Run `ucg check` to see them.",
        "{file}：因有错误而未使用：{names} 及另外 {more} 条。运行 `ucg check` 可查看错误。",
    ),
    "file_left_out": ("{file} is left out. {cause}", "未使用 {file}。{cause}"),
    "model_errors": (
        "{file} has errors, and what depends on them is left out. Run `ucg check` to see them.",
        "{file} 有错误，依赖这些内容的记录未被使用。运行 `ucg check` 可查看错误。",
    ),
}
