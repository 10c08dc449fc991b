-- The live search picker.
local api = vim.api
local Windows = require("nearmiss.picker.windows")
local preview = require("nearmiss.picker.preview")
local search = require("nearmiss.search")

---@class nearmiss.Picker
---@field searcher nearmiss.Searcher
---@field windows nearmiss.Windows
---@field origin integer The window that it was opened from.
---@field kind nearmiss.Kind
---@field asked table? The parameters of the latest search.
---@field results nearmiss.Results? Its results, once they have come.
---@field on_results function? What a key asked for before they came.
---@field selected integer
---@field is_closed boolean?
local Picker = {}
Picker.__index = Picker

local namespace = api.nvim_create_namespace("nearmiss.picker")
local selection_namespace = api.nvim_create_namespace("nearmiss.selection")
local PROMPT = "> "
local NEXT_KIND = { text = "symbol", symbol = "file", file = "text" }
-- A list that is replaced within this time is not blanked first, which would flicker.
local GRACE_MS = 80
local CELLS_AFTER_MATCH = 12
local HINTS = {
  "Type to search. A typo or two will not matter.",
  "",
  "Enter open   Tab text, symbols or files   Ctrl-Q quickfix list",
}

local HIGHLIGHTS = {
  NearmissBorder = "Comment",
  NearmissHint = "Comment",
  NearmissPlace = "Directory",
  NearmissMatch = "DiagnosticWarn",
  NearmissSelection = "Visual",
  NearmissPreviewMatch = "Search",
}

