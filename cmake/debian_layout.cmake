# Runs on the staged files of the .deb, and moves them to where Debian looks.
file(GLOB share "${CPACK_TEMPORARY_DIRECTORY}/*/usr/share")
file(RENAME ${share}/zsh/site-functions ${share}/zsh/vendor-completions)
file(RENAME ${share}/doc/nearmiss/LICENSE ${share}/doc/nearmiss/copyright)
