--- Going to the server's locations, whose columns count characters from 1.
local M = {}

local function column(buffer, line, characters)
  local text = vim.api.nvim_buf_get_lines(buffer, line - 1, line, false)[1] or ''
  return vim.str_byteindex(text, 'utf-32', characters - 1, false) + 1
end

--- Read a file into a hidden buffer. Where Neovim would ask about a swap file, this warns.
function M.load(path)
  local buffer = vim.fn.bufadd(path)
  local loaded, reason = pcall(vim.fn.bufload, buffer)
  if not loaded then
    local swap = tostring(reason):find('E325') and require('ucg.messages').text('swap_file', path)
    vim.notify(swap or tostring(reason), vim.log.levels.WARN)
  end
  return buffer
end

--- A quickfix entry. The file is loaded, since only then are its bytes known.
function M.item(location, text, type)
  local buffer = M.load(location.file)
  return {
    bufnr = buffer,
    lnum = location.line,
    col = column(buffer, location.line, location.column),
    end_lnum = location.endLine,
    end_col = column(buffer, location.endLine, location.endColumn),
    text = text,
    type = type,
  }
end

--- Fill the quickfix list of this title, leaving other lists alone.
---@param show boolean make it the current list, creating it if need be
function M.set_list(title, items, show)
  for number = vim.fn.getqflist({ nr = '$' }).nr, 1, -1 do
    local list = vim.fn.getqflist({ nr = number, title = 0, id = 0 })
    if list.title == title then
      vim.fn.setqflist({}, 'r', { id = list.id, items = items })
      if show then
        vim.cmd(('silent %dchistory'):format(number))
      end
      return
    end
  end
  if show then
    vim.fn.setqflist({}, ' ', { nr = '$', title = title, items = items })
  end
end

local function is_editor(window)
  return window > 0
    and vim.api.nvim_win_get_config(window).relative == ''
    and not vim.wo[window].winfixbuf
    and vim.bo[vim.api.nvim_win_get_buf(window)].buftype == ''
end

--- Open a location in a window meant for files.
function M.jump(location)
  local item = M.item(location)
  local previous = vim.fn.win_getid(vim.fn.winnr('#'))
  local windows = { vim.fn.win_getid(), vim.fn.bufwinid(item.bufnr), previous }
  local window = vim.iter(vim.list_extend(windows, vim.api.nvim_tabpage_list_wins(0))):find(is_editor)
  if window then
    vim.api.nvim_set_current_win(window)
    vim.cmd("normal! m'")
    vim.cmd('hide buffer ' .. item.bufnr)
  else
    vim.cmd('leftabove vertical sbuffer ' .. item.bufnr)
  end
  vim.bo.buflisted = true
  vim.fn.cursor(item.lnum, item.col)
  vim.cmd('normal! zv')
end

return M
