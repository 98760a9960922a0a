--- Drawing a parse, one node a line.
local text = require('ucg.messages').text

local M = {}

local function rows(node, guide, below, found)
  table.insert(found, { node = node, guide = guide })
  for index, child in ipairs(node.children or {}) do
    local last = index == #node.children
    rows(child, below .. (last and '└─ ' or '├─ '), below .. (last and '   ' or '│  '), found)
  end
  return found
end

local function key(node)
  return table.concat({ node.start, node['end'], node.label, node.rule or '' }, ' ')
end

local function width(chunks)
  return vim.iter(chunks):fold(0, function(sum, chunk)
    return sum + vim.api.nvim_strwidth(chunk[1])
  end)
end

--- Append a column of chunks to each row, lined up.
local function align(lines, column)
  local widest = math.max(0, unpack(vim.tbl_map(width, lines)))
  for index, chunks in ipairs(lines) do
    local chunk = column(index)
    if chunk then
      vim.list_extend(chunks, { { (' '):rep(widest - width(chunks) + 2) }, chunk })
    end
  end
end

local function draw(page, root, differences)
  local differs, words, all = {}, {}, rows(root, '', '', {})
  for _, each in ipairs(differences or {}) do
    differs[key(each)] = true
  end
  local lines = vim.tbl_map(function(row)
    local node = row.node
    words[#words + 1] = node.word
    return {
      { row.guide, 'UcgGuide' },
      { node.head and '!' or '', 'UcgHead' },
      { node.label, 'UcgLabel' },
      { node.word and ' ' .. node.word or '', 'UcgWord' },
    }
  end, all)
  align(lines, function(index)
    local rule = all[index].node.rule or ''
    return rule ~= '' and { '{' .. rule .. '}', 'UcgRule' } or nil
  end)
  align(lines, function(index)
    local node = all[index].node
    local covered = table.concat(words, '', node.start + 1, math.min(node['end'], #words))
    return node['end'] - node.start > 1 and { covered, 'UcgNote' } or nil
  end)
  for index, chunks in ipairs(lines) do
    local node = all[index].node
    page:add(chunks, { node = node, source = node.source, marked = differs[key(node)] })
  end
end

---@param page ucg.Page
function M.render(page, parse, reading)
  local tree = parse.trees[reading]
  if parse.status == 'full' and tree then
    local status = text('reading', reading, parse.readings, tree.score)
    local shown = #parse.trees < parse.readings and text('best_shown', #parse.trees) or ''
    page:say(status .. shown, 'UcgNote')
  else
    page:say(text(parse.limit and 'unfinished' or 'no_parse'), 'UcgFailure')
  end
  if parse.limit then
    page:say(text('limit_' .. parse.limit), 'UcgNotice')
  end
  if tree then
    page:say('')
    draw(page, tree.root, (parse.differences or {})[reading])
  end
end

--- A feature structure as lines, with those that it holds indented.
function M.features(features, indent)
  local lines = {}
  indent = indent or ''
  for name, value in vim.spairs(features) do
    local head = indent .. name .. ':'
    if type(value) == 'string' then
      table.insert(lines, head .. ' ' .. value)
    elseif value.features then
      table.insert(lines, head)
      vim.list_extend(lines, M.features(value.features, indent .. '  '))
    else
      table.insert(lines, ('%s → [%s: %s]'):format(head, value.label, value.text))
    end
  end
  return lines
end

return M
