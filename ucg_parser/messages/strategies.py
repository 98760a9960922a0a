"""The steps of the LR parser and of the backtracking machine."""

MESSAGES = {
    "shift": ("shift {label}<{text}>, before {ahead}", "移进 {label}<{text}>，向前看 {ahead}"),
    "reduce": (
        "reduce {label}<{text}> by {title}, before {ahead}",
        "用 {title} 归约出 {label}<{text}>，向前看 {ahead}",
    ),
    "merged": ("{step}; merged with an earlier sequence", "{step}；与已有的解析序列合并"),
    "action": (
        "{base}: {action}  a=[{a}] b=[{b}] r={r}",
        "{base}：{action}  a=[{a}] b=[{b}] r={r}",
    ),
    "backtrack": ("{base} fails; backtrack", "{base} 失败，回溯"),
    "help": (
        "List the rule bases that backtracking runs: all, or those of one title or label.",
        "列出回溯分析所执行的规则库：全部列出，或只列出某条规则或某个标记的。",
    ),
    "unknown_base": (
        "No rule has the title {name}, and none builds that label.",
        "没有名为 {name} 的规则，也没有规则生成这个标记。",
    ),
}
