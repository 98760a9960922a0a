--- Keeping the lenses fresh, and what they open.
local messages = require('ucg.messages')
local places = require('ucg.places')

local M = {}

local DELAY = 300 -- milliseconds
local latest = {} ---@type table<integer, table> by buffer, the refresh that is to go ahead

--- A lens stands right after its sentence, so it need quote it only to tell several apart.
local function shorten(lenses)
  local counts = {}
  for _, lens in ipairs(lenses) do
    counts[lens.range.start.line] = (counts[lens.range.start.line] or 0) + 1
  end
  for _, lens in ipairs(lenses) do
    if lens.command.command == 'ucg.showSentence' and counts[lens.range.start.line] == 1 then
      lens.command.title = messages.text('lens_parse')
    end
  end
  return lenses
end

--- Not `vim.lsp.codelens.refresh`, which drops a refresh that comes during another.
function M.refresh(buffer)
  local ticket = {}
  latest[buffer] = ticket
  vim.defer_fn(function()
    local client = vim.lsp.get_clients({ name = 'ucg', bufnr = buffer })[1]
    if latest[buffer] ~= ticket or not client or not require('ucg.options').enabled('lenses') then
      return
    end
    local params = { textDocument = vim.lsp.util.make_text_document_params(buffer) }
    local tick = vim.b[buffer].changedtick
    client:request('textDocument/codeLens', params, function(err, lenses, context)
      if not err and vim.api.nvim_buf_is_loaded(buffer) and vim.b[buffer].changedtick == tick then
        vim.lsp.codelens.on_codelens(nil, shorten(lenses or {}), context)
      end
    end, buffer)
  end, DELAY)
end

function M.refresh_all(client_id)
  for _, buffer in ipairs(vim.lsp.get_buffers_by_client_id(client_id)) do
    if #vim.fn.win_findbuf(buffer) > 0 then
      M.refresh(buffer)
    end
  end
end

function M.show_tests(argument)
  M.refresh(vim.api.nvim_get_current_buf()) -- running a lens hides it
  if #argument.tests == 0 then
    return messages.notify('no_tests', argument.rule)
  end
  local items = vim.tbl_map(function(test)
    return places.item(test.source, test.sentence)
  end, argument.tests)
  vim.fn.setqflist({}, ' ', { nr = '$', title = messages.text('tests', argument.rule), items = items })
  vim.cmd('botright copen')
end

function M.show_expansion(argument)
  M.refresh(vim.api.nvim_get_current_buf())
  local origin, buffer = require('ucg.server').origin(), vim.api.nvim_create_buf(false, true)
  local window = vim.iter(vim.api.nvim_tabpage_list_wins(0)):find(function(each)
    return vim.b[vim.api.nvim_win_get_buf(each)].ucg_expansion
  end)
  local lines = vim.split(argument.text, '\r?\n', { trimempty = true })
  vim.api.nvim_buf_set_lines(buffer, 0, -1, false, lines)
  if window then
    vim.api.nvim_set_current_win(window)
    vim.api.nvim_set_current_buf(buffer)
  else
    vim.api.nvim_open_win(buffer, true, { split = 'below' })
  end
  pcall(vim.api.nvim_buf_set_name, buffer, 'ucg://expansion/' .. argument.title) -- open in another tab
  vim.b.ucg_expansion, vim.b.ucg_origin = true, origin
  vim.bo.bufhidden, vim.bo.modifiable, vim.bo.filetype = 'wipe', false, 'ucg'
  vim.keymap.set('n', 'q', '<Cmd>bwipeout<CR>', { buffer = buffer, desc = messages.text('key_close') })
end

return M
