"""`ucg --help`. A command's first line is its summary, and its lines are printed as they stand."""

MESSAGES = {
    "usage": ("Usage: ", "用法："),
    "options": ("Options", "选项"),
    "commands": ("Commands", "命令"),
    "help": ("Show this help.", "显示本帮助。"),
    "version": ("Show the version.", "显示版本号。"),
    "locale": ("The language of messages.", "提示信息所用的语言。"),
    "ucg": (
        "Check, run and debug unification grammars of Chinese.\n\n"
        "  ucg parse 我喜欢吃苹果。\n  ucg init my-grammar\n  ucg check my-grammar",
        "检查、运行和调试基于合一的汉语语法。\n\n"
        "  ucg parse 我喜欢吃苹果。\n  ucg init my-grammar\n  ucg check my-grammar",
    ),
    "kbase": (
        "The knowledge base. Default: at or above the working folder, else the bundled one.",
        "知识库。默认为当前文件夹或其上级中的知识库，否则用内置知识库。",
    ),
    "format": ("The form of the output.", "输出格式。"),
    "input": (
        "Read sentences from a file, or from stdin with -.",
        "从文件读入句子；- 表示标准输入。",
    ),
    "init": (
        "Start your own knowledge base from the bundled one.\n\nIt never overwrites a file.",
        "以内置知识库为起点，新建自己的知识库。\n\n不会覆盖任何文件。",
    ),
    "check": ("Report the mistakes in a knowledge base.", "报告知识库中的错误。"),
    "severity": ("Leave out what is milder than this.", "不显示轻于此级别的问题。"),
    "strict": ("Exit with 1 for warnings too.", "有警告时也以状态 1 退出。"),
    "compile": ("Compile a knowledge base into the cache.", "编译知识库并存入缓存。"),
    "parse": (
        "Parse sentences and show their trees.\n\n"
        "Text with spaces between its words is taken as segmented, and 词/v as tagged.\n\n"
        "  ucg parse 我喜欢吃苹果。\n  ucg parse --all '爱 打 篮球 的 人'\n"
        "  ucg parse --input sentences.txt --format json",
        "分析句子并显示句法树。\n\n词间有空格的文本视为已分词，词/v 视为已标注词性。\n\n"
        "  ucg parse 我喜欢吃苹果。\n  ucg parse --all '爱 打 篮球 的 人'\n"
        "  ucg parse --input sentences.txt --format json",
    ),
    "output": ("Write the results to this file, as UTF-8.", "将结果以 UTF-8 写入此文件。"),
    "all": ("Give every reading, and where they differ.", "给出全部分析及其不同之处。"),
    "max_trees": ("Give the best N readings.", "给出最优的 N 种分析。"),
    "exhaustive": (
        "Split at spaces only, with no tagger, phrase base, word rule or limit. Implies --all.",
        "只按空格分词，不用标注器、短语库和构词规则，也不设上限。隐含 --all。",
    ),
    "features": ("Give each node's features.", "给出各节点的特征结构。"),
    "net": ("Give the semantic net.", "给出语义网络。"),
    "query": (
        "Read an attribute by its path, such as 主语.语义类.",
        "按路径读取属性，如 主语.语义类。",
    ),
    "chart": ("Give every word and phrase that was built.", "给出生成过的所有词和短语。"),
    "trace": ("Give each engine's work, node by node.", "逐个节点给出各引擎的分析过程。"),
    "trace_rule": ("Trace only this rule.", "只跟踪这条规则。"),
    "trace_span": ("Trace only these words, such as 0-3.", "只跟踪这些词，如 0-3。"),
    "trace_file": (
        "Write the trace to a file, such as trace.txt.",
        "将分析过程写入文件，如 trace.txt。",
    ),
    "parse_break": (
        "Report where this rule fails, as 'TITLE' or with its children's spans, 'TITLE 0-2 2-3'.",
        "报告该规则的合一失败原因；写作 '规则名'，或加上各子节点的范围 '规则名 0-2 2-3'。",
    ),
    "spy": ("Use the breakpoints in spy.txt (the default).", "使用 spy.txt 中的断点（默认）。"),
    "jobs": ("The number of processes. Default: 1.", "进程数，默认为 1。"),
    "explain": (
        "Say why a sentence did not get the tree that you want.\n\n"
        "  ucg explain 我喜欢很。\n  ucg explain 爱打篮球的人 --expect '[[爱 打 篮球] 的 人]'",
        "说明句子为何没有得到期望的树。\n\n"
        "  ucg explain 我喜欢很。\n  ucg explain 爱打篮球的人 --expect '[[爱 打 篮球] 的 人]'",
    ),
    "explain_rule": ("Explain only this rule's failures.", "只说明这条规则的失败原因。"),
    "spans": (
        "The words of each of its children, such as 0-2,2-3.",
        "其各子节点覆盖的词，如 0-2,2-3。",
    ),
    "expect": ("The phrases that you expect, in brackets.", "期望得到的短语，用方括号标出。"),
    "explain_all": (
        "Show all failures and readings, not just five.",
        "显示全部失败和分析，而不只是前五个。",
    ),
    "break": (
        "List, set or remove the breakpoints in spy.txt.\n\n"
        "`ucg parse` reports each constraint that fails at a breakpoint.\n"
        "SPANS are the words of each of the rule's children, such as 0-2 2-3.",
        "列出、设置或删除 spy.txt 中的断点。\n\n"
        "`ucg parse` 会报告断点处每条失败的约束。\n"
        "SPANS 是规则各子节点覆盖的词，如 0-2 2-3。",
    ),
    "break_remove": ("Remove this rule's breakpoints.", "删除这条规则的断点。"),
    "break_clear": ("Remove all breakpoints.", "删除全部断点。"),
    "batch": (
        "Parse files or folders of sentences into .prs files.\n\n"
        "In a folder it reads the .txt and .stx files.",
        "批量分析文件或文件夹中的句子，结果存为 .prs 文件。\n\n"
        "对于文件夹，读取其中的 .txt 和 .stx 文件。",
    ),
    "output_folder": ("Write here, not beside each input.", "将结果写到这里，而不是输入文件旁。"),
    "recursive": ("Read subfolders too.", "也读取子文件夹。"),
    "batch_jobs": (
        "The number of processes. Default: up to one a core.",
        "进程数，默认至多每核一个。",
    ),
    "progress": (
        "Show a progress bar. Default: in a terminal.",
        "显示进度条，默认只在终端中显示。",
    ),
    "segment": ("Split sentences into tagged words, as 词/tag.", "分词并标注词性，输出 词/词性。"),
    "lookup": (
        "Show a word's entries, a rule, or records by full text.",
        "按词、规则名或全文检索知识库。",
    ),
    "lookup_rule": ("Find the rule with this title.", "按规则名检索。"),
    "lookup_text": ("Find every record that holds this text.", "检索含有此文本的所有记录。"),
    "unify": (
        "Unify two values of an attribute.\n\n  ucg unify 语义类 事物 人类\n"
        "  ucg unify 主语 '[语义类:人类]' '[汉语词类:n]'",
        "对一个属性的两个值做合一。\n\n  ucg unify 语义类 事物 人类\n"
        "  ucg unify 主语 '[语义类:人类]' '[汉语词类:n]'",
    ),
    "lsp": ("Run the language server, for an editor.", "运行供编辑器使用的语言服务器。"),
    "stdio": (
        "Talk over stdin and stdout, as it always does.",
        "通过标准输入输出通信（始终如此）。",
    ),
    "strategy": ("The search. Default: chart.", "分析算法，默认为 chart。"),
    "engines_dictionary": ("Engine 1: all dictionary segmentations.", "引擎 1：词典全切分。"),
    "engines_tagger": ("Engine 2: the statistical tagger.", "引擎 2：统计分词与词性标注。"),
    "engines_phrases": ("Engine 3: the phrase base.", "引擎 3：短语库。"),
    "engines_extended": ("Engine 4: the extended dictionary.", "引擎 4：扩充词典。"),
    "engines_rules": ("Engine 5: the rules.", "引擎 5：规则库。"),
    "engines_failsoft": ("Engine 6: fail-soft.", "引擎 6：软失败。"),
    "limits_node_number": ("The node limit's factor. Default: 50.", "节点数约束因子，默认为 50。"),
    "limits_time": ("Seconds for one sentence. Default: 30.", "每句的时间上限（秒），默认为 30。"),
    "penalties_inside_punct1": (
        "Penalty: punctuation inside, and none on one side.",
        "惩罚因子：内含标点、单侧非标点。",
    ),
    "penalties_inside_punct2": (
        "Penalty: punctuation inside, and none on either side.",
        "惩罚因子：内含标点、双侧非标点。",
    ),
    "penalties_same_label": ("Penalty: same span and label.", "惩罚因子：同区域、同标记。"),
    "penalties_same_rule": ("Penalty: same rule too.", "惩罚因子：同区域、同规则。"),
    "penalties_same_kernel": ("Penalty: same head too.", "惩罚因子：同区域、同核心。"),
    "sentences_comma": ("A comma ends a sentence.", "逗号分隔句子。"),
    "sentences_new_line": ("A line end ends a sentence.", "换行分隔句子。"),
    "sentences_space_line": ("An indented line starts a sentence.", "行首空格分隔句子。"),
    "sentences_empty_line": ("An empty line ends a sentence.", "空行分隔句子。"),
}
