--- Showing why a sentence got the parse that it did: on a page, and in the quickfix list.
local places = require('ucg.places')
local text = require('ucg.messages').text

local M = {}

local function phrases(list)
  return table.concat(
    vim.tbl_map(function(phrase)
      local label = (phrase.label or '') ~= '' and phrase.label .. ': ' or ''
      local rule = (phrase.rule or '') ~= '' and '{' .. phrase.rule .. '}' or ''
      return ('[%s%s]%s'):format(label, phrase.text or phrase.word, rule)
    end, list),
    ' '
  )
end

local function where(source)
  return source and ('  %s:%d'):format(vim.fs.basename(source.file), source.line) or ''
end

local function failure(page, number, failed)
  local about = { source = failed }
  page:say('')
  page:add({
    { number .. '. ' },
    { '{' .. failed.rule .. '}', 'UcgRule' },
    { ' ' .. failed.production .. '  ' },
    { phrases(failed.children), 'UcgWord' },
  }, about)
  page:add({ { '   ' }, { failed.constraint, 'UcgFailure' }, { where(failed), 'UcgNote' } }, about)
  page:say('   ' .. failed.message, nil, about)
  if failed.completes then
    page:say('   ' .. text('completes'), 'UcgNotice', about)
  end
  for _, value in ipairs(failed.values) do
    local said = ('   - %s: %s'):format(value.value or 'None', value.message)
    page:add({ { said }, { where(value.source), 'UcgNote' } }, { source = value.source })
  end
end

---@param page ucg.Page
function M.render(page, explanation)
  local function list(name, items, ...)
    if items and #items > 0 then
      page:add({ { text(name, ...) .. ' ', 'UcgNote' }, { phrases(items) } })
    end
  end
  page:say(explanation.message)
  list('unknown_words', explanation.unknownWords)
  list('missing', { explanation.missing })
  list('fragments', explanation.fragments)
  if explanation.ranking then
    local ranking = explanation.ranking
    list('only_wanted', ranking.wanted, ranking.score)
    list('only_best', ranking.best, ranking.bestScore)
  end
  for number, differing in ipairs(explanation.differences or {}) do
    list('only_reading', differing, number)
  end
  for number, failed in ipairs(explanation.failures) do
    failure(page, number, failed)
  end
end

--- Each failed constraint, followed by the places that its values came from.
function M.items(explanation)
  local items = {}
  for _, failed in ipairs(explanation.failures) do
    local said = ('{%s} %s %s'):format(failed.rule, phrases(failed.children), failed.message)
    table.insert(items, places.item(failed, said, 'E'))
    for _, value in ipairs(failed.values) do
      if value.source and value.origin ~= 'constraint' then
        said = ('%s = %s: %s'):format(value.path, value.value or 'None', value.message)
        table.insert(items, places.item(value.source, said, 'N'))
      end
    end
  end
  return items
end

return M
