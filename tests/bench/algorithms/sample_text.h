#pragma once
#include <algorithm>
#include <chrono>
#include <cstddef>
#include <limits>
#include <stdexcept>
#include <string>

#include "core/text/utf8.h"
#include "server/base/files/file_io.h"
#include "server/workspace/walk/walk.h"

namespace nearmiss::bench {

// `size` bytes of the ASCII files below a folder, repeated if they are too few.
inline std::string SampleText(const std::string& folder, std::size_t size) {
  std::string text;
  std::string file_text;
  for (const workspace::WalkedFile& file : workspace::Walk(folder).files) {
    if (text.size() >= size) break;
    if (base::ReadText(file.path, file_text).ok() && IsAscii(file_text)) text += file_text;
  }
  if (text.empty()) throw std::runtime_error(folder + " holds no ASCII text");
  while (text.size() < size) text += text;
  text.resize(size);
  return text;
}

// The least time of several runs, which is the one that other work disturbed least.
template <typename Job>
double BestSeconds(int runs, Job job) {
  double best = std::numeric_limits<double>::infinity();
  for (; runs > 0; --runs) {
    const auto start = std::chrono::steady_clock::now();
    job();
    best = std::min(
        best, std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count());
  }
  return best;
}

}  // namespace nearmiss::bench
