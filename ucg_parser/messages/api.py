"""Requests that a knowledge base cannot answer."""

MESSAGES = {
    "no_path": ("{path} does not exist.", "{path} 不存在。"),
    "unknown_rule": ("No rule has the title `{name}`.{hint}", "没有名为 `{name}` 的规则。{hint}"),
    "unknown_attribute": (
        "The model has no attribute `{name}`.{hint}",
        "语言模型中没有属性 `{name}`。{hint}",
    ),
    "nearest": (" Did you mean `{name}`?", "是否想写 `{name}`？"),
    "span_count": (
        "`{production}` takes one span for each child: {wanted}, not {given}.",
        "`{production}` 的每个子节点各需一个范围：应为 {wanted} 个，而不是 {given} 个。",
    ),
    "span_gap": (
        "Each child's span must start where the one before it ends, as in 0-2 2-3.",
        "每个子节点的范围都应紧接前一个，如 0-2 2-3。",
    ),
    "lookup_what": ("Give one of a word, a rule and a text.", "请给出词语、规则名、文本三者之一。"),
    "internal": (
        "This is a fault in UCG itself; please report it: {cause}",
        "这是 UCG 自身的故障，请向我们报告：{cause}",
    ),
    "out_of_memory": (
        "Out of memory. Try a shorter sentence, or a search with limits.",
        "内存不足。请缩短句子，或使用设有上限的分析。",
    ),
    "worker_died": (
        "The process that was parsing ended with status {status}. It may have run out of memory.",
        "负责分析的进程意外结束，状态为 {status}。可能是内存不足。",
    ),
}
