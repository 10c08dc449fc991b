// Written by tools/spelling/fit_verdicts.py.
constexpr float kBaseLogOdds = -1.90;
constexpr Curve kCurves[] = {
    {7, {2, 4, 6, 8, 10, 13, 18}, {2.98, 2.32, 0, -1.99, -2.29, -2.59, -2.89}},  // SlipCost
    {3, {1, 2, 3}, {0, 0.82, -0.82}},  // Edits
    {7, {4, 8, 10, 12, 14, 17, 20}, {1.81, 1.22, 0.34, 0, -1.23, -3.29, -3.93}},  // MeantRarity
    {5, {6, 10, 13, 17, 25}, {2.87, 1.68, 0, 1.04, -0.06}},  // MeantTechnicalRarity
    {2, {0, 1}, {0, -3.23}},  // MeantIsTerm
    {4, {0, 4, 7, 11}, {0, 0, 1.47, 1.47}},  // CountOfTerm
    {2, {0, 1}, {0, -2.34}},  // MeantIsPhrase
    {2, {0, 1}, {0, -1.05}},  // LostApostrophe
    {6, {-15, -5, 0, 5, 12, 25}, {-1.53, 0, 0, 0.48, 2.31, 3.72}},  // SlipOverCoinage
    {7, {3, 4, 5, 6, 7, 9, 13}, {-4.27, -2.37, -1.12, 0, 1.61, 2.02, 2.22}},  // Length
    {2, {0, 1}, {0, -0.9}},  // AllCapitals
    {2, {0, 1}, {0, 1.22}},  // Capitalised
    {2, {0, 1}, {0, -5}},  // Accented
    {2, {0, 1}, {0, -5.2}},  // FirstLetterAdded
    {2, {0, 1}, {0, -2.56}},  // FirstLetterChanged
    {2, {0, 1}, {0, -2.3}},  // LastLetterAdded
    {2, {0, 1}, {0, -1.12}},  // LastLetterChanged
    {2, {0, 1}, {0, 0.11}},  // EndingCut
    {2, {0, 1}, {0, -0.09}},  // VowelsDropped
    {2, {0, 1}, {0, -1.83}},  // Derived
    {4, {0, 3, 6, 10}, {0, 0, -1.55, -2.2}},  // Compound
    {2, {0, 1}, {0, -2.42}},  // DerivedFromTerm
    {4, {0, 1, 2, 3}, {0, 0, -0.45, -5.16}},  // RareWord
    {2, {0, 1}, {0, -0.33}},  // ListedName
    {2, {0, 1}, {0, -2.75}},  // CapitalisedName
    {3, {0, 1, 3}, {0, -0.3, -0.6}},  // Manuals
    {3, {0, 2, 7}, {0, 0, 0}},  // CountInManuals
    {7, {0, 1, 2, 3.5, 5, 7, 10}, {0, -0.61, -0.96, -1.13, -1.4, -3.7, -5.37}},  // Count
    {3, {0, 1, 3}, {0, -0.94, -1.35}},  // CountInEachFile
    {6, {-6, 0, 2, 5, 9, 14}, {0, 0, 0.22, 0.41, 0.47, 0.47}},  // LeadOfMeant
    {5, {8, 11, 14, 19, 24}, {0.48, 1.08, 0, 0.07, -0.18}},  // VocabularySize
    {3, {0, 0.5, 1}, {0, -0.2, -0.4}},  // ShareInCode
    {2, {0, 1}, {0, -0.4}},  // InCode
    {2, {0, 1}, {0, -0.32}},  // InString
    {2, {0, 1}, {0, 0}},  // InCompound
    {2, {0, 1}, {0, -3.4}},  // PunctuationInName
    {2, {0, 1}, {0, -1.06}},  // TouchesDigit
    {2, {0, 1}, {0, -0.11}},  // TouchesSymbol
    {2, {0, 1}, {0, -0.58}},  // TouchesHyphen
    {2, {0, 1}, {0, -3.76}},  // CompletesWord
    {3, {0, 1, 2}, {-0.08, 0, 0.3}},  // WordsBeside
    {3, {0, 1, 3}, {-0.54, 0, 0.01}},  // FunctionWords
    {4, {0, 1, 3, 7}, {-0.71, 0, 0, 0}},  // KnownWords
    {4, {0, 0.25, 0.5, 0.8}, {0, -0.3, -0.6, -0.9}},  // UnknownShare
    {4, {0, 1, 2, 3}, {0, -2.5, -5, -7.5}},  // ForeignWords
    {2, {0, 1}, {0, -0.43}},  // CapitalInSentence
    {2, {0, 1}, {0, -1.58}},  // CapitalBeside
    {2, {0, 1}, {0, -1.22}},  // Attribution
};
