"""Test suites: their mistakes, their results, and `ucg test`."""

MESSAGES = {
    "indent": (
        "Indent an expectation below its sentence.",
        "期望应缩进写在所属句子的下方。",
    ),
    "unclosed_comment": ("This comment needs its `*/`.", "这条注释缺少 `*/`。"),
    "no_sentence": ("Write a sentence after the `*`.", "请在 `*` 后写出句子。"),
    "good_and_bad": (
        "This sentence is listed both with and without `*`. Keep one of them.",
        "这个句子既有带 `*` 的，又有不带 `*` 的。请只保留一个。",
    ),
    "again": ("This sentence is in the suite already.", "测试集中已有这个句子。"),
    "first_here": ("It first stands here.", "首次出现在此处。"),
    "no_test": ("An expectation needs a sentence above it.", "期望的上方应有一个句子。"),
    "starred": (
        "A sentence with `*` must have no tree, so nothing more can be expected of it.",
        "带 `*` 的句子不应有完整的树，因此不能再对它提出期望。",
    ),
    "unknown_expectation": (
        "An indented line is `contains [...]` or `readings N`. A sentence starts at the margin.",
        "缩进的行应是 `contains [...]` 或 `readings N`。句子应顶格书写。",
    ),
    "bad_readings": (
        "Write a number from 1, as in `readings 2`. For none, put `*` before the sentence.",
        "请写出不小于 1 的数，如 `readings 2`。若不应有分析结果，请在句前加 `*`。",
    ),
    "readings_twice": (
        "This sentence has a number of readings already.",
        "这个句子已经给出了分析数。",
    ),
    "no_brackets": (
        "Write a phrase of the sentence in brackets, as in `contains [np: 我 的 书]`.",
        "请用方括号写出句中的短语，如 `contains [np: 我 的 书]`。",
    ),
    "full_width": (
        "Write `{meant}` for the full-width `{written}`.",
        "请将全角的 `{written}` 改为 `{meant}`。",
    ),
    "unknown_label": (
        "The model has no label `{label}`.{hint}",
        "语言模型中没有标记 `{label}`。{hint}",
    ),
    "bad_baseline": (
        "This line is no part of a baseline. `ucg test --accept` writes the file afresh.",
        "这一行不属于基线的格式。可用 `ucg test --accept` 重新生成该文件。",
    ),
    "not_run": ("The test could not be run. {cause}", "无法运行该测试。{cause}"),
    "no_parse": (
        "The sentence must parse, but has no whole tree.",
        "句子应能分析，却没有完整的树。",
    ),
    "parses": (
        "The sentence must not parse, but has a whole tree (readings: {count}).",
        "句子不应能分析，却有完整的树（{count} 种分析）。",
    ),
    "undecided": (
        "The time limit was reached before it was known whether the sentence parses.",
        "尚未确定句子能否分析，就已达到时间上限。",
    ),
    "not_contained": ("The first tree does not contain {brackets}", "首选的树不含 {brackets}"),
    "readings": (
        "Readings expected: {wanted}, found: {found}.",
        "期望 {wanted} 种分析，实际有 {found} 种。",
    ),
    "readings_limited": (
        "Readings expected: {wanted}, found before a limit was reached: {found}.",
        "期望 {wanted} 种分析，达到上限前找到 {found} 种。",
    ),
    "gained_parse": ("Gained: it now has a whole tree.", "新增：现在有了完整的树。"),
    "gained_reading": ("Gained a reading.", "新增了一种分析。"),
    "gained_readings": (
        "Gained readings: {before} became {after}.",
        "分析数增加：由 {before} 变为 {after}。",
    ),
    "lost_parse": ("Lost: it no longer has a whole tree.", "丢失：不再有完整的树。"),
    "lost_first": (
        "Lost the accepted first tree; another has taken its place.",
        "丢失了已接受的首选树，另一棵树取代了它。",
    ),
    "lost_reading": ("Lost a reading.", "丢失了一种分析。"),
    "lost_readings": (
        "Lost readings: {before} became {after}.",
        "分析数减少：由 {before} 变为 {after}。",
    ),
    "reranked": (
        "Re-ranked: the accepted first tree is now number {rank}.",
        "排序改变：已接受的首选树现在排第 {rank} 位。",
    ),
    "passed": ("PASS", "通过"),
    "failed": ("FAIL", "失败"),
    "changed": ("CHANGED", "有变"),
    "summary": ("{passed} passed, {failed} failed", "{passed} 个通过，{failed} 个失败"),
    "summary_changed": (
        "{passed} passed, {failed} failed, {changed} changed",
        "{passed} 个通过，{failed} 个失败，{changed} 个有变",
    ),
    "change_summary": (
        "Sentences against the baseline: {gained} gained, {lost} lost, {reranked} re-ranked.",
        "与基线相比：{gained} 句有新增，{lost} 句有丢失，{reranked} 句排序改变。",
    ),
    "not_in_baseline": (
        "Sentences not yet in a baseline: {count}. `ucg test --accept` adds them.",
        "有 {count} 个句子尚未写入基线。可用 `ucg test --accept` 加入。",
    ),
    "accepted": ("Wrote {name} (sentences: {count}).", "已写入 {name}（{count} 个句子）。"),
    "none": (
        "There is no .ucgtest file in {folder}. Make one, with a sentence on each line.",
        "{folder} 中没有 .ucgtest 文件。请新建一个，每行写一个句子。",
    ),
    "no_tests": ("The suites hold no sentence.", "测试集中没有句子。"),
    "no_match": ("No test holds `{text}`.", "没有测试含有 `{text}`。"),
    "column_passed": ("Passed", "通过"),
    "column_blocked": ("Blocked", "阻止"),
    "column_used": ("Tests", "测试数"),
    "column_rule": ("Rule or constraint", "规则或约束"),
    "never_fired": ("Rules that never fired:", "从未生效的规则："),
    "coverage": (
        "Of {rules} rules, {fired} fired and {used} are in a first tree. "
        "Of {constraints} constraints, {passed} passed and {blocked} blocked at least once.",
        "{rules} 条规则中，{fired} 条生效过，{used} 条出现在首选的树中。"
        "{constraints} 条约束中，{passed} 条通过过，{blocked} 条阻止过规则。",
    ),
    "lens_none": ("no test", "没有测试"),
    "lens_one": ("1 test: {sentence}", "1 个测试：{sentence}"),
    "lens_many": ("{count} tests: {sentence} …", "{count} 个测试：{sentence} ……"),
    "used_by": ("Tests that use `{rule}`: {sentences}", "用到 `{rule}` 的测试：{sentences}"),
    "used_by_none": ("No test's first tree uses `{rule}`.", "没有哪个测试的首选树用到 `{rule}`。"),
    "help": (
        "Run the test suites, and explain each failure.\n\n"
        "PATH is a .ucgtest file or a folder. By default, all in the knowledge base are run.",
        "运行测试集，并说明每个失败的原因。\n\n"
        "PATH 是 .ucgtest 文件或文件夹。默认运行知识库中的全部测试集。",
    ),
    "help_match": ("Run only the tests that hold this text.", "只运行含有此文本的测试。"),
    "help_accept": ("Record today's trees as the baseline.", "将当前的树记录为基线。"),
    "help_coverage": (
        "Show how often each rule and constraint passed and blocked.",
        "显示每条规则和约束通过与阻止的次数。",
    ),
    "help_junit": ("Write the results as JUnit XML.", "将结果写成 JUnit XML。"),
    "help_brief": ("Leave out trees and explanations.", "不显示树和原因说明。"),
    "help_verbose": ("List the tests that pass too.", "也列出通过的测试。"),
}
