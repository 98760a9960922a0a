--- Neovim reads the lines of an unopened file as UTF-8, which spoils the columns and the
--- quickfix text of places in GBK files. These mend that.
local M = {}

local LOCATING = {
  ['textDocument/definition'] = true,
  ['textDocument/references'] = true,
  ['workspace/symbol'] = true,
}

local function load_files(result)
  local seen = {}
  for _, place in ipairs(vim.islist(result) and result or { result }) do
    local uri = place.uri or place.targetUri or vim.tbl_get(place, 'location', 'uri')
    if uri and not seen[uri] then
      seen[uri] = true
      if not require('ucg.encoding').is_utf8(vim.uri_to_fname(uri)) then
        require('ucg.places').load(vim.uri_to_fname(uri))
      end
    end
  end
end

--- Load the files that an answer points into, before Neovim looks at them.
--- `vim.lsp.buf` passes its own callbacks, so a handler in the configuration would not be called.
---@param client vim.lsp.Client
function M.watch(client)
  if rawget(client, 'ucg_watched') then
    return
  end
  client.ucg_watched = true
  local request = client.request
  client.request = function(self, method, params, handler, ...)
    local original = LOCATING[method] and (handler or vim.lsp.handlers[method])
    return request(self, method, params, original and function(err, result, ...)
      if type(result) == 'table' then
        load_files(result)
      end
      return original(err, result, ...)
    end or handler, ...)
  end
end

function M.on_diagnostics(err, params, context)
  vim.lsp.handlers['textDocument/publishDiagnostics'](err, params, context)
  local client = vim.lsp.get_client_by_id(context.client_id)
  if not client or client.offset_encoding ~= 'utf-8' or #params.diagnostics == 0 then
    return
  end
  local buffer = vim.uri_to_bufnr(params.uri)
  if not vim.api.nvim_buf_is_loaded(buffer) then
    local namespace = vim.lsp.diagnostic.get_namespace(client.id)
    local diagnostics = vim.diagnostic.get(buffer, { namespace = namespace })
    for _, each in ipairs(diagnostics) do
      local range = each.user_data.lsp.range
      each.col, each.end_col = range.start.character, range['end'].character
    end
    vim.diagnostic.set(namespace, buffer, diagnostics)
  end
end

return M
