--- :UcgParse, :UcgExplain, :UcgRule, :UcgStop and :UcgRestart.
local messages = require('ucg.messages')
local panel = require('ucg.panel')
local places = require('ucg.places')
local server = require('ucg.server')

local M = {}

local PATIENCE = 3000 -- milliseconds for which the editor may wait on the server

local function selection(given)
  local from, to = vim.fn.getpos("'<"), vim.fn.getpos("'>")
  local typed = vim.fn.histget(':', -1):match('^%s*(%S?)')
  local visual = given.range == 2 and from[2] == given.line1 and to[2] == given.line2
  -- `:3,3UcgParse` means the whole line, though part of it was once selected.
  if visual and vim.fn.visualmode() ~= '' and not typed:match('[%d.%%]') then
    return vim.fn.getregion(from, to, { type = vim.fn.visualmode() })
  end
  return vim.api.nvim_buf_get_lines(0, given.line1 - 1, given.line2, false)
end

--- The sentence, test or example at the cursor, as the server divides the text.
local function at_cursor()
  local client = vim.lsp.get_clients({ name = 'ucg', bufnr = 0 })[1]
  if not client then
    return nil
  end
  local params = vim.lsp.util.make_position_params(0, client.offset_encoding)
  local asked = { textDocument = params.textDocument }
  local answer = client:request_sync('textDocument/codeLens', asked, PATIENCE, 0)
  local cursor, found = params.position, nil
  for _, lens in ipairs(answer and answer.result or {}) do
    local start = lens.range.start
    if
      lens.command.command == 'ucg.showSentence'
      and start.line <= cursor.line
      and cursor.line <= lens.range['end'].line
      and (not found or start.line < cursor.line or start.character <= cursor.character)
    then
      found = lens.command.arguments[1].sentence
    end
  end
  return found
end

local function implied(given)
  if given.range > 0 then
    return table.concat(vim.tbl_map(vim.trim, selection(given)), ' ')
  elseif vim.bo.filetype == 'ucg-tree' then
    return panel.sentence()
  elseif vim.bo.filetype == 'ucg' or vim.bo.buftype ~= '' then
    return at_cursor()
  end
  local line = vim.api.nvim_get_current_line()
  return at_cursor() or (vim.bo.filetype == 'ucg-test' and line:match('^%*?([^%s/].*)') or line)
end

local function ask(kind, sentence, argument, given)
  local origin = server.origin()
  local function proceed(text)
    if text and vim.trim(text) ~= '' then
      panel.ask(kind, vim.tbl_extend('error', argument, { sentence = vim.trim(text) }), origin)
      return true
    end
  end
  if not proceed(sentence) and not proceed(implied(given)) then
    vim.ui.input({ prompt = messages.text('prompt'), default = panel.sentence() }, proceed)
  end
end

function M.parse(given)
  ask('parse', given.args, {}, given)
end

function M.explain(given)
  local rest, argument = ' ' .. given.args, {}
  rest = rest:gsub('%s%-%-rule[%s=]+(%S+)', function(title)
    argument.rule = title
    return ''
  end)
  rest = rest:gsub('%s%-%-expect[%s=]+(%S.*)', function(brackets)
    argument.expect = brackets:match("^'(.*)'%s*$") or brackets
    return ''
  end)
  local unknown = rest:match('%s(%-%-%a+)')
  if unknown then
    return vim.notify(messages.text('explain_usage', unknown), vim.log.levels.ERROR)
  end
  ask('explain', rest, argument, given)
end

local function choose(rules)
  vim.ui.select(rules, {
    prompt = messages.text('choose_rule'),
    kind = 'ucg.rule',
    format_item = function(rule)
      return ('{%s} %s'):format(rule.title, rule.production)
    end,
  }, function(rule)
    if rule then
      places.jump(rule.source)
    end
  end)
end

--- Calls back only with a result.
local function query(origin, command, argument, on_result)
  server.execute(origin, command, argument, function(err, result)
    if err then
      vim.notify(err, vim.log.levels.ERROR)
    else
      on_result(result)
    end
  end)
end

function M.rule(given)
  local wanted, origin = vim.trim(given.args):gsub('^{(.*)}$', '%1'), server.origin()
  query(origin, 'ucg.rules', {}, function(rules)
    local exact, similar = {}, {}
    for _, rule in ipairs(rules) do
      if rule.title == wanted then
        table.insert(exact, rule)
      elseif (rule.title .. ' ' .. rule.production):lower():find(wanted:lower(), 1, true) then
        table.insert(similar, rule)
      end
    end
    local found = #exact > 0 and exact or similar
    if #found == 1 and wanted ~= '' then
      places.jump(found[1].source)
    elseif #found > 0 then
      choose(found)
    elseif wanted == '' then
      messages.notify('no_rules')
    else
      -- A rule with an error is not among those that parsing uses.
      query(origin, 'ucg.lookup', { rule = wanted }, function(matches)
        if matches[1] then
          places.jump(matches[1].source)
        else
          messages.notify('no_rule', wanted)
        end
      end)
    end
  end)
end

function M.complete_rule(lead)
  local rules
  local cancel = server.execute(server.origin(), 'ucg.rules', {}, function(_, result)
    rules = result or {}
  end)
  vim.wait(PATIENCE, function()
    return rules ~= nil
  end)
  cancel()
  return vim
    .iter(rules or {})
    :map(function(rule)
      return vim.startswith(rule.title, lead) and rule.title or nil
    end)
    :totable()
end

function M.complete_explain(lead, line, cursor)
  if line:sub(1, cursor):match('%-%-rule%s+%S*$') then
    return M.complete_rule(lead)
  end
  return vim.tbl_filter(function(option)
    return vim.startswith(option, lead)
  end, { '--expect', '--rule' })
end

function M.stop()
  panel.stop()
  for _, client in ipairs(vim.lsp.get_clients({ name = 'ucg' })) do
    client:request('workspace/executeCommand', { command = 'ucg.stop' }, function() end)
  end
end

M.restart = server.restart

return M
