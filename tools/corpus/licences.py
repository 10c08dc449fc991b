"""Tells from a Debian copyright file whether a package is under permissive licences."""
import re

PERMISSIVE = re.compile(
    r"expat|mit|x11|isc|0bsd|bsd|apache|zlib|boost|bsl|psf|python|postgresql|unlicense|cc0"
    r"|public[- _]?domain|wtfpl|ncsa|zpl|unicode", re.IGNORECASE)
# The packaging and the build scripts are not installed, so their licences do not matter.
NOT_INSTALLED = re.compile(
    r"debian/|.*(m4|configure|ltmain|config\.(guess|sub)|install-sh|depcomp|Makefile|\.cmake)")


def is_permissive(expression: str) -> bool:
    """For the first line of a License field, such as `GPL-2+ or Expat`."""
    return any(all(PERMISSIVE.match(name.strip(" ,(")) for name in re.split(r" and ", choice))
               for choice in re.split(r" or |/", expression, flags=re.IGNORECASE))


def permissive_licence(copyright_text: str) -> str | None:
    """The main licence, if the file is machine-readable and all that it lists is permissive."""
    main = None
    for paragraph in re.split(r"\n\s*\n", copyright_text):
        files = re.search(r"^Files:\s*(\S+)", paragraph, re.MULTILINE)
        licence = re.search(r"^License: *(.*)", paragraph, re.MULTILINE)
        if not files or not licence or NOT_INSTALLED.match(files[1]):
            continue
        if not is_permissive(licence[1]):
            return None
        main = main or licence[1].strip()
    return main
