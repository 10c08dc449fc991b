#include "clients/cli/transport/errors.h"

#include <cstdio>
#include <string>

#include "core/text/lines.h"
#include "server/cli/output/terminal.h"

namespace nearmiss::client {

void Log(std::string_view text) {
  std::string out;
  ForEachLine(text, [&](Span line) {
    cli::AppendPrintable(line.In(text), out);
    out += '\n';
  });
  std::fwrite(out.data(), 1, out.size(), stderr);
}

}  // namespace nearmiss::client
