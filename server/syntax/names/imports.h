#pragma once
#include <string_view>

#include "absl/functional/function_ref.h"
#include "core/text/span.h"
#include "server/syntax/types/file_type.h"

namespace nearmiss::syntax {

// Visits each name that the text takes from elsewhere by `import`, `from`, `use`, `using` or
// `require`, with the parts of the module's name. A local alias, as after `as`, is not imported.
void ForEachImportedName(std::string_view text, const FileType& type,
                         absl::FunctionRef<void(Span)> visit);

}  // namespace nearmiss::syntax
