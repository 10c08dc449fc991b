from harness import WorkspaceTest

# Right sentences with compounds, elisions and abbreviations, and one with a typo.
TEXTS = {
    "de": ("Die Datenbankverbindung bzw. das Arbeits- und Benutzerverzeichnis ist größer.",
           "Die Datei wurde erfolgreich {}.", "gespiechert", "gespeichert"),
    "fr": ("Aujourd’hui, l'ordinateur qu'il a acheté n'est pas là, c'est-à-dire jusqu'à l'été.",
           "Le fichier est dans le {} courant.", "répertiore", "répertoire"),
    "es": ("Dámelo mañana: la configuración también está en el último directorio.",
           "El archivo está en el {} actual.", "directroio", "directorio"),
    "ru": ("Ёлка стоит в большой комнате, и мы её украшаем.",
           "Эта {} работает быстро.", "прогармма", "программа"),
}


class LanguagesTest(WorkspaceTest):
    def reports(self, *arguments, status=1):
        return [(found["word"], found["suggestions"][0])
                for found in self.records("check", *arguments, status=status)]

    def first_suggestions(self, language, *words):
        found = self.records("suggest", "--language", language, *words, status=0)
        return [(each["suggestions"] or [None])[0] for each in found]

    def test_finds_the_typo_and_nothing_else(self):
        for language, (right, frame, typo, meant) in TEXTS.items():
            self.write("a.md", f"{right}\n{frame.format(typo)}\n")
            for level in ("likely", "unknown"):
                with self.subTest(language=language, level=level):
                    self.assertEqual(self.reports("--language", language, "--level", level),
                                     [(typo, meant)])

    def test_several_languages_from_the_settings(self):
        self.write("nearmiss.toml", "language = 'en,de'\nlevel = 'unknown'\n"
                   "[[overrides]]\nfiles = '*.fr.md'\nlanguage = 'fr'\n")
        self.write("a.c",
                   "// Öffnet das Verzeichnis.\nint open_verzeichnis(void); // We recieve it.\n")
        self.write("a.fr.md", TEXTS["fr"][0])
        self.assertEqual(self.reports(), [("recieve", "receive")])

    def test_suggests_compounds_elisions_and_accents(self):
        self.assertEqual(
            self.first_suggestions("de", "Datenbankverbidnung", "VERZEICHNSI", "Ichbin", "haus"),
            ["Datenbankverbindung", "VERZEICHNIS", "Ich bin", None])
        self.assertEqual(self.first_suggestions("fr", "l'ordinatuer", "lhomme", "deja"),
                         ["l'ordinateur", "l'homme", "déjà"])

    def test_suggests_letters_that_were_spelt_out(self):
        self.assertEqual(self.first_suggestions("de", "Strasse", "gross", "fuer"),
                         ["Straße", "groß", "für"])
        self.assertEqual(self.first_suggestions("fr", "oeuvre"), ["œuvre"])

    def test_a_projects_own_dictionary_in_a_legacy_encoding(self):
        self.write("dict/xx.aff", "SET ISO8859-2\nFLAG num\nAF 1\nAF 7,300\n"
                   "SFX 300 Y 1\nSFX 300 a ami a\n".encode("iso8859-2"))
        self.write("dict/xx.dic", "1\nksiążka/1\n".encode("iso8859-2"))
        self.assertEqual(self.first_suggestions("dict/xx.dic", "książkami", "ksiązkmai"),
                         [None, "książkami"])

    def test_missing_and_broken_dictionaries_are_named(self):
        self.write("a.md", "text\n")
        self.assertRegex(self.nearmiss("check", "--language", "en,zu", status=2).stderr,
                         "'zu'.*apt install hunspell-zu")
        self.write("xx.aff", "")
        self.write("xx.dic", "no count\n")
        self.assertIn("xx.dic: cannot be loaded",
                      self.nearmiss("suggest", "--language", "xx.dic", "word", status=2).stderr)
