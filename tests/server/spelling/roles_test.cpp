#include <gmock/gmock.h>

#include "server/spelling/verdict/other_language.h"
#include "tests/server/spelling/marked_text.h"

namespace nearmiss::spelling {
namespace {

TEST(Roles, ANameIsATypoOnlyWhereTheProjectDefinesIt) {
  ExpectMarked("a.py", "from mailkit import recieve_mail\nrecieve_mail(1)\n");
  ExpectMarked("a.py", "from mail import [[recieve]]_mail\n[[recieve]]_mail(1)\n", {},
               "def recieve_mail(n):\n");
  ExpectMarked("a.js", "client.recieveMail(1);\n");
  ExpectMarked("a.js", "client.[[recieve]]Mail(1);\n", {}, "other.receiveMail(2);\n");
  ExpectMarked("a.c", "int dont_care, does_not_matter;\nvoid test_doesnt_crash(void);\n");
}

TEST(Roles, AMisspeltNameIsATypoHoweverOftenItIsUsed) {
  std::string uses;
  for (int i = 0; i < 150; ++i) uses += "load_defualt_theme(page)\n";
  ExpectMarked("a.py", "def load_[[defualt]]_theme(page):\n", {}, uses);
}

TEST(Roles, PeopleKeepTheirNames) {
  ExpectMarked("a.md", "Thanks to Greta Wich, and to J. Thier, for the patch [[wich]] fixed it.\n");
  ExpectMarked("a.yml", "- name: Tobias Shoud\n- name: Install [[Dependancies]]\n");
}

TEST(Mentions, AreReportedIfNoCodeHasThemAndANearNameIsDefined) {
  constexpr std::string_view kCode =
      "def parse_hostname(text):\nint readFileName(void) {\nflush_caches = 1\n";
  const auto check = [&](std::string_view text) { return FirstSuggestions("a.md", text, kCode); };
  using ::testing::ElementsAre;
  EXPECT_THAT(check("Call parse_host_name() first."),
              ElementsAre("parse_host_name>parse_hostname"));
  EXPECT_THAT(check("See `readFilename`."), ElementsAre("readFilename>readFileName"));
  EXPECT_THAT(check("Then flush_cache() runs."), ElementsAre("flush_cache>flush_caches"));
  for (const char* text : {"Call parse_hostname() first.", "See `read_file_name` or `os_get_pid`.",
                           "All `parse_hostnames` agree."})
    EXPECT_THAT(check(text), ::testing::IsEmpty()) << text;
  ExpectMarked("a.py", "# Unlike parse_host_name(), it waits.\nx = parse_host_name(y)\n", {},
               kCode);
}

TEST(OtherLanguages, DrawNoReportsAndAreNamed) {
  constexpr std::pair<std::string_view, std::string_view> kRows[] = {
      {"Die Konfiguration konnte nicht geladen werden, weil die Datei fehlt.", "German"},
      {"Le fichier de configuration est introuvable dans le dossier de votre projet.", "French"},
      {"Lorem ipsum dolor sit amet, consectetur adipiscing elit, sed do eiusmod tempor.", "Latin"},
  };
  settings::Settings settings;
  settings.level = settings::Level::kUnknown;
  for (const auto& [text, language] : kRows) {
    const CheckResult result = CheckOf("a.md", text, settings);
    EXPECT_THAT(result.reports, ::testing::IsEmpty()) << text;
    ASSERT_EQ(std::popcount(result.other_languages), 1) << text;
    EXPECT_EQ(NameOfLanguage(std::countr_zero(result.other_languages)), language);
    ExpectMarked("a.md", Concat(text, "\n\nWe [[recieve]] the mail.\n\n", text));
  }
}

TEST(OtherLanguages, AreCheckedOnceTheyAreSet) {
  settings::Settings settings;
  settings.languages = {"en", "de_DE"};
  ExpectMarked("a.md", "Die [[Konfiguraton]] konnte nicht geladen werden, weil die Datei fehlt.",
               settings);
}

}  // namespace
}  // namespace nearmiss::spelling
