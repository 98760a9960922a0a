"""Reading a sentence."""

MESSAGES = {
    "too_long": (
        "The sentence has more than {limit} characters. Split it, for example at its commas.",
        "句子超过 {limit} 个字符。请将其拆开，例如在逗号处断句。",
    ),
    "unknown_tag": (
        "`{word}/{tag}`: the model has no label `{tag}`. Its word labels are: {labels}.",
        "`{word}/{tag}`：语言模型中没有标记 `{tag}`。词类标记有：{labels}。",
    ),
}
