"""Settings that cannot be used."""

MESSAGES = {
    "unknown": (
        "there is no setting `{name}`; the names allowed are {allowed}",
        "没有 `{name}` 这项设置；可用的名称有 {allowed}",
    ),
    "not_a_table": (
        "`{name}` is a table of settings; the names allowed are {allowed}",
        "`{name}` 是一组设置；可用的名称有 {allowed}",
    ),
    "bad_value": (
        "the setting `{name}` cannot be {value}; it must be {allowed}",
        "设置 `{name}` 不能取 {value}；应为{allowed}",
    ),
    "switch": ("true or false", " true 或 false"),
    "factor": ("a number above 0 and up to 1", "大于 0 且不超过 1 的数"),
    "positive": ("a number above 0", "大于 0 的数"),
    "per_mille": ("a number above 0 and up to 1000", "大于 0 且不超过 1000 的数"),
    "one_of": ("one of {values}", "下列之一：{values}"),
    "locale": ("a language tag, such as en or zh", "语言标记，如 en 或 zh"),
    "mask": (
        "six digits with spaces between them, each 0 (engine on) or 1 (off)",
        "以空格分隔的六个数字，各为 0（启用该引擎）或 1（屏蔽）",
    ),
    "not_toml": ("this is not valid TOML: {cause}", "不是合法的 TOML：{cause}"),
}
