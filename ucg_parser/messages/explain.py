"""Messages of explanations."""

MESSAGES = {
    # Verdicts
    "empty": ("The sentence is blank.", "句子是空的。"),
    "parsed": ("The sentence parses. Readings: {count}.", "句子分析成功，共 {count} 个结果。"),
    "as_expected": ("The first tree has the wanted phrases.", "第一棵树包含期望的短语。"),
    "outranked": (
        "The wanted tree was built, but ranks {rank}: it scores {score} and the first {best}.",
        "期望的树已生成，但排在第 {rank} 位：它的评分为 {score}，第一棵树为 {best}。",
    ),
    "tied": (
        "The wanted tree was built, and ties with the first at {score}, but ranks {rank}: "
        "a tie goes to the rule that stands first. #Score can break it.",
        "期望的树已生成，与第一棵树同为 {score} 分，但排在第 {rank} 位："
        "同分时靠前的规则优先。可用 #Score 区分。",
    ),
    "pruned": (
        "The grammar allows the wanted tree, but a limit was reached and it was dropped. "
        "Raise the node limit, or raise the tree's score.",
        "语法允许期望的树，但分析达到了上限，它被舍弃了。请提高结点数上限，或提高这棵树的评分。",
    ),
    "one_constraint": (
        "{what} was not built because a constraint failed.",
        "{what} 未能生成：有约束未通过。",
    ),
    "several_constraints": (
        "{what} was not built, and no one constraint is to blame: the first {count} below "
        "would all have to pass. A rule may be missing.",
        "{what} 未能生成，且不是单个约束造成的：下列前 {count} 个约束须同时通过。也可能缺少规则。",
    ),
    "no_rule": (
        "{what} was not built because no rule fits its parts: {pieces}.",
        "{what} 未能生成：没有规则能组合 {pieces}。",
    ),
    "unknown_words": (
        "{what} was not built. No dictionary has {words}, so the label is a guess "
        "and the features are missing.",
        "{what} 未能生成。词典中没有 {words}，其词类是推测的，也没有特征。",
    ),
    "inside_word": (
        "{what} begins or ends inside a word. Add the shorter words to the dictionary, "
        "or put spaces between the words of the sentence.",
        "{what} 的边界落在一个词的内部。请把较短的词加入词典，或在句子的词之间加空格。",
    ),
    "nodes_limit": (
        "The node limit was reached before {what} was built. Raise it, or shorten the sentence.",
        "{what} 生成之前已达到结点数上限。请提高上限或缩短句子。",
    ),
    "time_limit": (
        "The time ran out before {what} was built or explained. "
        "Raise the time limit, or shorten the sentence.",
        "{what} 尚未生成或解释完毕，时间已用完。请提高时间上限或缩短句子。",
    ),
    "rule_failed": ("Failures of {title}: {count}.", "规则 {title} 失败 {count} 次。"),
    "rule_applied": ("{title} applied wherever it was tried.", "规则 {title} 每次尝试都成功了。"),
    "rule_unmatched": (
        "{title} was never tried: no adjacent nodes there match its right side.",
        "规则 {title} 未被尝试：那里没有与其右部匹配的相邻结点。",
    ),
    # Failures
    "is": ("{path} is {value}", "{path} 为 {value}"),
    "is_empty": ("{path} is empty, which passes any test", "{path} 为空（空值能通过任何测试）"),
    "holds_nothing": ("{path} is empty", "{path} 为空"),
    "separator": (", and ", "，且 "),
    "asks_for": ("{fact}, but the constraint asks for {wanted}.", "{fact}，但约束要求 {wanted}。"),
    "differ": ("{left}, but {right}: they do not unify.", "{left}，而 {right}，二者不能合一。"),
    "forbidden": ("The constraint forbids this case: {facts}.", "约束禁止这种情况：{facts}。"),
    "not_true": ("The comparison does not hold: {facts}.", "比较不成立：{facts}。"),
    "through_none": ("{fact}, which has no attributes.", "{fact}，它没有任何属性。"),
    "needs_node": (
        "The link must hold a word or a phrase: {fact}.",
        "该关联须指向词或短语：{fact}。",
    ),
    "needs_no_node": (
        "The link must not hold a word or a phrase yet: {fact}.",
        "该关联不得已指向词或短语：{fact}。",
    ),
    "not_head": (
        "Neither of {left} and {right} is the other's head child.",
        "{left} 与 {right} 不是父结点与中心子结点的关系。",
    ),
    "no_switch": (
        "None of the rule's switches succeeds. In the nearest: {why}",
        "规则的各个分支都未通过。最接近的分支中：{why}",
    ),
    # Where a value came from
    "from_nowhere": ("nothing has set it", "尚未赋值"),
    "from_constraint": ("written in the constraint", "约束中写明"),
    "from_default": ("the default of {attribute}", "{attribute} 的缺省值"),
    "from_word": ("from the word {word} itself", "来自词语“{word}”本身"),
    "from_sense": (
        "from the dictionary: {word}, sense {title}",
        "来自词典：“{word}”的义项 {title}",
    ),
    "from_rule": ("set by rule {title} on {text}", "由规则 {title} 在“{text}”上赋值"),
    "inherited": ("inherited from the head, {why}", "继承自中心成分，{why}"),
}
