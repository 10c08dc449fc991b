#include "server/cli/commands.h"

int main(int argc, char** argv) {
  return nearmiss::cli::Options::Main("nearmiss",
                                      "Finds typos, and the text you meant to search for.", argc,
                                      argv, nearmiss::cli::DeclareCommands);
}
