#include "server/syntax/origin/licences.h"

#include <gmock/gmock.h>

namespace nearmiss::syntax {
namespace {

TEST(Licences, AreKnownByName) {
  for (const char* name :
       {"LICENSE", "license", "Licence.md", "LICENSE-MIT", "LICENSE.zlib", "LICENSE.python.txt",
        "MIT-LICENSE", "UNLICENSE", "COPYING", "COPYING3", "COPYING.LESSER", "NOTICE.txt",
        "COPYRIGHT", "PATENTS", "ThirdPartyNotices.txt", "THIRD_PARTY_LICENSES.md",
        "main.js.LICENSE.txt", "logo.png.license"}) {
    EXPECT_TRUE(IsLicenceName(name)) << name;
  }
  for (const char* name :
       {"license.py", "license_test.go", "License.java", "LICENSE.js", "LICENSE_CHECK.sh",
        "license-keys.md", "licensing.md", "license.html.erb", "licenses.json", "copying.md",
        "notice.txt", "NOTICE_PERIODS.md", "copy.c", "third_party_licenses.py", "README.md", ""}) {
    EXPECT_FALSE(IsLicenceName(name)) << name;
  }
}

TEST(Licences, HaveTheSameHolderWhateverTheYears) {
  const std::string holder = LicenceHolder("MIT License\n\nCopyright (c) 2019 Pump Works\n");
  EXPECT_EQ(LicenceHolder("Copyright 2021-present, Pump Works. All rights reserved.\n"), holder);
  EXPECT_NE(LicenceHolder("MIT License\n\nCopyright (c) 2019 Valve Makers\n"), holder);
  EXPECT_EQ(LicenceHolder("Use it\nfreely.\n"), LicenceHolder("Use it freely.\r\n"));
}

}  // namespace
}  // namespace nearmiss::syntax
