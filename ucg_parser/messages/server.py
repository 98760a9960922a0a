"""The language server."""

MESSAGES = {
    "checking": ("Checking the knowledge base", "正在检查知识库"),
    "parse": ("Parse: {sentence}", "分析：{sentence}"),
    "readings": ("This is the best of {count} readings.", "这是 {count} 种分析结果中的最优者。"),
    "more_diagnostics": (
        "{count} more findings in this file are not shown. `ucg check` lists them all.",
        "本文件还有 {count} 条诊断未显示。运行 `ucg check` 可查看全部。",
    ),
    "written": (
        "Changed on disk, to keep the encoding and line ends: {files}. Undo does not reach there.",
        "为保持编码和换行符不变，已直接修改磁盘上的文件：{files}。撤销操作对这些文件无效。",
    ),
    "not_edited": (
        "Nothing was changed, because {path} cannot be edited safely. {cause}",
        "未作任何修改，因为无法安全地编辑 {path}。{cause}",
    ),
    "locked": ("It is read-only.", "该文件是只读的。"),
    "outdated": ("The text has changed in the meantime. Try again.", "文本已经改变，请重试。"),
    "too_long": ("This is too much text. Ask for a range of it.", "文本过长，请只请求其中一段。"),
    "bad_setting": ("An editor setting is ignored. {cause}", "已忽略编辑器中的一项设置。{cause}"),
    "stopped": ("Stopped.", "已停止。"),
    "worker_died": (
        "The process that was parsing ended twice in a row. It may have run out of memory.",
        "负责分析的进程连续两次意外结束。可能是内存不足。",
    ),
    "no_worker": ("Cannot start a process to parse in: {error}", "无法启动分析进程：{error}"),
    "not_initialized": ("Send `initialize` first.", "请先发送 `initialize`。"),
    "shut_down": ("The server has been shut down.", "服务器已关闭。"),
    "malformed": ("The parameters of `{method}` are malformed.", "`{method}` 的参数格式不正确。"),
    "unknown_command": (
        "There is no command `{name}`. The commands are {known}.",
        "没有命令 `{name}`。可用的命令有：{known}。",
    ),
    "not_an_object": ("A command takes one object as its argument.", "命令的参数应为一个对象。"),
    "missing_field": ("The command needs `{name}`.", "该命令需要 `{name}`。"),
    "bad_field": (
        "`{name}` must be {wanted}, not {value}.",
        "`{name}` 应为{wanted}，而不是 {value}。",
    ),
    "wants_text": ("a string of whole characters", "由完整字符组成的字符串"),
    "wants_texts": ("a string or a list of strings", "字符串或字符串列表"),
    "wants_flag": ("true or false", "布尔值"),
    "wants_count": ("a whole number from 1", "不小于 1 的整数"),
    "wants_index": ("a whole number from 0", "不小于 0 的整数"),
    "wants_span": ("a start and a later end, such as [0, 2]", "起点和终点（如 [0, 2]）"),
    "wants_spans": ("a list of spans, such as [[0, 2], [2, 3]]", "范围列表（如 [[0, 2], [2, 3]]）"),
    "wants_objects": ("a list of objects", "对象列表"),
}
