--- Opening our files in their own encodings and line ends, whatever 'fileencodings' says.
local M = {}

local SAMPLE = 65536

local function count(text, pattern)
  return select(2, text:gsub(pattern, ''))
end

--- UTF-16 with no BOM shows in the control bytes of its line ends and of `。`.
local function utf16(head)
  if not head:find('[%z\1-\8]') then
    return nil
  end
  local little, big, units = 0, 0, math.floor(#head / 2)
  local function is_likely(high)
    return high == 0 or high == 0x30 or high == 0xFF or (high >= 0x4E and high <= 0x9F)
  end
  for at = 1, units * 2, 2 do
    local first, second = head:byte(at, at + 1)
    big = big + (first == 0 and 1.01 or is_likely(first) and 1 or 0)
    little = little + (second == 0 and 1.01 or is_likely(second) and 1 or 0)
  end
  if math.max(little, big) > 0.9 * units then
    return little >= big and 'utf-16le' or 'utf-16'
  end
end

local function is_utf8(sample)
  local rest, two = sample:gsub('[\194-\223][\128-\191]', ' ')
  local three, four
  rest, three = rest:gsub('[\224-\239][\128-\191][\128-\191]', ' ')
  rest, four = rest:gsub('[\240-\244][\128-\191][\128-\191][\128-\191]', ' ')
  if count(rest, '[\128-\255]') * 4 > two + three + four then
    return false
  end
  -- A few GBK characters can be valid UTF-8 by chance: 一 reads as the Cyrillic һ.
  local latin = not sample:find('[\201-\255]')
    and (sample:find('%a[\194-\200]') or sample:find('[\194-\200].%a'))
  return three + four > 0 or latin or sample:find('[\128-\160]')
end

--- The 'fileencodings' with which to read a file, and its first bytes.
---@return string?, string?
function M.detect(path)
  local file = io.open(path, 'rb')
  if not file then
    return nil
  end
  local head = file:read(SAMPLE) or ''
  local sample = head
  while sample and not sample:find('[\128-\255]') do
    sample = file:read(SAMPLE)
  end
  sample = sample and sample .. (file:read(SAMPLE) or '')
  file:close()
  if head:find('^\255\254') or head:find('^\254\255') or head:find('^%z%z\254\255') then
    return 'ucs-bom,latin1', head
  end
  local wide = utf16(head)
  if not wide and (not sample or head:find('^\239\187\191') or is_utf8(sample)) then
    return 'ucs-bom,utf-8', head
  end
  -- Latin-1 keeps every byte of a damaged file, and the server then says what is wrong.
  return (wide or 'gb18030') .. ',latin1', head
end

function M.is_utf8(path)
  local encodings = M.detect(path)
  return not encodings or encodings:find('utf-8', 1, true) ~= nil
end

local restore = function() end

--- Call before a file is read. Both options are global, so they are put back afterwards.
function M.prepare(path)
  restore()
  if not require('ucg.kbase').is_ours(path) then
    return
  end
  local encodings, head = M.detect(path)
  if not encodings then
    return
  end
  local before = { vim.go.fileencodings, vim.go.fileformats }
  vim.go.fileencodings = encodings
  if head:find('[\r\n]') then
    local bare = count(head, '\r') > 2 * count(head, '\n')
    vim.go.fileformats = bare and 'unix,dos,mac' or 'unix,dos'
  end
  vim.bo.fixendofline = false
  restore = function()
    restore = function() end
    vim.go.fileencodings, vim.go.fileformats = unpack(before)
  end
  vim.api.nvim_create_autocmd('BufReadPost', {
    once = true,
    callback = function()
      restore()
    end,
  })
  vim.schedule(function()
    restore() -- if the read failed
  end)
end

return M
