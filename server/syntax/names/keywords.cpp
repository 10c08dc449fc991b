#include "server/syntax/names/keywords.h"

#include <algorithm>

#include "server/base/ascii.h"

namespace nearmiss::syntax {
namespace {

constexpr std::string_view kKeywords =
    "abstract actor after alias alignas alignof and anytype arguments as asm assert "
    "associatedtype async auto await base become begin bool boolean box break byte case catch "
    "chan char checked class clone co_await co_return co_yield companion comptime concept const "
    "const_cast consteval constexpr constinit constructor continue covariant crate data debugger "
    "decimal declare decltype def default defer deferred defined deinit del delegate delete "
    "deriving die do done double dyn dynamic dynamic_cast echo elif else elseif elsif empty end "
    "enddeclare endfor endforeach endif endswitch endwhile ensure enum errdefer error esac eval "
    "event except exec exit explicit export extends extension extern external factory "
    "fallthrough false fileprivate filter final finally fixed float fn for forall foreach "
    "foreign friend from fun func function given global go goto guard if impl implements "
    "implicit import in include include_once infix infixl infixr init inline inout instance "
    "instanceof insteadof int interface internal is isset lambda lazy let list local lock long "
    "loop macro map match mixin mod module move mut mutable namespace native new newtype next nil "
    "noexcept nonlocal not null nullptr object of opaque open operator or orelse out override "
    "package packed param params pass precedencegroup print priv private process protected "
    "protocol pub public raise range readonly record redo ref register reinterpret_cast repeat "
    "require require_once requires rescue restrict resume rethrow rethrows retry return sbyte "
    "sealed select self short signed sizeof stackalloc static static_assert static_cast strictfp "
    "string struct sub subscript super suspend switch synchronized template then this "
    "thread_local threadlocal throw throws trait transient trap true try type typealias typedef "
    "typeid typename typeof uint ulong unchecked undef undefined union unless unreachable unsafe "
    "unset unsigned unsized until use ushort using val var virtual void volatile wchar_t when "
    "where while with xor yield";

// These are reserved with a capital.
constexpr std::string_view kCapitalisedKeywords = "false infinity none protocol self true type";

}  // namespace

bool IsKeyword(std::string_view name) {
  if (name == "NULL" || name == "BEGIN" || name == "END") return true;
  if (name.empty() || std::ranges::any_of(name.substr(1), base::ascii::IsUpper)) return false;
  return base::ascii::IsListed(
      name, base::ascii::IsUpper(name.front()) ? kCapitalisedKeywords : kKeywords);
}

}  // namespace nearmiss::syntax
