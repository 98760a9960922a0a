--- Which files belong to a knowledge base. The server decides the same way.
local M = {}

local KINDS = { cutrbase = 'ovlrbase' }
for kind in ([[model prsrbase dictn dictnref babel ovlrbase segrbase tagrbase makrbase bldrbase
  metarule]]):gmatch('%S+') do
  KINDS[kind] = kind
end

local function kind_named(name)
  return KINDS[name:lower():match('^(.*)%.txt$')]
end

local function holds(folder, kind)
  for name in vim.fs.dir(folder) do
    if kind_named(name) == kind then
      return true
    end
  end
  return false
end

local function is_base(folder)
  local found = {}
  for name in vim.fs.dir(folder) do
    local nested = KINDS[name:lower()]
    if nested and holds(vim.fs.joinpath(folder, name), nested) then
      found[nested] = true
    elseif kind_named(name) then
      found[kind_named(name)] = true
    end
  end
  return found.model and (found.prsrbase or found.dictn)
end

--- The nearest base at or above a path.
---@return string?
function M.root(path)
  for folder in vim.fs.parents(vim.fs.joinpath(vim.fs.abspath(path), '_')) do
    if is_base(folder) then
      return folder
    end
  end
end

--- The kind of file that a path is, or would be once saved.
---@return string?
function M.kind(path)
  local name = vim.fs.basename(path):lower()
  local folder = vim.fs.dirname(vim.fs.abspath(path))
  local parent, kind = vim.fs.basename(folder):lower(), kind_named(name)
  if kind and is_base(folder) then
    return kind
  elseif parent == 'lexicons' then
    kind = (name:match('^[^.].*%.txt$') or name:match('^usrlex%d*$')) and 'lexicon'
  elseif KINDS[parent] ~= kind then
    return nil
  end
  return kind and is_base(vim.fs.dirname(folder)) and kind or nil
end

--- Whether a path is a file of a base, a sentence file or a suite.
function M.is_ours(path)
  local extension = path:lower():match('%.(%a+)$')
  return extension == 'stx' or extension == 'ucgtest' or M.kind(path) ~= nil
end

return M
