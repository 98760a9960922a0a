"""Messages of the search."""

MESSAGES = {
    "cancelled": ("Stopped.", "已停止。"),
    "too_many_alternatives": (
        "{title} has more than {limit} ways to choose among its `;` alternatives. Write fewer.",
        "{title} 中用 `;` 分隔的选项组合超过 {limit} 种，请减少选项。",
    ),
    "too_deep": (
        "The tree or the feature structures of this sentence are nested too deeply.",
        "这个句子的句法树或特征结构嵌套过深。",
    ),
    "unknown_strategy": (
        "There is no strategy {name}. Choose from {allowed}.",
        "没有名为 {name} 的分析策略。可选：{allowed}。",
    ),
    "unknown_rule": (
        "No rule that this sentence can use has the title {title}.",
        "这个句子可用的规则中没有名为 {title} 的。",
    ),
    "unknown_rule_nearest": (
        "No rule that this sentence can use has the title {title}. Did you mean {nearest}?",
        "这个句子可用的规则中没有名为 {title} 的。是不是 {nearest}？",
    ),
    "unknown_label": (
        "The brackets have the label {label}, which the model does not declare.",
        "括号中的标记 {label} 未在语言模型中声明。",
    ),
    "spans_need_rule": (
        "Spans are those of a rule's children. Name the rule too.",
        "区间指的是规则各子结点的范围，请同时指定规则。",
    ),
    "not_in_sentence": (
        "The bracketed words {text} are not in the sentence.",
        "句子中没有括号里的词语“{text}”。",
    ),
    "unopened_bracket": (
        "The `]` at character {column} closes nothing.",
        "第 {column} 个字符处的 `]` 没有对应的 `[`。",
    ),
    "unclosed_bracket": (
        "The `[` at character {column} is never closed.",
        "第 {column} 个字符处的 `[` 缺少对应的 `]`。",
    ),
    "empty_bracket": (
        "The brackets at character {column} hold no words.",
        "第 {column} 个字符处的括号里没有词语。",
    ),
    "started": ("Engine {engine} starts.", "引擎 {engine} 启动。"),
    "finished": (
        "Engine {engine} is done. Nodes: {count}.",
        "引擎 {engine} 结束，结点 {count} 个。",
    ),
    "trace_cut_short": (
        "The trace is cut short: it holds up to {limit} events of each kind. "
        "Filter it by rule or span.",
        "跟踪记录不完整：每类事件最多保留 {limit} 条。请按规则或区间筛选。",
    ),
}
