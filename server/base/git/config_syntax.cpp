#include "server/base/git/config_syntax.h"

#include "core/text/strings.h"
#include "server/base/ascii.h"

namespace nearmiss::base {
namespace {

class GitConfigParser {
 public:
  explicit GitConfigParser(std::string_view text) : text_(text) {
    if (text_.starts_with("\xEF\xBB\xBF")) text_.remove_prefix(3);
  }

  std::vector<GitSetting> Parse() {
    std::vector<GitSetting> settings;
    std::string section;
    while ((at_ = ascii::SkipWhile(text_, at_, ascii::OneOf(" \t\r\n"))) < text_.size()) {
      if (Take('[')) {
        section = ReadSection();
      } else if (const std::string name = ReadName(); name.empty() || section.empty()) {
        SkipLine();
      } else {
        settings.push_back({Concat(section, ".", name), Take('=') ? ReadValue() : "true"});
        SkipLine();
      }
    }
    return settings;
  }

 private:
  [[nodiscard]] bool IsAtLineEnd() const {
    return at_ >= text_.size() || text_[at_] == '\n' || ascii::HasAt(text_, at_, "\r\n");
  }

  void SkipLine() { at_ = ascii::FindOrEnd(text_, at_, "\n"); }

  bool Take(char byte) {
    if (ascii::At(text_, at_) != byte) return false;
    ++at_;
    return true;
  }

  // In lower case. The blanks after it are skipped.
  std::string ReadName() {
    std::string name;
    while (ascii::IsAlnum(ascii::At(text_, at_)) || ascii::IsOneOf(ascii::At(text_, at_), "-."))
      name += ascii::ToLower(text_[at_++]);
    at_ = ascii::SkipWhile(text_, at_, ascii::IsBlank);
    return name;
  }

  // Empty if it is malformed.
  std::string ReadSection() {
    std::string section = ReadName();
    if (Take('"')) {
      section += '.';
      while (!IsAtLineEnd() && !Take('"')) {
        Take('\\');
        if (!IsAtLineEnd()) section += text_[at_++];
      }
    }
    return Take(']') ? section : "";
  }

  std::string ReadValue() {
    std::string value;
    std::size_t kept = 0;  // Blanks at the end count only if they are quoted.
    bool is_quoted = false;
    while (!IsAtLineEnd() && (is_quoted || !ascii::IsOneOf(text_[at_], "#;"))) {
      const char byte = text_[at_++];
      if (!is_quoted && ascii::IsBlank(byte)) {
        if (!value.empty()) value += byte;
        continue;
      }
      if (byte == '"') {
        is_quoted = !is_quoted;
      } else if (byte != '\\') {
        value += byte;
      } else if (IsAtLineEnd()) {
        Take('\r');
        Take('\n');
      } else {
        const char escaped = text_[at_++];
        value += escaped == 'n' ? '\n' : escaped == 't' ? '\t' : escaped == 'b' ? '\b' : escaped;
      }
      kept = value.size();
    }
    value.resize(kept);
    return value;
  }

  std::string_view text_;
  std::size_t at_ = 0;
};

}  // namespace

std::vector<GitSetting> ParseGitConfig(std::string_view text) {
  return GitConfigParser(text).Parse();
}

}  // namespace nearmiss::base
