#pragma once
#include <string_view>

namespace nearmiss::syntax {

// Why something may depend on a file's exact bytes, so that it is reported as usual but never
// changed unseen. Empty, or a noun phrase: "test data", "a snapshot", "signed text", "a patch" or
// "a migration whose checksum is recorded". `text` is decoded.
std::string_view WhyBytesMatter(std::string_view path_from_root, std::string_view text);

}  // namespace nearmiss::syntax
