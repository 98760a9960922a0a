"""Meta-rules."""

MESSAGES = {
    # Diagnostics
    "unclosed": ("This comment is never closed. End it with `*/`.", "注释没有结束，请补上 `*/`。"),
    "full_width": (
        "`{found}` is a full-width character. Write `{plain}`.",
        "`{found}` 是全角字符，应写作 `{plain}`。",
    ),
    "heading": (
        "Put a heading on a line of its own above this: {headings}.",
        "请在此行之前单起一行写上段名：{headings}。",
    ),
    "before": ("before `{found}`", "`{found}` 之前"),
    "after": ("after `{found}`", "`{found}` 之后"),
    "expected": ("Expected `{expected}` {place}.", "{place}缺少 `{expected}`。"),
    "expected_name": ("Expected a feature or a label {place}.", "{place}缺少句法特征或标记。"),
    "expected_item": (
        "Expected a second item {place}, as in `SUB PRED --> dj`.",
        "{place}缺少第二个结构描述项，如 `SUB PRED --> dj`。",
    ),
    "expected_end": ("Expected the end of the line {place}.", "本行应在 {place}结束。"),
    "too_many": (
        "A meta-rule has two items, and at most one separator between them. "
        "Join features with `&` and labels with `|`.",
        "元规则由两个结构描述项组成，中间最多有一个分隔标记项。特征用 `&` 连接，标记用 `|` 连接。",
    ),
    "mixed": (
        "An item joins either features with `&` or labels with `|`, not both.",
        "一个结构描述项只能用 `&` 连接特征，或用 `|` 连接标记，不能混用。",
    ),
    "unknown_label": ("The model has no label `{name}`.", "语言模型中没有标记 `{name}`。"),
    "unknown_feature": (
        "`{name}` is neither a standard feature nor declared under `Features`.",
        "`{name}` 不是内置的句法特征，也没有在 `Features` 段中声明。",
    ),
    "did_you_mean": ("{problem} Did you mean `{nearest}`?", "{problem}是否应为 `{nearest}`？"),
    "not_a_label": (
        "`{name}` is a feature, but a label belongs here. `|` joins labels and `&` joins features.",
        "`{name}` 是句法特征，此处应为标记。`|` 连接标记，`&` 连接特征。",
    ),
    "not_a_feature": (
        "`{name}` is a label, but a feature belongs here. `&` joins features and `|` joins labels.",
        "`{name}` 是标记，此处应为句法特征。`&` 连接特征，`|` 连接标记。",
    ),
    "not_a_phrase": (
        "`{name}` is a word label. The left side of a rule takes a phrase label.",
        "`{name}` 是词类标记，规则左部应为短语标记。",
    ),
    "separator": (
        "A separator is a word label, or several joined by `|`. Is an `&` missing?",
        "分隔标记项应为词类标记，多个时用 `|` 连接。是否漏写了 `&`？",
    ),
    "model_says": (
        "The model says which labels are `{name}`. Use it only in meta-rules.",
        "哪些标记属于 `{name}` 由语言模型决定，它只能用在元规则中。",
    ),
    "feature_is_label": (
        "`{name}` is a label of the model. Give the feature another name.",
        "`{name}` 已是语言模型中的标记，请给特征另取名称。",
    ),
    "declared": ("The feature `{name}` exists already.", "句法特征 `{name}` 已经存在。"),
    "repeated": ("`{name}` is listed here already.", "`{name}` 已经列出过。"),
    "duplicate": ("Another meta-rule has the title `{title}`.", "已有另一条元规则名为 `{title}`。"),
    "two_heads": (
        "Only one item is the head. For coordination write `HEAD >> HEAD <<`.",
        "只能有一个中心成分。联合结构请写作 `HEAD >> HEAD <<`。",
    ),
    "marked_feature": (
        "In a meta-rule `!` marks a label as the head. With features write `HEAD &`; "
        "a restriction such as `!OBJ` goes under `Labels`.",
        "元规则中的 `!` 把标记定为中心成分。用特征描述时请写 `HEAD &`；"
        "`!OBJ` 之类的搭配限制应写在 `Labels` 段。",
    ),
    "marked_separator": ("A separator cannot be the head.", "分隔标记不能作中心成分。"),
    "too_many_rules": (
        "With this meta-rule the file combines labels in more than {limit} ways. Narrow its items.",
        "加上这条元规则，标记组合将超过 {limit} 种。请缩小结构描述项的范围。",
    ),
    "no_filler": (
        "No label can stand here, so this meta-rule gives no rules. "
        "See the features and restrictions under `Labels`.",
        "没有标记能出现在此位置，这条元规则生成不了规则。请检查 `Labels` 段的特征和搭配限制。",
    ),
    "no_parent": (
        "No rule is made for these heads, which have no phrase label: {labels}. "
        "List them under `Heads`, or add `--> label`.",
        "以下中心成分没有对应的短语标记，不会生成规则：{labels}。请把它们列入 `Heads` 段，"
        "或加上 `--> 标记`。",
    ),
    "no_pair": (
        "No two labels are alike enough to be coordinated here.",
        "没有功能相同或相近的两个标记可以在此构成联合结构。",
    ),
    # Hover, completion and the lens
    "Features": (
        "Features of your own, beside the standard ones.",
        "内置特征之外的自定义句法特征。",
    ),
    "Labels": (
        "The features of each label: `a : HEAD, Wei, !OBJ`.",
        "标记特征表：`a : HEAD, Wei, !OBJ`。",
    ),
    "Heads": ("The labels that head each phrase: `np : np n r`.", "中心标记表：`np : np n r`。"),
    "Rules": (
        "The structural meta-rules: `title : SUB PRED & Wei --> dj`.",
        "结构元规则：`名称 : SUB PRED & Wei --> dj`。",
    ),
    "HEAD": ("Can be the head of a phrase.", "能作中心成分。"),
    "SUB": ("Can be a subject.", "能作主语。"),
    "PRED": ("Can be a predicate.", "能作谓语。"),
    "OBJ": ("Can be an object.", "能作宾语。"),
    "ADN_D": ("Can modify a noun directly.", "能直接作定语。"),
    "ADN_I": ("Can modify a noun across a separator such as 的.", "能带“的”等分隔成分作定语。"),
    "ADV_D": ("Can be an adverbial directly.", "能直接作状语。"),
    "ADV_I": ("Can be an adverbial across a separator such as 地.", "能带“地”等分隔成分作状语。"),
    "COMP_D": ("Can be a complement directly.", "能直接作补语。"),
    "COMP_I": (
        "Can be a complement after a separator such as 得.",
        "能在“得”等分隔成分之后作补语。",
    ),
    "SENT": ("Can be a sentence by itself.", "能独立成句。"),
    "Ti": ("Is nominal.", "是体词性成分。"),
    "Wei": ("Is verbal or adjectival.", "是谓词性成分。"),
    "IsPOST": ("Keeps only word labels.", "只取词类标记。"),
    "IsSynT": ("Keeps only phrase labels.", "只取短语标记。"),
    "word_label": ("word label", "词类标记"),
    "phrase_label": ("phrase label", "短语标记"),
    "having": ("Labels: {names}", "标记：{names}"),
    "restricted": ("Never beside it: {names}", "不能与之搭配：{names}"),
    "features": ("Features: {names}", "特征：{names}"),
    "heads": ("Heads: {names}", "可作以下短语的中心：{names}"),
    "headed_by": ("Headed by: {names}", "中心成分：{names}"),
    "fillers": ("Can stand here: {names}", "此位置可出现：{names}"),
    "one_rule": ("Expands to 1 rule", "展开为 1 条规则"),
    "rules": ("Expands to {count} rules", "展开为 {count} 条规则"),
    # ucg expand
    "help": (
        "Turn the meta-rules of metarule.txt into ordinary rules.",
        "把 metarule.txt 中的元规则展开为普通规则。",
    ),
    "help_output": (
        "Write the rules to this file instead of printing them.",
        "把规则写入此文件，而不是打印出来。",
    ),
    "help_force": ("Replace the output file if it exists.", "输出文件已存在时将其覆盖。"),
    "help_rule": (
        "Expand only the meta-rule with this title. May be repeated.",
        "只展开此名称的元规则，可多次指定。",
    ),
    "header": (
        "Made by `ucg expand` from metarule.txt.",
        "由 `ucg expand` 根据 metarule.txt 生成。",
    ),
    "no_file": ("{root} has no metarule.txt.", "{root} 中没有 metarule.txt。"),
    "no_such_rule": (
        "No meta-rule has the title `{title}`. The titles are: {titles}.",
        "没有名为 `{title}` 的元规则。现有：{titles}。",
    ),
    "has_errors": (
        "Nothing was expanded, because of these errors.",
        "因有上述错误，未展开任何规则。",
    ),
    "exists": (
        "{path} exists. Choose another file, or add --force to replace it.",
        "{path} 已存在。请另选文件，或加上 --force 将其覆盖。",
    ),
    "expanded": ("Meta-rules: {meta}. Rules: {rules}.", "元规则 {meta} 条，生成规则 {rules} 条。"),
}
