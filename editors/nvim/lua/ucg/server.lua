--- Finding the language server, and sending it commands.
local messages = require('ucg.messages')

local M = {}

--- `ucg` on the PATH, else in the active Python environment, else in the checkout's.
function M.executable()
  local program = vim.fn.has('win32') == 1 and 'Scripts/ucg.exe' or 'bin/ucg'
  local checkout = vim.fs.joinpath(vim.fs.dirname(require('ucg.options').editors()), '.venv')
  for _, candidate in ipairs({
    'ucg',
    vim.fs.joinpath(vim.env.VIRTUAL_ENV or checkout, program),
    vim.fs.joinpath(checkout, program),
  }) do
    if vim.fn.executable(candidate) == 1 then
      return candidate
    end
  end
  return 'ucg'
end

--- The configured program, if it cannot be run.
---@return string?
function M.missing()
  local command = vim.lsp.config.ucg.cmd
  return type(command) == 'table' and vim.fn.executable(command[1]) == 0 and command[1] or nil
end

function M.clients(buffer)
  return vim.tbl_filter(function(client)
    return not client:is_stopped()
  end, vim.lsp.get_clients({ name = 'ucg', bufnr = buffer, _uninitialized = true }))
end

--- The folder of the server that a buffer uses.
function M.root(buffer)
  local name, clients = vim.api.nvim_buf_get_name(buffer), M.clients()
  return name ~= '' and vim.bo[buffer].buftype == '' and require('ucg.kbase').root(name)
    or #clients == 1 and clients[1].root_dir
    or require('ucg.kbase').root(vim.fn.getcwd())
    or vim.fs.normalize(vim.fn.getcwd())
end

---@class ucg.Origin Where a command was given, which decides its knowledge base.
---@field root string
---@field uri? string

---@return ucg.Origin
function M.origin()
  if vim.b.ucg_origin then
    return vim.b.ucg_origin
  end
  local client, named = M.clients(0)[1], vim.bo.buftype == '' and vim.fn.bufname() ~= ''
  return {
    root = client and client.root_dir or M.root(0),
    uri = named and vim.uri_from_bufnr(0) or nil,
  }
end

local function configured(root)
  return vim.tbl_extend('force', vim.deepcopy(vim.lsp.config.ucg), { root_dir = root })
end

local function start(root)
  for _, client in ipairs(M.clients()) do
    if client.root_dir == root then
      return client
    end
  end
  local id = vim.lsp.start(configured(root), { attach = false, silent = true })
  return id and vim.lsp.get_client_by_id(id)
end

--- Run a server command, starting the server if need be. `on_done(error, result)` is called
--- once, unless the returned function cancels the command.
---@param origin ucg.Origin
---@param on_done fun(error: string?, result: any)
---@return fun() cancel
function M.execute(origin, command, argument, on_done)
  if M.missing() then
    on_done(messages.text('no_server', M.missing()))
    return function() end
  end
  local client, sent, finished = start(origin.root), nil, false
  local function finish(...)
    if not finished then
      finished = true
      on_done(...)
    end
  end
  -- Polled, because Neovim never answers a request that was stopped, or whose server has died.
  local function attend()
    if finished then
      return
    elseif not client or client:is_stopped() then
      return finish(messages.text('server_died'))
    elseif sent and not client.requests[sent] then
      return finish(messages.text('stopped'))
    elseif client.initialized and not sent then
      local arguments = { vim.tbl_extend('keep', argument, { uri = origin.uri }) }
      local params = { command = command, arguments = arguments }
      local _, id = client:request('workspace/executeCommand', params, function(err, result)
        finish(err and err.message, result)
      end)
      sent = id
    end
    vim.defer_fn(attend, sent and 250 or 20)
  end
  attend()
  return function()
    if sent and not finished and not client:is_stopped() then
      client:cancel_request(sent)
    end
    finished = true
  end
end

function M.restart()
  for _, client in ipairs(M.clients()) do
    client:stop(true)
  end
  vim.wait(2000, function()
    return #vim.lsp.get_clients({ name = 'ucg' }) == 0
  end)
  for _, buffer in ipairs(vim.tbl_filter(vim.api.nvim_buf_is_loaded, vim.api.nvim_list_bufs())) do
    local options = vim.bo[buffer]
    if options.buftype == '' and vim.list_contains(vim.lsp.config.ucg.filetypes, options.filetype) then
      vim.lsp.start(configured(M.root(buffer)), { bufnr = buffer })
    end
  end
end

return M
