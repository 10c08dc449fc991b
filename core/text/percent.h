#pragma once
#include <string>
#include <string_view>

namespace nearmiss {

// A path as a URI holds it: every byte is escaped but letters, digits and `/-._~`.
std::string PercentEncoded(std::string_view path);

// A percent sign that starts no escape stands for itself.
std::string PercentDecoded(std::string_view text);

}  // namespace nearmiss
