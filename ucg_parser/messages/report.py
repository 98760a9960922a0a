"""The headings of results that are printed for people."""

MESSAGES = {
    "words": ("Words", "词语"),
    "unknown_words": ("In no dictionary", "未登录词"),
    "fragments": ("Fragments", "片段"),
    "wanted_tree": (
        "Only in the tree that you expect (rank {rank}, score {score}):",
        "仅见于期望的树（第 {rank} 位，评分 {score}）：",
    ),
    "best_tree": ("Only in the first tree (score {score}):", "仅见于首选的树（评分 {score}）："),
    "more_failures": ("Failures not shown: {count}", "另有 {count} 处失败未列出"),
    "more_readings": ("Readings not shown: {count}", "另有 {count} 种分析未列出"),
    "completes": (
        "Without this constraint the sentence has a whole tree.",
        "若没有这条约束，句子就能得到完整的树。",
    ),
    "differences": ("Where the readings differ:", "各种分析的不同之处："),
    "reading": ("Reading {number}", "分析 {number}"),
    "reading_of": (
        "Reading {number} of {count}, score {score}",
        "分析 {number}/{count}，评分 {score}",
    ),
    "shared": ("(only what all readings share)", "（只含各种分析共有的节点）"),
    "ambiguous": (
        "The best of {count} readings; --all shows the others.",
        "共有 {count} 种分析，这是最优的一种；用 --all 查看其余。",
    ),
    "no_whole_tree": (
        "No whole tree. `ucg explain` says why.",
        "没有完整的树。可用 `ucg explain` 查明原因。",
    ),
    "limit_nodes": (
        "The node limit was reached, so readings may be missing (--node-number raises it).",
        "已达节点数上限，可能遗漏了某些分析（可用 --node-number 放宽）。",
    ),
    "limit_time": (
        "The time limit was reached, so readings may be missing (--time raises it).",
        "已达时间上限，可能遗漏了某些分析（可用 --time 放宽）。",
    ),
    "features": ("Features:", "特征结构："),
    "net": ("Semantic net:", "语义网络："),
    "chart": ("Chart (positions count characters):", "线图（位置按字计）："),
    "trace": ("Trace (positions count characters):", "分析过程（位置按字计）："),
    "breakpoints": ("Failures at breakpoints:", "断点处的合一失败原因："),
    "no_failures": ("No constraint failed at a breakpoint.", "断点处没有约束失败。"),
    "error": ("Not parsed: {cause}", "未能分析：{cause}"),
}
