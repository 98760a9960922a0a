--- The tree buffer. It holds one question, and asks it again whenever the grammar changes.
local Page = require('ucg.page')
local explanations = require('ucg.explanation')
local messages = require('ucg.messages')
local places = require('ucg.places')
local server = require('ucg.server')
local trees = require('ucg.tree')

local M = {}

local MAX_TREES = 50
local LIST = 'UCG failures'

---@class ucg.Question
---@field kind 'parse'|'explain'
---@field argument table
---@field origin ucg.Origin
---@field reading integer
---@field answered? boolean
---@field stale? boolean the grammar changed while the buffer was hidden
---@field cancel? fun() set while the server works
---@field parse? table
---@field explanation? table
---@field error? string

local buffer, page = -1, Page.new()
local question ---@type ucg.Question?

local function render()
  if not question or not vim.api.nvim_buf_is_loaded(buffer) then
    return
  end
  page = Page.new()
  page:say(question.argument.sentence, 'UcgSentence')
  if question.parse then
    trees.render(page, question.parse, question.reading)
  end
  if question.explanation then
    page:say('')
    explanations.render(page, question.explanation)
  end
  for _, notice in ipairs((question.parse or question.explanation or {}).notices or {}) do
    page:say('')
    page:say(notice, 'UcgNotice')
  end
  if question.error then
    page:say(question.error, 'UcgFailure')
  elseif question.cancel then
    page:say(messages.text('working'), 'UcgNote')
  end
  page:show(buffer)
  vim.b[buffer].ucg_busy = question.cancel ~= nil
end

local function cancel()
  if question and question.cancel then
    question.cancel()
    question.cancel = nil
    return true
  end
end

--- The old answer stays on show until the new one comes.
local function run()
  local current = assert(question)
  local function send(command, argument, on_result)
    local answered = false
    local stop = server.execute(current.origin, command, argument, function(err, result)
      answered, current.cancel, current.error = true, nil, err
      if err then
        current.parse, current.explanation = nil, nil
      else
        on_result(result)
      end
      render()
    end)
    current.cancel = not answered and stop or nil
  end
  local function explained(explanation)
    current.explanation = explanation
    local items = explanation and explanations.items(explanation) or {}
    -- Only the first answer may take the quickfix window from the user's other lists.
    places.set_list(LIST, items, #items > 0 and not current.answered)
    current.answered = true
  end
  cancel()
  current.stale = false
  if current.kind == 'explain' then
    return send('ucg.explain', current.argument, explained)
  end
  local options = { all = true, maxTrees = MAX_TREES, features = true }
  send('ucg.parseSentence', vim.tbl_extend('keep', options, current.argument), function(parse)
    current.parse, current.reading = parse, math.max(math.min(current.reading, #parse.trees), 1)
    if parse.status == 'full' or parse.limit then
      explained(nil)
    else
      send('ucg.explain', current.argument, explained)
    end
  end)
end

local function line()
  return page.lines[vim.fn.line('.')] or {}
end

local function jump()
  if line().source then
    places.jump(line().source)
  else
    messages.notify('no_source')
  end
end

local function show_features()
  local node = line().node
  local lines = trees.features(node and node.features or {})
  if #lines == 0 then
    return messages.notify('no_features')
  end
  vim.lsp.util.open_floating_preview(lines, '', {
    border = 'rounded',
    title = ' ' .. node.label .. ' ',
    focus_id = 'ucg.features',
  })
end

local function step(direction)
  local count = question and question.parse and #question.parse.trees or 0
  if count > 0 then
    question.reading = (question.reading - 1 + direction * vim.v.count1) % count + 1
    render()
  end
end

local function switch(kind)
  if question then
    M.ask(kind, { sentence = question.argument.sentence, uri = question.argument.uri })
  end
end

local function close()
  if not pcall(vim.cmd.close) then
    vim.wo.winfixbuf = false
    vim.cmd.enew()
  end
end

local KEYS = {
  { '<CR>', 'key_jump', jump },
  { '<2-LeftMouse>', 'key_jump', jump },
  { 'K', 'key_features', show_features },
  { ']]', 'key_next', step, 1 },
  { '[[', 'key_previous', step, -1 },
  { 'E', 'command_explain', switch, 'explain' },
  { 'P', 'command_parse', switch, 'parse' },
  { '<C-c>', 'command_stop', vim.cmd, 'UcgStop' },
  { 'q', 'key_close', close },
  { 'g?', 'key_help', vim.cmd, 'help ucg-tree' },
}

local function create()
  if vim.api.nvim_buf_is_valid(buffer) then
    vim.api.nvim_buf_delete(buffer, { force = true })
  end
  buffer = vim.api.nvim_create_buf(false, true)
  pcall(vim.api.nvim_buf_set_name, buffer, 'ucg://tree') -- a restored session may have the name
  vim.bo[buffer].undolevels = -1
  for _, key in ipairs(KEYS) do
    vim.keymap.set('n', key[1], function()
      key[3](key[4])
    end, { buffer = buffer, nowait = true, desc = messages.text(key[2]) })
  end
  vim.api.nvim_create_autocmd('BufWinEnter', {
    buffer = buffer,
    callback = vim.schedule_wrap(function()
      if question and question.stale then
        run()
      end
    end),
  })
  vim.api.nvim_create_autocmd('BufUnload', {
    buffer = buffer,
    callback = function()
      cancel()
      question = nil
    end,
  })
  vim.bo[buffer].filetype = 'ucg-tree'
end

local function open()
  local window = vim.fn.bufwinid(buffer)
  if window > 0 then
    return vim.api.nvim_set_current_win(window)
  end
  vim.api.nvim_open_win(buffer, true, { split = vim.o.columns >= 120 and 'right' or 'below', win = -1 })
  for name, value in pairs({
    number = false,
    relativenumber = false,
    list = false,
    spell = false,
    foldenable = false,
    signcolumn = 'no',
    cursorline = true,
    wrap = true,
    linebreak = true,
    breakindent = true,
    winfixbuf = true,
    winbar = '%#UcgNote#%<' .. messages.text('keys'),
  }) do
    vim.wo[0][0][name] = value
  end
end

---@param kind 'parse'|'explain'
---@param argument { sentence: string, rule: string?, expect: string?, uri: string? }
---@param origin? ucg.Origin
function M.ask(kind, argument, origin)
  origin = origin or server.origin()
  cancel()
  if not vim.api.nvim_buf_is_loaded(buffer) then
    create()
  end
  question = { kind = kind, argument = argument, origin = origin, reading = 1 }
  vim.b[buffer].ucg_origin = origin
  open()
  run()
  render()
end

--- The grammar of a server has changed.
function M.follow(client)
  local changed = vim.lsp.get_client_by_id(client)
  if question and changed and changed.root_dir == question.origin.root then
    question.stale = true
    if #vim.fn.win_findbuf(buffer) > 0 then
      run()
    end
  end
end

function M.stop()
  if cancel() then
    question.error = messages.text('stopped')
    render()
  end
end

function M.sentence()
  return question and question.argument.sentence
end

return M
