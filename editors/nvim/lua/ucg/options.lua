local M = {}

--- Each part is on unless `vim.g.ucg` turns it off.
---@param name 'lsp'|'lenses'|'treesitter'|'keymaps'
function M.enabled(name)
  local options = vim.g.ucg
  return type(options) ~= 'table' or (options[name] ~= false and options[name] ~= 0)
end

--- The folder that holds this plugin and the tree-sitter grammar.
function M.editors()
  local source = debug.getinfo(1, 'S').source:sub(2)
  return vim.fs.normalize(vim.fn.fnamemodify(vim.uv.fs_realpath(source) or source, ':p:h:h:h:h'))
end

return M
