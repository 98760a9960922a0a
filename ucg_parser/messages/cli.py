"""What the commands say on stderr."""

MESSAGES = {
    "error": ("error: {cause}", "错误：{cause}"),
    "notice": ("note: {text}", "注意：{text}"),
    "system": ("{cause}", "{cause}"),
    "no_file": ("no such file or folder", "没有这个文件或文件夹"),
    "no_permission": ("permission denied", "没有权限"),
    "disk_full": ("the disk is full", "磁盘已满"),
    "interrupted": ("Interrupted.", "已中断。"),
    "see_help": ("See `{command} --help`.", "请参看 `{command} --help`。"),
    "no_such_command": (
        "there is no command `{name}`; try {names}",
        "没有 `{name}` 命令；可用 {names}",
    ),
    "no_such_option": ("there is no option {name}", "没有 {name} 选项"),
    "missing": ("{name} is missing", "缺少 {name}"),
    "bad_option": ("bad value for {name}: {cause}", "{name} 的值无效：{cause}"),
    "needs": ("{option} needs {other}", "{option} 须与 {other} 一起使用"),
    "no_sentence": ("give a sentence, or --input FILE", "请给出句子，或使用 --input 文件"),
    "type_sentences": (
        "Type one sentence a line; {keys} ends.",
        "每行输入一个句子；按 {keys} 结束。",
    ),
    "input_is_folder": (
        "{name} is a folder; `ucg batch` parses folders",
        "{name} 是文件夹；分析文件夹请用 `ucg batch`",
    ),
    "would_overwrite": (
        "{name} is in use as another of this command's files; write to a different one",
        "{name} 已是本命令用到的另一个文件；请换一个输出文件",
    ),
    "checked": (
        "Checked {root}. Errors: {error}, warnings: {warning}, hints: {hint}.",
        "已检查 {root}：{error} 个错误，{warning} 个警告，{hint} 条提示。",
    ),
    "compiled": (
        "Compiled {root}. Attributes: {attributes}, rules: {rules}, words: {words}, "
        "extended words: {extendedWords}, errors: {errors}, warnings: {warnings}.",
        "已编译 {root}：{attributes} 个属性，{rules} 条规则，{words} 个词，"
        "{extendedWords} 个扩充词，{errors} 个错误，{warnings} 个警告。",
    ),
    "see_check": (
        "Records with errors are left out; `ucg check` shows them.",
        "有错误的记录未被收入；可用 `ucg check` 查看。",
    ),
    "no_unifier": ("Unification fails.", "合一失败。"),
    "lookup_what": ("give one of WORD, --rule and --text", "请给出词语、--rule、--text 三者之一"),
    "not_found": ("`{name}` was not found.", "未找到 `{name}`。"),
    "no_breakpoints": ("No breakpoints are set.", "没有设置断点。"),
    "bundled": (
        "this would change the bundled knowledge base; `ucg init FOLDER` makes your own copy",
        "此操作会改动内置知识库；请先用 `ucg init 文件夹` 建立自己的副本",
    ),
    "initialised": (
        "Made a knowledge base in {folder}. In that folder, try:\n"
        "  ucg parse 我喜欢吃苹果。\n  ucg check\n  ucg test",
        "已在 {folder} 建立知识库。可在该文件夹中试试：\n"
        "  ucg parse 我喜欢吃苹果。\n  ucg check\n  ucg test",
    ),
    "wrote": (
        "Wrote {name}. Whole trees: {full}, fragments: {fragments}, errors: {error}.",
        "已写入 {name}：{full} 句有完整的树，{fragments} 句只有片段，{error} 句出错。",
    ),
}
