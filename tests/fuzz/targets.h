#pragma once
#include <cstddef>
#include <string_view>

#include "core/text/span.h"

// Each target takes any bytes, and aborts if the code that it tries breaks a promise.
namespace nearmiss::fuzz {

void Framing(std::string_view input);
void JsonMessage(std::string_view input);
void Uri(std::string_view input);

void Decoding(std::string_view input);
// The first line is a file's name; the rest is its text.
void Lexers(std::string_view input);
void Checking(std::string_view input);

// The first line is a path; the rest is an ignore file.
void Globs(std::string_view input);
// The first line is a path; the rest is .gitattributes, .gitmodules and git's configuration.
void GitFiles(std::string_view input);
void GitIndex(std::string_view input);
// The input is a baseline, and also a file that is recorded in one.
void Baselines(std::string_view input);
void CommitMessage(std::string_view input);
// The first line is a word to add; the rest is a list.
void WordLists(std::string_view input);
// The first line is the name of a settings file; the rest is its text.
void SettingsFiles(std::string_view input);
// The first two lines are strings to compare; the rest is a cost file.
void CostFile(std::string_view input);

// Every three bytes do one harm to a stored index.
void DamagedIndex(std::string_view input);
// The first line is a byte of options and a query; the rest is a file.
void IndexedSearch(std::string_view input);

void Require(bool holds, std::string_view promise);
// The span is in the text, after `done`, which moves to its end.
void RequireNextSpan(Span span, std::string_view text, std::size_t& done);

// Takes the first line and its line feed off `input`.
std::string_view TakeLine(std::string_view& input);

}  // namespace nearmiss::fuzz
