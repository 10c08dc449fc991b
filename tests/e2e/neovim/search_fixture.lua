local drive = require("drive")

-- The rows of the floating windows that start with a hit's place.
local function rows()
  local found = {}
  for _, window in ipairs(vim.api.nvim_list_wins()) do
    for _, line in ipairs(drive.lines(vim.api.nvim_win_get_buf(window))) do
      found[#found + 1] = line:match("src/.*%.c:%d+: .*")
    end
  end
  return found
end

return function()
  drive.write("src/50% mail.c", { "// Mail", "  /* é😀 */ deliver_parcel(box);" })
  drive.write("src/post.c", { "void delivers_parcel(void);", "void stamp_letter(void);" })
  require("nearmiss").setup()
  return rows
end
