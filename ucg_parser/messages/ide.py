"""What the editing features say. Hover texts are Markdown, and their arguments come escaped."""

MESSAGES = {
    "link": ("link", "关联属性"),
    "names": ("Names: {names}", "名称：{names}"),
    "values": ("Values: {names}", "取值：{names}"),
    "default": ("Default: {value}", "缺省值：{value}"),
    "dynamic_default": (
        "Default: {value}, but Dynamic, so it is not used in parsing",
        "缺省值：{value}（属性为 Dynamic，分析时不使用）",
    ),
    "inherited": ("Inherited from the head child", "从中心子结点继承"),
    "not_inherited": ("Not inherited from the head child", "不从中心子结点继承"),
    "declared_for": ("Declared for {places}", "适用于 {places}"),
    "value_of": ("**{name}**: a value of {owner}", "**{name}**：{owner} 的值"),
    "hierarchy": ("Hierarchy: {chain}", "层级：{chain}"),
    "below": ("Below it: {names}", "下位：{names}"),
    "is_default": ("The default", "是缺省值"),
    "word_label": ("word label", "词类标记"),
    "phrase_label": ("phrase label", "短语标记"),
    "built_by": ("Rules that build it: {count}", "生成它的规则：{count} 条"),
    "not_built": ("No rule builds it.", "没有规则生成它。"),
    "no_entry": ("{word} has no entry in the dictionary.", "词典中没有 {word} 的词条。"),
    "local_rule": ("A local rule of {word}.", "{word} 的局部规则。"),
    "examples": ("Examples: {sentences}", "例：{sentences}"),
    "root": ("{name} is the root, {label}.", "{name} 是根结点 {label}。"),
    "child": ("{name} is child {number}, {label}.", "{name} 是第 {number} 个子结点 {label}。"),
    "head_child": (
        "{name} is child {number}, {label}, the head.",
        "{name} 是第 {number} 个子结点 {label}（中心结点）。",
    ),
    "root_detail": ("the root {label}", "根结点 {label}"),
    "child_detail": ("child {label}", "子结点 {label}"),
    "head_child_detail": ("head child {label}", "中心子结点 {label}"),
    "replace": ("Change to {text}", "改为 {text}"),
    "remove": ("Remove {text}", "删除 {text}"),
    "narrow_all": ("Change all full-width signs in this file", "改正本文件中所有全角符号"),
    "declare_value": ("Declare {name} as a value of {owner}", "把 {name} 声明为 {owner} 的值"),
    "declare_word_label": ("Declare {name} as a word label", "把 {name} 声明为词类标记"),
    "declare_phrase_label": ("Declare {name} as a phrase label", "把 {name} 声明为短语标记"),
    "declare_LexAtt": ("Declare {name} as an attribute of words", "把 {name} 声明为词的属性"),
    "declare_PhrAtt": ("Declare {name} as an attribute of phrases", "把 {name} 声明为短语的属性"),
    "add_word": ("Add {word} to the dictionary as {label}", "把 {word} 作为 {label} 加入词典"),
    "not_renamable": (
        "Only attributes, declared values, labels and titles can be renamed.",
        "只能重命名属性、已声明的值、标记和标题。",
    ),
    "built_in": (
        "{name} is part of the language, so it cannot be renamed.",
        "{name} 是语言内置的，不能重命名。",
    ),
    "bad_name": (
        "“{name}” cannot be used here. Use letters, Han characters, digits and _, "
        "with no digit first, and not a keyword.",
        "不能使用“{name}”。名称由字母、汉字、数字和 _ 组成，不能以数字开头，也不能是关键字。",
    ),
    "name_taken": ("{name} is already in use.", "{name} 已被使用。"),
    "breaks_hierarchy": (
        "{name} would change the hierarchy: a value is under each value that its name begins with. "
        "To give a value a readable name, add an alias.",
        "{name} 会改变层级：一个值的名称以哪个值开头，"
        "它就是哪个值的下位。如需易读的名称，请添加别名。",
    ),
    "open_partner": (
        "A rule equates {owner} with {other}, whose values are not declared, "
        "so renaming {name} could change what parses.",
        "有规则把 {owner} 与 {other} 合一，而后者的值未经声明，重命名 {name} 可能改变分析结果。",
    ),
    "mend_model": (
        "Mend the errors in the model before renaming.",
        "请先改正模型中的错误，再重命名。",
    ),
    "unreadable": (
        "{file} cannot be read correctly, so it is not safe to change.",
        "无法正确读取 {file}，因此不能安全地修改它。",
    ),
    "formatted": ("Formatted {file}", "已格式化 {file}"),
    "unformatted": ("Would format {file}", "需要格式化 {file}"),
    "left_alone": (
        "{file}:{line}: left as it is, because of a syntax error",
        "{file}:{line}：有语法错误，保持原样",
    ),
    "fmt_summary": (
        "Files changed: {changed} of {total}.",
        "共 {total} 个文件，已修改 {changed} 个。",
    ),
    "fmt_check_summary": (
        "Files to format: {changed} of {total}.",
        "共 {total} 个文件，{changed} 个需要格式化。",
    ),
    "not_in_base": ("{file} is not a file of a knowledge base.", "{file} 不是知识库的文件。"),
    "help_fmt": (
        "Lay out the files of a knowledge base in one style.\n\n"
        "Only white space changes. PATHS are bases, or single files of a base.",
        "按统一的格式排版知识库的文件。\n\n只改变空白。PATHS 可以是知识库，"
        "也可以是其中的单个文件。",
    ),
    "help_check": (
        "Write nothing, and exit with 1 if a file would change.",
        "不写入文件；如有文件需要修改，退出状态为 1。",
    ),
    "help_diff": ("As --check, and print the changes.", "同 --check，并显示改动。"),
    "sign_share": (
        "`A==B @x`: the two nodes share the attribute `x`.",
        "`A==B @x`：两个结点共享属性 `x`。",
    ),
    "sign_unshare": (
        "`$!=%h @x`: the parent does not inherit the attribute `x` from its head child.",
        "`$!=%h @x`：父结点不从中心子结点继承属性 `x`。",
    ),
    "sign_head": (
        "`!` marks the head child, whose attributes the parent inherits.",
        "`!` 标记中心子结点，父结点继承它的属性。",
    ),
    "sign_caret": (
        "`^`: in a rule with a transfer part, the first child must begin the sentence or follow "
        "punctuation. In a rule without one, the node that is built is never a child.",
        "`^`：规则带转换部分时，第一个子结点必须位于句首或标点之后；"
        "不带转换部分时，所建结点不再作子结点。",
    ),
    "sign_switch": (
        "`||` begins a switch: the condition for the targets below it. "
        "A rule whose transfer part begins with a switch applies only if a switch holds.",
        "`||` 引出开关，即其后各目标结构的条件。转换部分以开关开头的规则，须有一个开关成立才适用。",
    ),
    "sign_target": (
        "`=>` begins a target tree. In it `/np` is a source node, and `%NP` a node of the target.",
        "`=>` 引出目标结构。其中 `/np` 指源语结点，`%NP` 指目标结构中的结点。",
    ),
    "sign_exclusion": (
        "`A~B`: A, except B and what is under B. `~B`: anything except B.",
        "`A~B`：A 中除去 B 及其下位。`~B`：除 B 以外的任何值。",
    ),
    "sign_head_words": (
        "`<<w>>`: the head word of this child must be `w`.",
        "`<<w>>`：该子结点的中心词必须是 `w`。",
    ),
    "sign_conditional": (
        "`IF c TRUE` and `IF c FALSE` require that `c` holds, or does not. "
        "`IF c THEN a ELSE b ENDIF` applies `a` if it holds, and `b` if not.",
        "`IF c TRUE` 和 `IF c FALSE` 分别要求 `c` 成立、不成立。"
        "`IF c THEN a ELSE b ENDIF` 在 `c` 成立时执行 `a`，否则执行 `b`。",
    ),
}
