local function of_base(path, buffer)
  -- For model.txt.bak, Neovim asks about model.txt.
  local name = buffer and vim.api.nvim_buf_get_name(buffer) or ''
  return require('ucg.kbase').kind(name ~= '' and name or path) and 'ucg' or nil
end

vim.filetype.add({
  extension = { ucgtest = 'ucg-test' },
  -- A function that returns nothing leaves the file to Neovim's own detection.
  pattern = {
    ['.*%.[tT][xX][tT]'] = { of_base, { priority = 10 } },
    ['[uU][sS][rR][lL][eE][xX]%d*'] = of_base,
    ['.*%.[sS][tT][xX]'] = 'ucg-sentences',
  },
})
