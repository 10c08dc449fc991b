#pragma once
#include "server/cli/check/survey.h"

// What `check` can do with a survey. Each returns whether reports remain.
namespace nearmiss {

bool PrintReports(Survey& survey);
bool AcceptAllReports(Survey& survey);
bool FixFiles(Survey& survey);
bool PrintFixesAsPatch(Survey& survey);
bool AskAboutEachReport(Survey& survey);

}  // namespace nearmiss
