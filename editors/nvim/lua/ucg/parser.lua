--- Compiling the tree-sitter grammar beside this plugin, once, and loading it with its queries.
local options = require('ucg.options')
local text = require('ucg.messages').text

local M = {}

local GRAMMAR = vim.fs.joinpath(options.editors(), 'tree-sitter-ucg')
local SOURCES = { GRAMMAR .. '/src/parser.c', GRAMMAR .. '/src/scanner.c' }

local waiting ---@type fun(problem: string?)[]?
local settled, problem = false, nil

local function read(path)
  return table.concat(vim.fn.readfile(path), '\n')
end

local function compiler()
  for _, command in ipairs({ vim.env.CC or 'cc', 'gcc', 'clang', 'zig cc' }) do
    local words = vim.fn.executable(command) == 1 and { command }
      or vim.split(command, '%s+', { trimempty = true })
    if words[1] and vim.fn.executable(words[1]) == 1 then
      return words
    end
  end
end

local function register(library)
  assert(vim.treesitter.language.add('ucg', { path = library }))
  for _, name in ipairs({ 'highlights', 'folds', 'textobjects' }) do
    local query = read(('%s/queries/%s.scm'):format(GRAMMAR, name))
    -- The user's own queries/ucg/ files add to ours.
    vim.treesitter.query.set('ucg', name, ';; extends\n' .. query)
    vim.treesitter.query.get('ucg', name)
  end
end

local function settle(reason, library)
  if not reason then
    reason = select(2, pcall(register, library))
  end
  settled, problem = true, reason
  for _, callback in ipairs(waiting) do
    callback(problem)
  end
end

local function build(library)
  local command = compiler()
  if not command then
    return settle(text('parser_no_compiler'))
  end
  -- Another Neovim may be building too, and must never load half a file.
  local draft = ('%s.%d.so'):format(library, vim.uv.os_getpid())
  vim.list_extend(command, { '-shared', '-Os', '-std=c11', '-I', GRAMMAR .. '/src', '-o', draft })
  vim.list_extend(command, vim.fn.has('win32') == 1 and {} or { '-fPIC' })
  vim.fn.mkdir(vim.fs.dirname(library), 'p')
  vim.system(
    vim.list_extend(command, SOURCES),
    { text = true },
    vim.schedule_wrap(function(result)
      if result.code ~= 0 or not vim.uv.fs_rename(draft, library) then
        os.remove(draft)
      end
      local built = vim.uv.fs_stat(library) ~= nil
      settle(not built and text('health_failed', command[1], result.stderr) or nil, library)
    end)
  )
end

local function find()
  if not options.enabled('treesitter') then
    return settle(text('parser_off'))
  elseif not vim.uv.fs_stat(SOURCES[1]) then
    return settle(text('parser_no_source', GRAMMAR))
  end
  -- Named for its sources, so that an updated plugin never meets an old parser.
  local digest = vim.fn.sha256(vim.uv.os_uname().machine .. read(SOURCES[1]) .. read(SOURCES[2]))
  local library = ('%s/ucg/parser-%s.so'):format(vim.fn.stdpath('cache'), digest:sub(1, 16))
  if vim.uv.fs_stat(library) then
    return settle(nil, library)
  end
  local started, reason = pcall(build, library)
  if not started then
    settle(reason)
  end
end

--- Calls back when the parser is ready, or with the reason that there is none.
---@param callback fun(problem: string?)
function M.load(callback)
  if settled then
    callback(problem)
  elseif waiting then
    table.insert(waiting, callback)
  else
    waiting = { callback }
    find()
  end
end

return M
