--- Selecting what the grammar's textobjects.scm captures.
local M = {}

M.keys = {
  ar = 'function.outer',
  ir = 'function.inner',
  ae = 'class.outer',
  ac = 'parameter.outer',
  ic = 'parameter.inner',
  ai = 'conditional.outer',
  ii = 'conditional.inner',
  ['a/'] = 'comment.outer',
}

--- Byte offsets of the captures that touch the cursor's line. A capture may take several nodes.
local function spans(capture, row)
  local query = assert(vim.treesitter.query.get('ucg', 'textobjects'))
  local root, found = vim.treesitter.get_parser(0, 'ucg'):parse()[1]:root(), {}
  for _, match in query:iter_matches(root, 0, row, row + 1) do
    for id, nodes in pairs(match) do
      if query.captures[id] == capture then
        local first_row, first_column, from = nodes[1]:start()
        local last_row, last_column, to = nodes[#nodes]:end_()
        local ends = { { first_row + 1, first_column }, { last_row + 1, math.max(last_column - 1, 0) } }
        table.insert(found, { from = from, to = to, ends = ends })
      end
    end
  end
  return found
end

--- The smallest around the cursor, else the next.
local function nearest(capture)
  local row, column = unpack(vim.api.nvim_win_get_cursor(0))
  local cursor, best, least = vim.api.nvim_buf_get_offset(0, row - 1) + column, nil, math.huge
  for _, span in ipairs(spans(capture, row - 1)) do
    local cost = math.max(span.from - cursor, 0) * 2 ^ 24 + span.to - span.from
    if cursor < span.to and cost < least then
      best, least = span, cost
    end
  end
  return best
end

function M.select(capture)
  local span = nearest(capture)
  if not span then
    return
  elseif vim.fn.mode():match('^[vV\22]') then
    vim.cmd('normal! \27')
  end
  vim.api.nvim_win_set_cursor(0, span.ends[1])
  vim.cmd('normal! v')
  vim.api.nvim_win_set_cursor(0, span.ends[2])
  if vim.o.selection == 'exclusive' then
    vim.cmd('normal! l')
  end
end

--- The keys for a mapping. With nothing to select, they call off a pending operator.
function M.expression(capture)
  if nearest(capture) then
    return ("<Cmd>lua require('ucg.textobjects').select('%s')<CR>"):format(capture)
  end
  return vim.fn.mode(true):match('^no') and '<Esc>' or ''
end

return M
