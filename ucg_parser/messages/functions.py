"""What each function of the rule language does."""

MESSAGES = {
    "MatchPattern": (
        "Succeeds if the node covers exactly this text.",
        "结点覆盖的字符串正是该文本时成立。",
    ),
    "Score": (
        "Multiplies the rule's odds by 2 to this power, from -5 to 5. Always succeeds.",
        "把规则的几率乘以 2 的该次方（-5 到 5）。总是成立。",
    ),
    "Cut": (
        "Commits a backtracking search to this rule. Other strategies ignore it.",
        "使回溯搜索不再尝试其他规则。其他搜索策略忽略它。",
    ),
    "NumOfChild": ("The number of the node's children.", "结点的子结点个数。"),
    "GetLength": ("The number of words that the node covers.", "结点覆盖的词数。"),
    "FindWord": (
        "The position, from 1, of the first such word with this label under the node; 0 if none.",
        "结点下第一个带该标记的该词的位置（从 1 起）；找不到则为 0。",
    ),
    "FindString": (
        "The position, from 1, of the text in the node's text; -1 if absent. "
        "An optional position of -1 searches from the right.",
        "该文本在结点字符串中的位置（从 1 起）；找不到则为 -1。"
        "可选参数 position 为 -1 时从右向左查找。",
    ),
    "GetString": ("The text that the node covers.", "结点覆盖的字符串。"),
    "SubString": (
        "Part of the node's text, counted in words (unit 1) or characters (unit 0). A negative "
        "position counts from the right and reads leftwards. With the node alone, all of it.",
        "结点字符串的一部分，按词（unit 为 1）或按字（unit 为 0）计。position 为负时从右端向左取。"
        "只给出结点时为整个字符串。",
    ),
    "GetMostLeftNode": ("The node's first child.", "结点最左边的子结点。"),
    "GetMostRightNode": ("The node's last child.", "结点最右边的子结点。"),
    "GetLeafNode": (
        "The word at this position under the node: 1 is the first, -1 the last.",
        "结点下该位置的词：1 为第一个，-1 为最后一个。",
    ),
}
