"""Notebooks, manual pages and files with translations, as their own programs save them."""
import json

from harness import WorkspaceTest


def notebook(prose, comment, **layout):
    return json.dumps({
        "cells": [
            {"cell_type": "markdown", "metadata": {"tags": ["mesage"]},
             "source": ["# Café ☕\n", "\n", f'We {prose} the "mail" at $t \\times 2$.']},
            {"cell_type": "code", "execution_count": 1, "metadata": {},
             "outputs": [{"output_type": "stream", "text": ["We recieve the mesage.\n"]},
                         {"output_type": "display_data", "data": {"image/png": "iVBO" * 9000}}],
             "source": f"wait()\n# Wait {comment} noon.\n"}],
        "metadata": {"kernelspec": {"language": "python"}}, "nbformat": 4}, **layout)


class FormatsTest(WorkspaceTest):
    def words(self, *arguments):
        return [record["word"] for record in self.records("check", *arguments, status=1)]

    def test_a_fix_keeps_all_other_bytes_of_a_notebook(self):
        layouts = [({"indent": 1, "ensure_ascii": False}, "\n", "utf-8"),
                   ({"indent": "\t"}, "\r\n", "utf-8-sig"),
                   ({"separators": (",", ":")}, "\n", "utf-8")]
        for layout, line_end, encoding in layouts:
            with self.subTest(layout=layout):
                before, after = (notebook(*words, **layout).replace("\n", line_end).encode(encoding)
                                 for words in (("recieve", "untill"), ("receive", "until")))
                path = self.write("a.ipynb", before)
                self.assertEqual(self.words(), ["recieve", "untill"])
                self.nearmiss("check", "--fix", status=0)
                self.assertEqual(path.read_bytes(), after)

    def test_a_correction_that_json_would_have_to_escape_is_left(self):
        path = self.write("a.ipynb", notebook("recieve", "until"))
        self.write(".nearmiss-words", "!recieve -> re\\ceive\n")
        self.nearmiss("check", "--fix", status=1)
        self.assertEqual(path.read_text(), notebook("recieve", "until"))

    def test_a_manual_page_is_fixed_within_its_changes_of_font(self):
        page = ".TH MAIL 1\nWe \\fI%s\\fR the \\fBmail\\fP\\(em%s and all.\n"
        path = self.write("mail.1", page % ("recieve", "mesage"))
        self.nearmiss("check", "--fix", status=0)
        self.assertEqual(path.read_text(), page % ("receive", "message"))

    def test_a_marked_translation_is_checked_once_its_language_is_set(self):
        self.write("a.desktop", "Comment=We recieve the mail\nComment[de]=Wir warten untill\n")
        self.write(".nearmiss-words", "!untill\n")
        self.assertEqual(self.words(), ["recieve"])
        self.assertEqual(self.words("--language", "en,de"), ["recieve", "untill"])

    def test_a_patch_is_reported_at_its_own_columns_and_never_fixed(self):
        patch = "--- a/a.c\n+++ b/a.c\n@@ -1 +1 @@\n-// Wait untill noon.\n+// We recieve it.\n"
        path = self.write("a.patch", patch)
        [record] = self.records("check", "--fix", status=1)
        self.assertEqual((record["word"], record["line"], record["column"]), ("recieve", 5, 8))
        self.assertEqual(path.read_text(), patch)
