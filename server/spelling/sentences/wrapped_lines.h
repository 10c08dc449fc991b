#pragma once
#include <string_view>

// Tells, from the start of two lines alone, whether a sentence may run from one into the next.
namespace nearmiss::spelling {

// The size of a line's indent, and of the mark of a comment or a quotation that follows it.
std::size_t MarginOf(std::string_view line);

// `is_prose` says that they are a document's, in which `#` starts a heading and `*` an item.
bool IsWrappedInto(std::string_view line, std::string_view next, bool is_prose);

}  // namespace nearmiss::spelling
