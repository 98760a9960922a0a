--- Selecting what the grammar's textobjects.scm captures.
local M = {}

M.keys = {
  ar = 'function.outer',
  ir = 'function.inner',
  ae = 'class.outer',
  ac = 'parameter.outer', -- the inner one, and a comma
  ic = 'parameter.inner',
  ai = 'conditional.outer',
  ii = 'conditional.inner',
  ['a/'] = 'comment.outer',
}

--- The smallest capture around the cursor, else the next on its line.
---@return TSNode?
local function nearest(capture)
  local query = assert(vim.treesitter.query.get('ucg', 'textobjects'))
  local root = vim.treesitter.get_parser(0, 'ucg'):parse()[1]:root()
  local row, column = unpack(vim.api.nvim_win_get_cursor(0))
  local cursor, best, least = vim.api.nvim_buf_get_offset(0, row - 1) + column, nil, math.huge
  capture = capture == 'parameter.outer' and 'parameter.inner' or capture
  for id, node in query:iter_captures(root, 0, row - 1, row) do
    local _, _, from, last_row, _, to = node:range(true)
    local cost = math.max(from - cursor, 0) * 2 ^ 24 + to - from
    local on_line = node:start() < row and last_row >= row - 1
    if query.captures[id] == capture and on_line and cursor < to and cost < least then
      best, least = node, cost
    end
  end
  return best
end

--- With the comma after it, or else the one before.
local function with_comma(node)
  local range, after, before = { node:range() }, node:next_sibling(), node:prev_sibling()
  while before and before:extra() do
    before = before:prev_sibling()
  end
  while after and after:extra() do
    after = after:next_sibling()
  end
  if after and after:type() == ',' then
    range[3], range[4] = (after:next_sibling() or after):start()
    if range[4] == 0 then
      range[3], range[4] = after:end_()
    end
  elseif before and before:type() == ',' then
    range[1], range[2] = before:start()
  end
  return range
end

function M.select(capture)
  local node = nearest(capture)
  if not node then
    return
  elseif vim.fn.mode():match('^[vV\22]') then
    vim.cmd('normal! \27')
  end
  local range = capture == 'parameter.outer' and with_comma(node) or { node:range() }
  vim.fn.cursor(range[1] + 1, range[2] + 1)
  vim.cmd('normal! v')
  vim.fn.cursor(range[3] + 1, range[4] + (vim.o.selection == 'exclusive' and 1 or 0))
end

--- The keys for a mapping. With nothing to select, they call off a pending operator.
function M.expression(capture)
  if nearest(capture) then
    return ("<Cmd>lua require('ucg.textobjects').select('%s')<CR>"):format(capture)
  end
  return vim.fn.mode(true):match('^no') and '<Esc>' or ''
end

return M
