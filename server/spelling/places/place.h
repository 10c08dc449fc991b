// Where a word stands, as far as that matters to an edit.
//
// A WordFinder finds some words in a text, wherever they are: also in URLs and markup, which a
// check skips. ReadPlaces then lexes the text and gives each a Place, with the help of `names`,
// `sentences`, `mentions`, `links`, `literals` and `tool_text`. All of it reads one text. The
// engine compares the places of a whole workspace, and decides which may change.
#pragma once
#include <cstdint>
#include <string>
#include <string_view>

#include "core/text/span.h"
#include "server/syntax/names/bindings.h"

namespace nearmiss::spelling {

enum class Role : std::uint8_t {
  kProse,    // In a comment or a document, for people to read.
  kMessage,  // In a string, for people to read.
  kOutput,   // In a copy of what a program prints: a doctest's result, a block of sample text.
  kKey,      // In a string that is no sentence, by which a program may look something up.
  kCode,     // Also a placeholder in a string: "{name}", "$name".
  kMention,  // A name in a comment or a document, or in a comment that a tool reads.
  kLabel,    // What a link is known by: [text][label], `label`_.
  kAnchor,   // After the # of a link's target.
  kAddress,  // In a URL or a path.
  kMarkup,   // In a tag or a template.
};

// Whether the word is part of a name, rather than a word among others.
constexpr bool IsNameRole(Role role) {
  return role == Role::kKey || role == Role::kCode || role == Role::kMention;
}

struct Place {
  Span span;
  std::uint32_t word = 0;  // Its number in the WordSet.
  std::uint32_t line = 1;
  Role role = Role::kProse;
  syntax::Binding binding = syntax::Binding::kUse;  // For kCode.
  bool is_partial = false;  // More may be joined to the name as the program is compiled or runs.
  bool is_in_heading = false;
  bool may_name_heading = false;  // In markup that may be a cross-reference.
  bool has_fixed_width = false;   // In a title or table whose markup depends on its length.

  // Both are static text, and empty if nothing speaks against a change. With a `doubt`, the word
  // changes only if a person chose the correction, or along with text that it is tied to. With an
  // `obstacle`, it changes only if a person has seen this very place.
  std::string_view doubt = {};
  std::string_view obstacle = {};

  Span name_span = {};
  std::string name = {};         // The identifier around the word.
  std::string joined_name = {};  // With what hyphens join to it.
  // The text by which a link may call it: the whole heading, label, bracketed text or anchor.
  std::string title = {};
  std::string link_text = {};    // What a link shows, which often repeats its target.
  std::string linked_file = {};  // What comes before the # of an anchor.
  // The neighbouring words in lower case. Empty where the text ends or something else stands.
  std::string before = {};
  std::string after = {};
};

}  // namespace nearmiss::spelling
