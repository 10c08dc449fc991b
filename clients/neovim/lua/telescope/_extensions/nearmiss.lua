-- :Telescope nearmiss, :Telescope nearmiss symbols and :Telescope nearmiss files.
local search = require("nearmiss.search")

---@param hit nearmiss.Hit
---@param index integer
---@return table
local function entry_for(hit, index)
  return {
    value = hit,
    index = index,
    ordinal = hit.text,
    filename = hit.path,
    lnum = hit.line,
    col = hit.column + 1,
    text = hit.text,
    display = function()
      local row, place_end, from, to = search.describe(hit)
      return row, { { { 0, place_end }, "TelescopeResultsComment" }, { { from, to }, "TelescopeMatching" } }
    end,
  }
end

---Telescope calls a finder with each new prompt, and takes entries whenever they come.
---@param searcher nearmiss.Searcher
---@param kind nearmiss.Kind
---@return table
local function finder_for(searcher, kind)
  return setmetatable({ close = searcher.cancel }, {
    __call = function(_, prompt, process_result, process_complete)
      searcher.find({ query = prompt, kind = kind }, function(results)
        for index, hit in ipairs(results.hits) do
          if process_result(entry_for(hit, index)) then
            return
          end
        end
        process_complete()
      end)
    end,
  })
end

---@param kind nearmiss.Kind
---@return fun(options: table?)
local function source(kind)
  return function(options)
    options = options or {}
    local searcher = search.searcher()
    if not searcher then
      return
    end
    local picker = require("telescope.pickers").new(options, {
      prompt_title = "nearmiss " .. kind,
      finder = finder_for(searcher, kind),
      -- The server has ranked the hits, and a fuzzy sorter would drop those with a typo.
      sorter = require("telescope.sorters").empty(),
      tiebreak = function()
        return false
      end,
      previewer = require("telescope.config").values.grep_previewer(options),
    })
    picker:find()
  end
end

return require("telescope").register_extension({
  exports = { nearmiss = source("text"), symbols = source("symbol"), files = source("file") },
})
