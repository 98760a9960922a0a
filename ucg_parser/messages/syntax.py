"""Faults in the way a record is written."""

MESSAGES = {
    "expected": (
        "Expected {expected}, but found `{found}`.",
        "此处应为{expected}，却是 `{found}`。",
    ),
    "expected_after": ("Expected {expected} after `{last}`.", "`{last}` 之后缺少{expected}。"),
    "expected_here": ("Expected {expected}.", "此处应为{expected}。"),
    "only": ("{first}", "{first}"),
    "or": ("{first} or {rest}", "{first}或{rest}"),
    "comma": ("{first}, {rest}", "{first}、{rest}"),
    "a_constraint": ("a constraint", "约束"),
    "a_statement": ("a declaration such as `LexAtt`", "声明（如 `LexAtt`）"),
    "a_value": ("a value", "属性值"),
    "a_variable": ("a variable (`$` or `%label`)", "变量（`$` 或 `%标记`）"),
    "a_comparison": ("a comparison such as `>=`", "比较符（如 `>=`）"),
    "a_name": ("a name", "名称"),
    "a_number": ("a number", "数字"),
    "a_word": ("a `<word>`", "`<词>`"),
    "a_title": ("a `{{title}}`", "`{{标题}}`"),
    "the_end": ("the end of the record", "记录的结尾"),
    "unclosed": (
        "Expected `{closer}` to close the `{opener}`.",
        "`{opener}` 没有闭合，缺少 `{closer}`。",
    ),
    "open_condition": (
        "This `IF` is not finished. Expected `TRUE`, `FALSE`, or `THEN` ... `ENDIF`.",
        "这个 `IF` 没有写完，缺少 `TRUE`、`FALSE` 或 `THEN` … `ENDIF`。",
    ),
    "open_comment": (
        "This comment is never closed. End it with `*/`.",
        "注释没有闭合。请用 `*/` 结束它。",
    ),
    "long_comment": (
        "This comment runs on through the next `/*`, and hides the records in between. "
        "If they are meant to be read, end it with `*/` before them.",
        "这条注释一直延续到下一个 `/*` 之后，其间的记录都不会被读取。"
        "如果需要这些记录，请在它们之前用 `*/` 结束注释。",
    ),
    "open_quote": (
        'This quote is not closed on its line. End it with `"`; write a quote inside it as `""`.',
        '引号在本行没有闭合。请用 `"` 结束；引号内的双引号写作 `""`。',
    ),
    "full_width": (
        "`{found}` is full-width. Write `{ascii}`.",
        "`{found}` 是全角字符，应写作 `{ascii}`。",
    ),
    "quote_sign": (
        "The full-width `{found}` can be a word only in quotes. Write `{quoted}`.",
        "全角的 `{found}` 作为词语时必须加引号，应写作 `{quoted}`。",
    ),
    "quote_word": (
        "`{found}` can be a word only in quotes. Write `{quoted}`.",
        "`{found}` 作为词语时必须加引号，应写作 `{quoted}`。",
    ),
    "line_comment": (
        "`//` starts no comment here. Put notes between `/*` and `*/`.",
        "此处不能用 `//` 写注释。说明文字请写在 `/*` 和 `*/` 之间。",
    ),
    "sense_colons": (
        "A sense's constraints follow its label directly. Remove the `::`.",
        "义项的约束直接写在标记之后。请删除 `::`。",
    ),
    "before_constraint": (
        "Expected `{sign}` before this constraint.",
        "这个约束之前缺少 `{sign}`。",
    ),
    "before_target": ("Expected `=>` before this target.", "这棵目标树之前缺少 `=>`。"),
    "quote_name": (
        "A name that begins with a digit needs quotes. Write `{quoted}`.",
        "以数字开头的名称必须加引号，应写作 `{quoted}`。",
    ),
    "keyword": (
        "Expected `{keyword}`, but found `{found}`.",
        "此处应为 `{keyword}`，却是 `{found}`。",
    ),
    "equals": (
        "Write `=` to give or test a value. `==` joins two nodes, as in `$==%np @attribute`.",
        "赋值或测试属性值应写 `=`。`==` 用于两个结点之间，如 `$==%np @属性`。",
    ),
    "not_equals": (
        "Write `=~` to exclude a value. `!=` cuts inheritance, as in `$!=%np @attribute`.",
        "排除某个值应写 `=~`。`!=` 用于切断继承，如 `$!=%np @属性`。",
    ),
    "replaced": (
        "A character was lost here when the file was read in the wrong encoding. Retype it.",
        "文件曾以错误的编码读取，此处的字符已丢失。请重新输入。",
    ),
    "stray": (
        "Expected {markers} to start a record in this file. Put notes between `/*` and `*/`.",
        "本文件中的记录应以{markers}开头。说明文字请写在 `/*` 和 `*/` 之间。",
    ),
    "no_entry": (
        "This belongs to no word. Write `$$` and the word before it.",
        "这条记录不属于任何词条。请在它前面写上 `$$` 和词语。",
    ),
    "empty_word": ("A word cannot be empty.", "词语不能为空。"),
    "lexicon_line": (
        "Expected a word and its part of speech, as in `{word} n`.",
        "每行应为词语及其词性，如 `{word} n`。",
    ),
    "digits": ("A number may have at most {limit} digits.", "数字最多只能有 {limit} 位。"),
    "too_deep": (
        "Brackets and `IF`s may be nested at most {limit} deep.",
        "括号和 `IF` 最多只能嵌套 {limit} 层。",
    ),
    "too_long": (
        "A record may have at most {limit:,} characters.",
        "一条记录最多只能有 {limit:,} 个字符。",
    ),
}
