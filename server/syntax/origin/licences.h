#pragma once
#include <string>
#include <string_view>

namespace nearmiss::syntax {

// Whether a file of this name holds a licence or legal notices: LICENSE-MIT, COPYING.LESSER,
// ThirdPartyNotices.txt. Code and pages about licences do not: license.py, license-keys.md.
bool IsLicenceName(std::string_view name);

// Two licences come from the same people if this is the same for both: the letters of the first
// copyright line, or of all the text if it has none.
std::string LicenceHolder(std::string_view text);

}  // namespace nearmiss::syntax
