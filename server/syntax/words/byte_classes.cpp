#include "server/syntax/words/byte_classes.h"

#include <algorithm>
#include <array>

// Highway compiles this file once for each instruction set and picks one at run time.
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "server/syntax/words/byte_classes.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace nearmiss::syntax::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;

HWY_INLINE ByteClasses ClassesOfStep(const char* step) {
  const hn::CappedTag<std::int8_t, ByteClasses::kBytes> tag;
  ByteClasses classes;
  for (std::size_t at = 0; at < ByteClasses::kBytes; at += hn::Lanes(tag)) {
    const auto bytes = hn::LoadU(tag, reinterpret_cast<const std::int8_t*>(step + at));
    const auto add = [&](std::uint64_t& bits, auto mask) HWY_ATTR {
      std::array<std::uint8_t, 8> stored{};
      hn::StoreMaskBits(tag, mask, stored.data());
      std::uint64_t found = 0;
      HWY_UNROLL(8)
      for (std::size_t i = 0; i < stored.size(); ++i) found |= std::uint64_t{stored[i]} << (8 * i);
      bits |= found << at;
    };
    const auto is = [&](char byte) HWY_ATTR { return hn::Eq(bytes, hn::Set(tag, byte)); };
    const auto is_between = [&](char first, char last) HWY_ATTR {
      return hn::And(hn::Gt(bytes, hn::Set(tag, first - 1)), hn::Lt(bytes, hn::Set(tag, last + 1)));
    };
    add(classes.lower, is_between('a', 'z'));
    add(classes.upper, is_between('A', 'Z'));
    add(classes.letter_s, is('s'));
    add(classes.apostrophe, is('\''));
    add(classes.non_ascii, hn::Lt(bytes, hn::Zero(tag)));
    add(classes.line_end, hn::Or(is('\n'), is('\r')));
    add(classes.escape, hn::Or(is('\\'), is('%')));
  }
  return classes;
}

void ClassifyBytesInLanes(std::string_view text, ByteClasses* classes) {
  for (; text.size() >= ByteClasses::kBytes; text.remove_prefix(ByteClasses::kBytes))
    *classes++ = ClassesOfStep(&text.front());
  std::array<char, ByteClasses::kBytes> rest{};
  std::copy(text.begin(), text.end(), rest.begin());
  *classes = ClassesOfStep(rest.data());
}

}  // namespace nearmiss::syntax::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace nearmiss::syntax {

HWY_EXPORT(ClassifyBytesInLanes);

void ClassifyBytes(std::string_view text, ByteClasses* classes) {
  HWY_DYNAMIC_DISPATCH(ClassifyBytesInLanes)(text, classes);
}

}  // namespace nearmiss::syntax
#endif
