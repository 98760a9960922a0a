-- Runs each line of stdin, a JSON string of Lua, and answers with a line of JSON.
local pending = ''

local function answer(channel, line)
  local ran, result = pcall(function()
    local code = vim.json.decode(line)
    return assert(loadstring('return ' .. code) or loadstring(code))()
  end)
  vim.fn.chansend(channel, vim.json.encode({ ran = ran, result = result }) .. '\n')
end

vim.fn.stdioopen({
  on_stdin = function(channel, pieces)
    if #pieces == 1 and pieces[1] == '' then
      return vim.cmd('qall!')
    end
    pieces[1] = pending .. pieces[1]
    pending = table.remove(pieces)
    for _, line in ipairs(pieces) do
      vim.schedule(function()
        answer(channel, line)
      end)
    end
  end,
})

_G.notices = {}
vim.notify = function(text)
  table.insert(_G.notices, text)
end
