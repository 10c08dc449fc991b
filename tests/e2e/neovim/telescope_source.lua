-- nearmiss:words delievr psot
local drive = require("drive")
local set_up = require("search_fixture")
local eventually, keys = drive.eventually, vim.api.nvim_input

local tests = {}

local function load_source()
  require("telescope").setup({ defaults = { sorting_strategy = "ascending" } })
  require("telescope").load_extension("nearmiss")
end

function tests.keeps_our_order_and_opens_a_hit()
  local rows = set_up()
  load_source()
  keys(":Telescope nearmiss<CR>delievr_parcel")
  eventually({ "src/50% mail.c:2: /* é😀 */ deliver_parcel(box);", "src/post.c:1: void delivers_parcel(void);" }, rows)
  keys("<CR>")
  eventually({ "src/50% mail.c", 2, 16 }, drive.cursor)
end

function tests.finds_files()
  set_up()
  load_source()
  keys(":Telescope nearmiss files<CR>psot.c")
  eventually("src/post.c", function()
    return (require("telescope.actions.state").get_selected_entry() or {}).text
  end)
end

return tests