---@return string
function Picker:query()
  return table.concat(api.nvim_buf_get_lines(self.windows.prompt.buffer, 0, -1, false), " "):sub(#PROMPT + 1)
end

function Picker:draw_status()
  local results, status = self.results, "…"
  if self.asked.query == "" then
    status = ""
  elseif results then
    status = ("%d/%d%s"):format(math.min(self.selected, #results.hits), #results.hits, results.truncated and "+" or "")
  end
  api.nvim_buf_set_extmark(self.windows.prompt.buffer, namespace, 0, 0, {
    id = 1,
    virt_text = { { ("%s  %s "):format(status, self.kind), "NearmissHint" } },
    virt_text_pos = "right_align",
  })
end

---@return string[]
function Picker:message()
  if self.asked.query == "" then
    return HINTS
  elseif not self.results then
    return {}
  end
  return vim.split(self.results.error or "Nothing is near that.", "\n")
end

function Picker:draw_list()
  local list = self.windows.list
  local rows, marks = {}, {}
  for index, hit in ipairs(self.results and self.results.hits or {}) do
    local row, place_end, from, to = search.describe(hit, api.nvim_win_get_width(list.window) - CELLS_AFTER_MATCH)
    rows[index] = row
    table.insert(marks, { index, 0, place_end, "NearmissPlace" })
    table.insert(marks, { index, from, to, "NearmissMatch" })
  end
  if #rows == 0 then
    rows = self:message()
    for index, row in ipairs(rows) do
      marks[index] = { index, 0, #row, "NearmissHint" }
    end
  end
  api.nvim_buf_clear_namespace(list.buffer, namespace, 0, -1)
  api.nvim_buf_set_lines(list.buffer, 0, -1, false, rows)
  for _, mark in ipairs(marks) do
    api.nvim_buf_set_extmark(list.buffer, namespace, mark[1] - 1, mark[2], { end_col = mark[3], hl_group = mark[4] })
  end
  self:move(0)
end

---Moves the selection, around the ends.
---@param step integer
function Picker:move(step)
  local list, hits = self.windows.list, self.results and self.results.hits or {}
  api.nvim_buf_clear_namespace(list.buffer, selection_namespace, 0, -1)
  if #hits > 0 then
    self.selected = (self.selected - 1 + step) % #hits + 1
    api.nvim_win_set_cursor(list.window, { self.selected, 0 })
    api.nvim_buf_set_extmark(list.buffer, selection_namespace, self.selected - 1, 0, {
      end_row = self.selected,
      hl_eol = true,
      hl_group = "NearmissSelection",
      priority = 1,
    })
  end
  preview.show(self.windows.preview, hits[self.selected])
  self:draw_status()
end

---Searches, unless the query and the kind are those of the last search.
function Picker:update()
  local asked = not self.is_closed and { query = self:query(), kind = self.kind }
  if not asked or vim.deep_equal(asked, self.asked) then
    return
  end
  self.asked, self.results, self.on_results, self.selected = asked, nil, nil, 1
  self:draw_status()
  vim.defer_fn(function()
    if not self.is_closed and not self.results then
      self:draw_list()
    end
  end, GRACE_MS)
  self.searcher.find(asked, function(results)
    self.results = results
    self:draw_list()
    if self.on_results then
      self.on_results()
    end
  end)
end

---@param afterwards function?
function Picker:close(afterwards)
  if self.is_closed then
    return
  end
  self.is_closed = true
  self.searcher.cancel()
  local has_focus = api.nvim_get_current_win() == self.windows.prompt.window
  local function finish()
    if has_focus and api.nvim_win_is_valid(self.origin) then
      api.nvim_set_current_win(self.origin)
    end
    self.windows:close()
    if afterwards then
      afterwards()
    end
  end
  if has_focus and api.nvim_get_mode().mode:sub(1, 1) == "i" then
    -- The end of Insert mode moves the cursor, so it has to happen in the prompt.
    api.nvim_create_autocmd("InsertLeave", { once = true, nested = true, callback = finish })
    vim.cmd("stopinsert")
  else
    finish()
  end
end

---Opens the selected hit of what has been typed, however fast that was.
---@param command "edit"|"split"|"vsplit"|"tabedit"
function Picker:accept(command)
  self:update()
  if not self.results then
    self.on_results = function()
      self:accept(command)
    end
    return
  end
  local hit = self.results.hits[self.selected]
  if not hit then
    return
  end
  self:close(function()
    vim.cmd("normal! m'")
    if command ~= "edit" or api.nvim_buf_get_name(0) ~= hit.path then
      vim.cmd(command .. " " .. vim.fn.fnameescape(vim.fn.fnamemodify(hit.path, ":.")))
    end
    if hit.kind ~= "file" then
      vim.fn.cursor(hit.line, hit.column + 1)
      vim.cmd("normal! zvzz")
    end
  end)
end

function Picker:map_keys()
  local function map(keys, method, argument)
    for _, key in ipairs(keys) do
      vim.keymap.set({ "i", "n" }, key, function()
        method(self, argument)
      end, { buffer = self.windows.prompt.buffer, nowait = true })
    end
  end
  map({ "<Down>", "<C-n>", "<C-j>" }, self.move, 1)
  map({ "<Up>", "<C-p>", "<C-k>" }, self.move, -1)
  map({ "<CR>" }, self.accept, "edit")
  map({ "<C-x>", "<C-s>" }, self.accept, "split")
  map({ "<C-v>" }, self.accept, "vsplit")
  map({ "<C-t>" }, self.accept, "tabedit")
  map({ "<Esc>", "<C-c>" }, self.close)
  map({ "<Tab>" }, function()
    self.kind = NEXT_KIND[self.kind]
    self:update()
  end)
  map({ "<C-q>" }, function()
    local query = self:query()
    self:close(function()
      search.to_quickfix(query, self.kind)
    end)
  end)
  -- In a prompt buffer, Ctrl-W would start a window command.
  vim.keymap.set("i", "<C-w>", "<C-S-w>", { buffer = self.windows.prompt.buffer })
end

function Picker:follow_events()
  local buffer = self.windows.prompt.buffer
  api.nvim_buf_attach(buffer, false, {
    on_lines = vim.schedule_wrap(function()
      self:update()
    end),
  })
  api.nvim_create_autocmd("WinLeave", {
    buffer = buffer,
    callback = vim.schedule_wrap(function()
      self:close()
    end),
  })
  api.nvim_create_autocmd("VimResized", {
    buffer = buffer,
    callback = function()
      self.windows:resize()
      self:draw_list()
    end,
  })
end

local M = {}

---@param kind nearmiss.Kind
---@param query string?
function M.open(kind, query)
  local searcher = search.searcher()
  if not searcher then
    return
  end
  for name, link in pairs(HIGHLIGHTS) do
    vim.cmd(("highlight default link %s %s"):format(name, link))
  end
  local origin = api.nvim_get_current_win()
  local picker = setmetatable({ searcher = searcher, origin = origin, kind = kind, windows = Windows.open() }, Picker)
  local buffer = picker.windows.prompt.buffer
  vim.bo[buffer].buftype = "prompt"
  vim.fn.prompt_setprompt(buffer, PROMPT)
  api.nvim_buf_set_lines(buffer, 0, -1, false, { PROMPT .. (query or ""):gsub("\n", " ") })
  picker:map_keys()
  picker:follow_events()
  picker:update()
  picker:draw_list()
  vim.cmd("startinsert!")
end

return M
