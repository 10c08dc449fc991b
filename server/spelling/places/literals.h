#pragma once
#include <string_view>

#include "core/text/span.h"
#include "server/spelling/places/sentences.h"

// What a string is for. `literal` is its contents on one line, and spans are of the whole text.
namespace nearmiss::spelling {

// Whether a word with this company stands in words for people, rather than in a key, a list of
// names, a query or a command.
bool IsMessage(std::string_view text, Span literal, const Company& company);

// Whether a message has the small words or the capital of a sentence. Commands and flags have
// neither.
bool ReadsAsSentence(std::string_view contents, const Company& company);

// Whether the word touches an end of its string, where another string may go on with it.
bool MayBeCutOff(std::string_view text, Span literal, Span word);

// Whether the string may be a test's input, which can be misspelt on purpose, or have a length that
// matters. The title of a test is none. `path` is from the workspace's root.
bool MayBeTestInput(std::string_view path, std::string_view line);

// Whether the string is a pattern, bytes, a key, a secret, a path, a command, or one side of a
// comparison.
bool MayBeCompared(std::string_view text, Span literal);

// Whether the name is one under which data is stored or fetched: row["name"], {"name": 1}. The data
// may come from elsewhere.
bool IndexesData(std::string_view text, Span literal);

}  // namespace nearmiss::spelling
