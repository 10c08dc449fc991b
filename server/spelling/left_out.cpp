#include "server/spelling/left_out.h"

#include "server/spelling/translations.h"
#include "server/workspace/generated.h"

namespace nearmiss {

std::string_view WhyLeftOut(std::string_view path, std::string_view text,
                            const Settings& settings) {
  if (IsForeignTranslation(path, text, settings.languages))
    return "a translation into a language that is not set";
  return WhyGenerated(path, text).value_or("");
}

}  // namespace nearmiss
