--- What the ftplugins do for each of our buffers.
local messages = require('ucg.messages')
local options = require('ucg.options')

local M = {}

local RECORD = [[\v^\s*(\$\$|\&\&|##|\@\@|((Sem|Syn|Lex|Phr)(Ass)?(Model|Cat|Att|Val)|Field)>)]]

local group = vim.api.nvim_create_augroup('ucg.buffer', {})
local undoing = {} ---@type table<integer, fun()[]>

local function map(buffer, modes, keys, action, settings)
  if options.enabled('keymaps') then
    vim.keymap.set(modes, keys, action, vim.tbl_extend('error', settings, { buffer = buffer }))
    table.insert(undoing[buffer], function()
      pcall(vim.keymap.del, modes, keys, { buffer = buffer })
    end)
  end
end

local function map_motion(buffer, keys, flags, description)
  map(buffer, { 'n', 'x', 'o' }, keys, function()
    local count = vim.v.count1
    vim.cmd("normal! m'")
    for _ = 1, count do
      vim.fn.search(RECORD, flags)
    end
  end, { desc = messages.text(description) })
end

local function set_folding(buffer)
  local source = vim.b[buffer].ts_highlight and 'treesitter' or 'lsp'
  for _, window in ipairs(vim.fn.win_findbuf(buffer)) do
    vim.wo[window][0].foldexpr = ('v:lua.vim.%s.foldexpr()'):format(source)
  end
end

local function use_parser(buffer)
  local objects = require('ucg.textobjects')
  vim.treesitter.start(buffer, 'ucg')
  table.insert(undoing[buffer], function()
    vim.treesitter.stop(buffer)
  end)
  set_folding(buffer)
  for keys, capture in pairs(objects.keys) do
    map(buffer, { 'x', 'o' }, keys, function()
      return objects.expression(capture)
    end, { expr = true, desc = messages.text('key_select', '@' .. capture) })
  end
end

local function set_up_grammar(buffer)
  local kind = require('ucg.kbase').kind(vim.api.nvim_buf_get_name(buffer))
  set_folding(buffer)
  vim.api.nvim_create_autocmd('BufWinEnter', {
    group = group,
    buffer = buffer,
    once = true, -- for a buffer that was loaded unseen
    callback = function()
      set_folding(buffer)
    end,
  })
  if kind == 'lexicon' or kind == 'metarule' then
    return -- notations of their own, line by line
  end
  vim.bo.commentstring, vim.bo.comments = '/* %s */', 's:/*,m: ,e:*/'
  map_motion(buffer, ']]', 'W', 'key_next_record')
  map_motion(buffer, '[[', 'bW', 'key_previous_record')
  local steps = undoing[buffer]
  require('ucg.parser').load(function(problem)
    if not problem and undoing[buffer] == steps and vim.api.nvim_buf_is_loaded(buffer) then
      use_parser(buffer)
    end
  end)
end

function M.set_up()
  if vim.b.did_ftplugin or vim.fn.has('nvim-0.11') == 0 then
    return
  end
  local buffer = vim.api.nvim_get_current_buf()
  undoing[buffer] = {}
  vim.b.did_ftplugin = 1
  vim.b.undo_ftplugin = "call v:lua.require'ucg.buffer'.undo()"
  vim.bo.formatoptions = vim.bo.formatoptions:gsub('t', '')
  if vim.bo.filetype ~= 'ucg-sentences' then
    vim.bo.commentstring, vim.bo.comments = '// %s', 's:/*,m: ,e:*/,://'
  end
  if vim.bo.filetype == 'ucg' then
    set_up_grammar(buffer)
  end
  vim.api.nvim_create_autocmd({ 'LspAttach', 'BufEnter', 'TextChanged', 'InsertLeave' }, {
    group = group,
    buffer = buffer,
    callback = function()
      -- Here, since a user's own `on_attach` would replace one in lsp/ucg.lua.
      for _, client in ipairs(vim.lsp.get_clients({ name = 'ucg', bufnr = buffer })) do
        require('ucg.unopened').watch(client)
        require('ucg.lenses').refresh(buffer)
      end
    end,
  })
  local missing = options.enabled('lsp') and require('ucg.server').missing()
  if missing then
    vim.schedule(function()
      vim.notify_once(messages.text('no_server', missing), vim.log.levels.WARN)
    end)
  end
end

function M.undo()
  local buffer = vim.api.nvim_get_current_buf()
  for _, step in ipairs(undoing[buffer] or {}) do
    step()
  end
  undoing[buffer] = nil
  vim.api.nvim_clear_autocmds({ group = group, buffer = buffer })
  vim.cmd('setlocal commentstring< comments< formatoptions< foldexpr<')
end

return M
