if vim.g.loaded_ucg then
  return
end
vim.g.loaded_ucg = true

if vim.fn.has('nvim-0.11') == 0 then
  vim.notify(require('ucg.messages').text('old_neovim'), vim.log.levels.WARN)
  return
end

vim.api.nvim_create_autocmd('BufReadPre', {
  group = vim.api.nvim_create_augroup('ucg', {}),
  callback = function(event)
    require('ucg.encoding').prepare(event.match)
  end,
})

for name, options in pairs({
  Parse = { nargs = '*', range = true },
  Explain = { nargs = '*', range = true, complete = 'complete_explain' },
  Rule = { nargs = '?', complete = 'complete_rule' },
  Stop = {},
  Restart = {},
}) do
  local completer = options.complete
  options.desc = require('ucg.messages').text('command_' .. name:lower())
  options.complete = completer and function(...)
    return require('ucg.commands')[completer](...)
  end
  vim.api.nvim_create_user_command('Ucg' .. name, function(given)
    require('ucg.commands')[name:lower()](given)
  end, options)
end

if require('ucg.options').enabled('lsp') then
  vim.lsp.enable('ucg')
end
