--- The plugin's own words, in English and Simplified Chinese. The server translates the rest.
local M = {}

-- stylua: ignore
M.catalogue = {
  command_parse = { 'Parse a sentence', '分析句子' },
  command_explain = { 'Explain why a sentence does or does not parse', '解释句子为何能或不能通过分析' },
  command_rule = { 'Go to a rule', '跳转到规则' },
  command_stop = { 'Stop parsing', '停止分析' },
  command_restart = { 'Restart the language server', '重启语言服务器' },
  prompt = { 'Sentence: ', '句子：' },
  choose_rule = { 'Rule:', '规则：' },
  no_rule = { 'No rule matches “%s”.', '没有与“%s”匹配的规则。' },
  no_rules = { 'The knowledge base has no rules.', '知识库中没有规则。' },
  explain_usage = {
    'Cannot read %s. Write :UcgExplain [sentence] [--rule TITLE] [--expect BRACKETS].',
    '无法识别 %s。用法：:UcgExplain [句子] [--rule 规则名] [--expect 括号式]。',
  },

  keys = { 'Enter source  K features  ]] [[ readings  E explain  q close  g? help', '回车 源码  K 特征  ]] [[ 切换结果  E 解释  q 关闭  g? 帮助' },
  key_jump = { 'Go to the source of this line', '跳转到本行的源码' },
  key_features = { 'Show the features of this node', '显示本结点的特征' },
  key_next = { 'Next reading', '下一个分析结果' },
  key_previous = { 'Previous reading', '上一个分析结果' },
  key_close = { 'Close', '关闭' },
  key_help = { 'Help', '帮助' },
  key_next_record = { 'Next rule, entry or declaration', '下一条规则、词条或声明' },
  key_previous_record = { 'Previous rule, entry or declaration', '上一条规则、词条或声明' },
  key_select = { 'Select %s', '选择 %s' },
  working = { 'Parsing…', '正在分析……' },
  stopped = { 'Stopped.', '已停止。' },
  reading = { 'Reading %d of %d, score %.2f', '第 %d 个结果，共 %d 个，得分 %.2f' },
  best_shown = { ' (the best %d are kept)', '（只保留最好的 %d 个）' },
  no_parse = { 'No whole parse.', '没有完整的分析结果。' },
  unfinished = { 'No whole parse was found before the limit.', '达到上限前未找到完整的分析结果。' },
  limit_nodes = { 'The node limit was reached (limits.nodeNumber).', '已达到结点数上限（limits.nodeNumber）。' },
  limit_time = { 'The time limit was reached (limits.time).', '已达到时间上限（limits.time）。' },
  no_source = { 'This line comes from no rule or dictionary entry.', '本行没有对应的规则或词条。' },
  no_features = { 'This line has no features.', '本行没有特征。' },
  completes = { 'Without this constraint the sentence would parse.', '去掉这条约束，句子就能通过分析。' },
  unknown_words = { 'Unknown words:', '未登录词：' },
  missing = { 'Not built:', '未能生成：' },
  fragments = { 'Fragments:', '片段：' },
  only_wanted = { 'Only in the wanted tree (%.2f):', '仅见于期望的树（%.2f）：' },
  only_best = { 'Only in the first tree (%.2f):', '仅见于第一棵树（%.2f）：' },
  only_reading = { 'Reading %d:', '第 %d 个结果：' },
  lens_parse = { 'Parse', '分析' },
  tests = { 'Tests that use {%s}', '用到 {%s} 的测试' },
  no_tests = { 'No test sentence uses {%s}.', '没有测试句用到 {%s}。' },

  old_neovim = { 'UCG needs Neovim 0.11 or later.', 'UCG 需要 Neovim 0.11 或更高版本。' },
  swap_file = {
    '%s has a swap file: it is open elsewhere, or has edits to recover. See :help E325.',
    '%s 有交换文件：它已在别处打开，或有待恢复的修改。见 :help E325。',
  },
  no_server = {
    'UCG cannot run “%s”. Install it, or set its path: see :help ucg-server.',
    'UCG 无法运行“%s”。请先安装，或设置其路径：见 :help ucg-server。',
  },
  server_died = {
    'The language server has stopped. See :checkhealth ucg, then try :UcgRestart.',
    '语言服务器已退出。请查看 :checkhealth ucg，再试 :UcgRestart。',
  },
  health_server = { 'Language server', '语言服务器' },
  health_failed = { '%s failed: %s', '%s 运行失败：%s' },
  health_disabled = { 'Not started for open files. Call vim.lsp.enable("ucg").', '不会随文件启动。请调用 vim.lsp.enable("ucg")。' },
  health_running = { 'Running in %s', '正在 %s 中运行' },
  health_log = { 'Log: %s', '日志：%s' },
  health_files = { 'Files', '文件' },
  health_gbk = { 'Neovim can convert GBK and GB18030.', 'Neovim 能转换 GBK 和 GB18030。' },
  health_no_gbk = { 'This Neovim cannot convert GB18030, so GBK files will not open.', '此 Neovim 无法转换 GB18030，不能打开 GBK 文件。' },
  health_base = { 'Knowledge base: %s', '知识库：%s' },
  health_no_base = {
    'No knowledge base at or above %s. One needs model.txt, and prsrbase.txt or dictn.txt.',
    '%s 及其上级目录中没有知识库。知识库须有 model.txt，以及 prsrbase.txt 或 dictn.txt。',
  },
  health_parser = { 'The parser and its queries are loaded.', '已加载解析器及其查询。' },
  health_no_parser = { 'Using the syntax file instead, with no text objects. %s', '改用语法文件着色，没有文本对象。%s' },
  parser_off = { 'vim.g.ucg turns tree-sitter off.', 'vim.g.ucg 关闭了 tree-sitter。' },
  parser_no_source = { 'The grammar is not at %s.', '%s 处没有文法。' },
  parser_no_compiler = { 'No C compiler was found. Install cc, gcc or clang, or set $CC.', '未找到 C 编译器。请安装 cc、gcc 或 clang，或设置 $CC。' },
  parser_building = { 'The parser is still being compiled.', '解析器仍在编译。' },
}

--- The server's `locale` setting, else Neovim's language.
---@return 'en'|'zh'
function M.locale()
  local config = package.loaded['ucg.server'] and vim.lsp.config.ucg -- not while Neovim starts
  local chosen = config and vim.tbl_get(config, 'settings', 'ucg', 'locale')
  local tag = (type(chosen) == 'string' and chosen or vim.env.UCG_LOCALE or vim.v.lang):lower()
  return (tag:find('^zh') or tag:find('^chinese')) and 'zh' or 'en'
end

function M.text(key, ...)
  return M.catalogue[key][M.locale() == 'zh' and 2 or 1]:format(...)
end

function M.notify(key, ...)
  vim.notify(M.text(key, ...), vim.log.levels.INFO)
end

return M
