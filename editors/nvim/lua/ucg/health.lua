local health = vim.health
local server = require('ucg.server')
local text = require('ucg.messages').text

local M = {}

--- `ucg lsp` becomes `ucg --version`, however it is launched.
local function check_program(command)
  if type(command) ~= 'table' or command[#command] ~= 'lsp' then
    return
  end
  local asking = vim.list_extend(vim.list_slice(command, 1, #command - 1), { '--version' })
  local ran, result = pcall(function()
    return vim.system(asking, { text = true }):wait(20000)
  end)
  if ran and result.code == 0 then
    health.ok(('%s (%s)'):format(vim.trim(result.stdout), vim.fn.exepath(command[1])))
  else
    health.error(text('health_failed', table.concat(asking, ' '), ran and result.stderr or result))
  end
end

local function check_server()
  health.start(text('health_server'))
  if server.missing() then
    health.error(text('no_server', server.missing()))
  else
    check_program(vim.lsp.config.ucg.cmd)
  end
  if vim.lsp.is_enabled and not vim.lsp.is_enabled('ucg') then
    health.warn(text('health_disabled'))
  end
  for _, client in ipairs(server.clients()) do
    health.ok(text('health_running', client.root_dir))
  end
  health.info(text('health_log', vim.lsp.log.get_filename()))
end

local function check_files()
  health.start(text('health_files'))
  if vim.iconv('\214\208', 'gb18030', 'utf-8') == '中' then
    health.ok(text('health_gbk'))
  else
    health.error(text('health_no_gbk'))
  end
  local previous = vim.fn.expand('#:p')
  local place = previous ~= '' and vim.fs.dirname(previous) or vim.fn.getcwd()
  local root = require('ucg.kbase').root(place)
  if root then
    health.ok(text('health_base', root))
  else
    health.info(text('health_no_base', place))
  end
end

local function check_parser()
  health.start('tree-sitter')
  local done, problem = false, text('parser_building')
  require('ucg.parser').load(function(reason)
    done, problem = true, reason
  end)
  vim.wait(30000, function()
    return done
  end)
  if problem then
    health.warn(text('health_no_parser', problem))
  else
    health.ok(text('health_parser'))
  end
end

function M.check()
  if vim.fn.has('nvim-0.11') == 0 then
    return health.error(text('old_neovim'))
  end
  check_server()
  check_files()
  check_parser()
end

return M
