---@type vim.lsp.Config
return {
  cmd = { require('ucg.server').executable(), 'lsp' },
  filetypes = { 'ucg', 'ucg-sentences', 'ucg-test' },
  root_dir = function(buffer, on_dir)
    on_dir(require('ucg.server').root(buffer))
  end,
  capabilities = {
    -- So a rename edits GBK files in buffers, where it can be undone.
    experimental = { ucgDetectsEncodings = true },
    workspace = { codeLens = { refreshSupport = true } },
  },
  before_init = function(params)
    params.locale = require('ucg.messages').locale()
  end,
  commands = {
    ['ucg.showSentence'] = function(command)
      require('ucg.panel').ask('parse', command.arguments[1])
    end,
    ['ucg.showTests'] = function(command)
      require('ucg.lenses').show_tests(command.arguments[1])
    end,
    ['ucg.showExpansion'] = function(command)
      require('ucg.lenses').show_expansion(command.arguments[1])
    end,
  },
  handlers = {
    ['textDocument/publishDiagnostics'] = function(...)
      require('ucg.unopened').on_diagnostics(...)
    end,
    ['ucg/didChangeGrammar'] = function(_, _, context)
      require('ucg.panel').follow(context.client_id)
    end,
    ['workspace/codeLens/refresh'] = function(_, _, context)
      require('ucg.lenses').refresh_all(context.client_id)
      return vim.NIL
    end,
  },
}
