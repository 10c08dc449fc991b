-- The picker's three floating windows.
local api = vim.api

---@class nearmiss.Pane
---@field buffer integer
---@field window integer

---@class nearmiss.Windows
---@field prompt nearmiss.Pane
---@field list nearmiss.Pane
---@field preview nearmiss.Pane
local Windows = {}
Windows.__index = Windows

local PANES = { "preview", "list", "prompt" }
local BORDER = 2
local SIDE_BY_SIDE_COLUMNS = 160

---The preview stands beside the list on a wide screen, else below it.
---@return table<string, table>
local function layout()
  local width = math.floor(vim.o.columns * 0.9)
  local height = math.floor((vim.o.lines - vim.o.cmdheight) * 0.9)
  local left = math.floor((vim.o.columns - width) / 2)
  local top = math.floor((vim.o.lines - vim.o.cmdheight - height) / 2)
  local function box(row, column, box_width, box_height)
    return {
      relative = "editor",
      row = top + row,
      col = left + column,
      width = math.max(box_width - BORDER, 1),
      height = math.max(box_height - BORDER, 1),
    }
  end
  local prompt = 1 + BORDER
  if vim.o.columns >= SIDE_BY_SIDE_COLUMNS then
    local half = math.floor(width / 2)
    return {
      prompt = box(0, 0, half, prompt),
      list = box(prompt, 0, half, height - prompt),
      preview = box(0, half, width - half, height),
    }
  end
  local half = math.floor((height - prompt) / 2)
  return {
    prompt = box(0, 0, width, prompt),
    list = box(prompt, 0, width, half),
    preview = box(prompt + half, 0, width, height - prompt - half),
  }
end

---Opens the windows and enters the prompt's.
---@return nearmiss.Windows
function Windows.open()
  local self, boxes = setmetatable({}, Windows), layout()
  for _, name in ipairs(PANES) do
    local buffer = api.nvim_create_buf(false, true)
    vim.bo[buffer].bufhidden = "wipe"
    local look = { style = "minimal", border = "rounded", focusable = name == "prompt" }
    local window = api.nvim_open_win(buffer, name == "prompt", vim.tbl_extend("error", boxes[name], look))
    api.nvim_win_call(window, function()
      vim.cmd("setlocal nowrap nofoldenable winhighlight=NormalFloat:Normal,FloatBorder:NearmissBorder")
    end)
    self[name] = { buffer = buffer, window = window }
  end
  return self
end

function Windows:resize()
  for name, box in pairs(layout()) do
    api.nvim_win_set_config(self[name].window, box)
  end
end

function Windows:close()
  for _, name in ipairs(PANES) do
    if api.nvim_win_is_valid(self[name].window) then
      api.nvim_win_close(self[name].window, true)
    end
  end
end

return Windows
