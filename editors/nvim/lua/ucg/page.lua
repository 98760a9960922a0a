--- Lines of coloured text, each of which may stand for a node and a place in the source.
local NAMESPACE = vim.api.nvim_create_namespace('ucg.page')

for group, target in pairs({
  UcgSentence = 'Title',
  UcgLabel = 'Type',
  UcgHead = 'Operator',
  UcgWord = 'String',
  UcgRule = 'Function',
  UcgGuide = 'NonText',
  UcgNote = 'Comment',
  UcgDifference = 'DiffChange',
  UcgFailure = 'DiagnosticError',
  UcgNotice = 'DiagnosticWarn',
}) do
  vim.api.nvim_set_hl(0, group, { link = target, default = true })
end

---@class ucg.Line
---@field chunks [string, string?][] text and highlight group
---@field source? table
---@field node? table
---@field marked? boolean

---@class ucg.Page
---@field lines ucg.Line[]
local Page = {}
Page.__index = Page

function Page.new()
  return setmetatable({ lines = {} }, Page)
end

---@param about? { source: table?, node: table?, marked: boolean? }
function Page:add(chunks, about)
  table.insert(self.lines, vim.tbl_extend('error', { chunks = chunks }, about or {}))
end

function Page:say(text, group, about)
  self:add({ { text, group } }, about)
end

function Page:show(buffer)
  local texts, marks = {}, {}
  for row, line in ipairs(self.lines) do
    local text = ''
    for _, chunk in ipairs(line.chunks) do
      local start = #text
      text = text .. chunk[1]:gsub('%s*[\r\n]%s*', ' ')
      if chunk[2] then
        table.insert(marks, { row - 1, start, { end_col = #text, hl_group = chunk[2] } })
      end
    end
    if line.marked then
      table.insert(marks, { row - 1, 0, { line_hl_group = 'UcgDifference' } })
    end
    texts[row] = text
  end
  vim.api.nvim_buf_clear_namespace(buffer, NAMESPACE, 0, -1)
  vim.bo[buffer].modifiable = true
  vim.api.nvim_buf_set_lines(buffer, 0, -1, false, texts)
  vim.bo[buffer].modifiable = false
  for _, mark in ipairs(marks) do
    vim.api.nvim_buf_set_extmark(buffer, NAMESPACE, unpack(mark))
  end
end

return Page
