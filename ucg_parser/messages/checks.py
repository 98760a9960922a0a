"""Faults in what a record means."""

MESSAGES = {
    # Names
    "unknown_attribute": ("Unknown attribute `{name}`. {advice}", "未知的属性 `{name}`。{advice}"),
    "unknown_value": (
        "`{name}` is not a value of `{attribute}`. {advice}",
        "`{name}` 不是属性 `{attribute}` 的取值。{advice}",
    ),
    "unknown_label": ("Unknown label `{name}`. {advice}", "未知的标记 `{name}`。{advice}"),
    "unknown_function": ("Unknown function `{name}`. {advice}", "未知的函数 `{name}`。{advice}"),
    "unknown_search": (
        "`FIND` does not take `{name}` here. {advice}",
        "`FIND` 的这个参数不能是 `{name}`。{advice}",
    ),
    "did_you_mean": ("Did you mean `{name}`?", "是否想写 `{name}`？"),
    "one_of": ("Write one of: {names}.", "可以写：{names}。"),
    "declare_it": ("Correct it, or declare it in the model.", "请改正，或在语言模型中声明它。"),
    "uncertain": (
        "`{name}` depends on a part of the model that has errors.",
        "`{name}` 依赖于语言模型中有错误的部分。",
    ),
    "in_value": ("In `{text}`: {cause}", "在 `{text}` 中：{cause}"),
    # Variables and heads
    "too_few": (
        "`{name}` means nothing: the tree has only {count} `{label}`. The last is `{last}`.",
        "`{name}` 没有所指：树中只有 {count} 个 `{label}`，最后一个是 `{last}`。",
    ),
    "no_such_node": (
        "`{name}` means nothing: there is no `{label}` here. Write one of: {names}.",
        "`{name}` 没有所指：这里没有 `{label}`。可以写：{names}。",
    ),
    "no_nodes": (
        "`{name}` means nothing: there are no children here. The node itself is `$`.",
        "`{name}` 没有所指：这里没有子结点。结点本身写作 `$`。",
    ),
    "no_root": ("`$` means nothing here.", "`$` 在这里没有所指。"),
    "no_word": (
        "`~~` is the word of a dictionary entry, and this rule is in none. Write the word.",
        "`~~` 代表所在词条的词语，而这条规则不在词条中。请直接写出词语。",
    ),
    "unbound_letter": (
        "`{name}` stands for nothing: it must be on the left side too.",
        "`{name}` 没有所指：它也必须出现在左边。",
    ),
    "word_pattern": (
        "Write Han characters, and a letter from A to Z for any one character.",
        "请写汉字，并用字母 A 到 Z 代表任意一个字。",
    ),
    "no_children": (
        "List the children of `{label}`, or remove the `()`.",
        "请列出 `{label}` 的子结点，或删去 `()`。",
    ),
    "two_heads": (
        "This level already has a head. Keep only one `!`.",
        "这一层已经有中心成分，只能保留一个 `!`。",
    ),
    "not_head": (
        "`!=` needs a parent and its head child, which `{left}` and `{right}` are not. "
        "Name the child that has `!`.",
        "`!=` 两边必须是父结点及其中心子结点，而 `{left}` 和 `{right}` 不是。"
        "请使用带 `!` 的子结点。",
    ),
    # Types
    "a_link": ("a link", "关联"),
    "a_node": ("a variable such as `%np`", "变量（如 `%np`）"),
    "a_number": ("a number", "数字"),
    "a_string": ("text (in quotes if it begins with a digit)", "文本（以数字开头时须加引号）"),
    "a_label": ("a label", "标记"),
    "between": ("a number from {low} to {high}", "{low} 到 {high} 之间的整数"),
    "structure_to_atom": (
        "`{name}` holds an atom, not a structure. Write a value such as `a|b`.",
        "`{name}` 的值是原子，不是特征结构。请写 `a|b` 这样的值。",
    ),
    "atom_to_link": (
        "`{name}` holds a node or a structure, not an atom. Write `[attribute:value]` or `None`.",
        "`{name}` 的值是结点或特征结构，不是原子。请写 `[属性:值]` 或 `None`。",
    ),
    "bare_label": ("To mean the child, write `{name}`.", "要指子结点，请写 `{name}`。"),
    "link_in_atoms": (
        "`{name}` is a link. Move it from `[ ]` to `{{ }}`.",
        "`{name}` 是关联属性，应写在 `{{ }}` 而不是 `[ ]` 中。",
    ),
    "atom_in_links": (
        "`{name}` holds an atom. Move it from `{{ }}` to `[ ]`.",
        "`{name}` 的值是原子，应写在 `[ ]` 而不是 `{{ }}` 中。",
    ),
    "through_atom": (
        "`{name}` holds an atom, which has no attributes. End the path here.",
        "`{name}` 的值是原子，没有下级属性。路径应到此为止。",
    ),
    "compound_boolean": (
        "`{name}` is Boolean, and takes no `|` or `~`. Write `是` or `否`.",
        "`{name}` 是布尔型，不能使用 `|` 或 `~`。请写 `是` 或 `否`。",
    ),
    "number": (
        "`{name}` is of type {type}, and takes a name, not a number.",
        "`{name}` 是 {type} 型，取值应为名称而不是数字。",
    ),
    "not_number": (
        "`{name}` is of type Number. Write a number.",
        "`{name}` 是 Number 型，请写数字。",
    ),
    "different_types": (
        "`{left}` ({left_type}) and `{right}` ({right_type}) can never unify. Use two of one type.",
        "`{left}`（{left_type}）和 `{right}`（{right_type}）类型不同，无法合一。两边的类型应相同。",
    ),
    "sharing_atom": (
        "`{sign}` joins nodes, and `{name}` holds an atom. List attributes after `@`.",
        "`{sign}` 两边应为结点，而 `{name}` 的值是原子。属性请列在 `@` 之后。",
    ),
    "not_node": (
        "This function gives no node. Call it as `{signature}`.",
        "这个函数的结果不是结点。应写作 `{signature}`。",
    ),
    "node_as_test": (
        "This function gives a node. Write `{signature}.attribute=value`.",
        "这个函数的结果是结点。应写作 `{signature}.属性=值`。",
    ),
    "compared_test": (
        "`{signature}` is a whole constraint. Remove the comparison.",
        "`{signature}` 本身就是完整的约束，请删去比较。",
    ),
    "not_compared": (
        "Compare the result, as in `{signature}==...`.",
        "函数的结果必须参与比较，如 `{signature}==…`。",
    ),
    "compared_with": ("`{name}` must be compared with {wanted}.", "`{name}` 应与{wanted}比较。"),
    "argument_count": (
        "Wrong number of arguments: `{signature}` takes {count}.",
        "参数个数不对：`{signature}` 需要 {count} 个。",
    ),
    "argument": (
        "In `{signature}`, `{name}` must be {wanted}.",
        "`{signature}` 的参数 `{name}` 应为{wanted}。",
    ),
    # Repetition
    "twice_in_set": (
        "`{name}` is already in this set. Give it once, with `|` between alternatives.",
        "`{name}` 已在这个特征集中出现。请只写一次，多个取值用 `|` 连接。",
    ),
    "same_title": (
        "Another rule has the title `{name}`. Rename one of them.",
        "另一条规则也叫 `{name}`，请重命名其中之一。",
    ),
    "same_sense": (
        "Another sense of this word has the title `{name}`. Rename one of them.",
        "这个词的另一个义项也叫 `{name}`，请重命名其中之一。",
    ),
    "same_word": (
        "`{name}` already has an entry. Both are used; move these senses there.",
        "`{name}` 已有词条。两处都会被使用，建议把这些义项并入前一处。",
    ),
    "empty_entry": (
        "`{name}` has no sense or rule. Add one, as in `**{{n}} n`, or remove it.",
        "`{name}` 没有任何义项或规则。请添加（如 `**{{n}} n`），或删去这个词条。",
    ),
    "same_alternative": (
        "This alternative is already listed. Remove it.",
        "这个取值已经列出过，请删去。",
    ),
    "same_exclusion": ("This is already excluded. Remove it.", "这个值已经排除过，请删去。"),
    "excludes_nothing": (
        "`{name}` is not under `{positive}`, so excluding it does nothing. Remove it.",
        "`{name}` 不是 `{positive}` 的下位值，排除它没有作用，请删去。",
    ),
    "excludes_all": (
        "Excluding `{name}` leaves nothing of `{positive}`. Exclude only what is under it.",
        "排除 `{name}` 之后 `{positive}` 就不剩什么了。只应排除它的下位值。",
    ),
    "no_target": (
        "This switch has no target. Add `=>` and a tree after it, or remove it.",
        "这个转换开关之后没有译文。请加上 `=>` 和目标树，或删去它。",
    ),
    "other_place": ("The other place", "另一处在这里"),
    # Applicability
    "inapplicable": (
        "`{name}` is not declared for `{label}`, only for {to}. "
        "Remove it, or declare it for `{label}`.",
        "`{name}` 不适用于 `{label}`，只为 {to} 声明。请删去，或为 `{label}` 声明它。",
    ),
    "inapplicable_values": (
        "`{name}` is declared only for {to}, which the other values here rule out. "
        "Change one of them.",
        "`{name}` 只为 {to} 声明，与这里的其他取值不符。请修改其中之一。",
    ),
    "contradiction": (
        "This contradicts what is required of `{name}` elsewhere in the record, "
        "so the record never applies. Change one of the two.",
        "这与本记录中别处对 `{name}` 的要求矛盾，因此本记录永远不会生效。请修改其中之一。",
    ),
    "contradicts_label": (
        "This contradicts the node's own label in `{name}`, so the record never applies. "
        "Remove it.",
        "这与结点自身的标记（`{name}`）矛盾，因此本记录永远不会生效。请删去。",
    ),
    "unbuilt": (
        "Nothing can build `{label}`, so this rule never applies. Add a rule or a word for it.",
        "没有任何规则或词语能构成 `{label}`，因此这条规则永远不会生效。请为它添加规则或词语。",
    ),
    "cycle": (
        "Single-child rules feed each other: {rules}. Add a constraint that stops it.",
        "这些单分支规则互相套用：{rules}。请添加约束来阻止循环。",
    ),
    "self_cycle": (
        "The single-child rule `{rules}` matches what it builds. Add a constraint that stops it.",
        "单分支规则 `{rules}` 能匹配它自己构成的结点。请添加约束来阻止循环。",
    ),
    "unused_attribute": ("Nothing uses the attribute `{name}`.", "属性 `{name}` 没有被使用。"),
    "unused_value": (
        "Nothing uses the value `{name}` of `{attribute}`.",
        "`{attribute}` 的取值 `{name}` 没有被使用。",
    ),
    # The model
    "no_syn_model": (
        "The model declares no labels. Add `SynModel (CHINESE)` with a `LexCat` and a `PhrCat`.",
        "语言模型没有声明任何标记。请添加含有 `LexCat` 和 `PhrCat` 的 `SynModel (CHINESE)`。",
    ),
    "no_category": (
        "This `SynModel` has no `{name}`. Add `{name} : name : {{ labels }}`.",
        "这个 `SynModel` 缺少 `{name}`。请添加 `{name} : 名称 : {{ 标记 }}`。",
    ),
    "no_end_model": (
        "Expected `EndModel` to close this model.",
        "这个模型没有结束，缺少 `EndModel`。",
    ),
    "nothing_to_end": (
        "No model is open here. Remove this `EndModel`.",
        "这里没有需要结束的模型，请删去这个 `EndModel`。",
    ),
    "outside_model": (
        "`{name}` belongs between `{section}` and `EndModel`.",
        "`{name}` 应写在 `{section}` 和 `EndModel` 之间。",
    ),
    "declared_twice": (
        "This model already has a `{name}`. Keep one.",
        "这个模型已经有 `{name}`，只能保留一个。",
    ),
    "listed_twice": (
        "`{name}` is already in this list. Remove it.",
        "`{name}` 已在这个列表中，请删去。",
    ),
    "two_meanings": (
        "`{name}` already means `{other}`. Choose another name.",
        "`{name}` 已经表示 `{other}`，请换一个名称。",
    ),
    "other_kind": (
        "`{name}` is already declared by `{other}`. Choose another name.",
        "`{name}` 已由 `{other}` 声明，请换一个名称。",
    ),
    "numeric_attribute": ("An attribute needs a name, not a number.", "属性名不能是数字。"),
    "undeclared": (
        "No `{keyword}` declares `{name}`. {advice}",
        "`{name}` 没有在 `{keyword}` 中声明。{advice}",
    ),
    "add_to_list": ("Add it to one, or remove this.", "请把它加入声明，或删去这一条。"),
    "wrong_val": (
        "`{name}` is declared by `{declared}`. Write `{wanted}`.",
        "`{name}` 由 `{declared}` 声明，这里应写 `{wanted}`。",
    ),
    "second_val": (
        "`{name}` already has a `{val}`, which this one adds to. Merge the two.",
        "`{name}` 已有一条 `{val}`，这一条只是对它的补充。请合并两者。",
    ),
    "rel_mode": ("`RelMode` is 0 or 1.", "`RelMode` 只能是 0 或 1。"),
    "typed_link": (
        "`{name}` is a link, which has no type. Remove the type.",
        "`{name}` 是关联属性，没有类型。请删去类型。",
    ),
    "fixed_type": ("This attribute is always of type {type}.", "这个属性只能是 {type} 型。"),
    "no_values": (
        "List the values after `Limited`, as in `{{ a, b }}`.",
        "请在 `Limited` 之后列出取值，如 `{{ a, b }}`。",
    ),
    "boolean_member": (
        "A Boolean's values are `是` and `否`. Write `是={name}` or `否={name}`.",
        "布尔型只有 `是` 和 `否` 两个值。请写 `是={name}` 或 `否={name}`。",
    ),
    "number_member": (
        "A Number's values are numbers. Write, say, `1={name}`.",
        "数值型的取值必须是数字，例如 `1={name}`。",
    ),
    "name_member": (
        'Only a Number has numbers as values. Write `"{name}"`.',
        '只有数值型才能以数字为值。请写 `"{name}"`。',
    ),
    "word_and_phrase": (
        "`{name}` is both a word label and a phrase label. Rename one.",
        "`{name}` 既是词类标记又是短语标记，请重命名其中之一。",
    ),
    # Limits
    "long_path": (
        "A path may have at most {limit} attributes.",
        "一条路径最多只能有 {limit} 个属性。",
    ),
    "many_items": (
        "A right side may have at most {limit} items.",
        "规则右部最多只能有 {limit} 项。",
    ),
}
