// Prints the lines of standard input that hold the argument, give or take one edit.
#include <iostream>
#include <iterator>
#include <string>

#include "core/scan/matcher.h"

int main(int argc, char** argv) {
  const auto matcher =
      nearmiss::Matcher::Compile({.text = argc > 1 ? argv[1] : "", .max_edits = 1});
  if (!matcher.ok()) {
    std::cerr << matcher.status().message() << '\n';
    return 2;
  }
  const std::string text(std::istreambuf_iterator<char>(std::cin), {});
  matcher->ForEachMatch(text, [&](const nearmiss::LineMatch& match) {
    std::cout << match.distance << ' ' << match.line.In(text) << '\n';
    return true;
  });
}
