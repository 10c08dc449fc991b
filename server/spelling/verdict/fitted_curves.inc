// Written by tests/bench/spelling/fit_verdicts.py.
constexpr float kBaseLogOdds = -1.60;
constexpr Curve kCurves[] = {
    {7, {2, 4, 6, 8, 10, 13, 18}, {2.62, 2.23, 0, -2.03, -2.03, -2.03, -2.03}},  // SlipCost
    {3, {1, 2, 3}, {0, 0.54, -1.2}},  // Edits
    {7, {4, 8, 10, 12, 14, 17, 20}, {1.44, 1.12, 0.18, 0, -1.09, -3.12, -3.72}},  // MeantRarity
    {5, {6, 10, 13, 17, 25}, {2.26, 1.42, 0, 0.87, -0.18}},  // MeantTechnicalRarity
    {2, {0, 1}, {0, -3.76}},  // MeantIsTerm
    {4, {0, 4, 7, 11}, {0, 0, 0.78, 0.78}},  // CountOfTerm
    {2, {0, 1}, {0, -1.95}},  // MeantIsPhrase
    {2, {0, 1}, {0, -0.53}},  // LostApostrophe
    {6, {-15, -5, 0, 5, 12, 25}, {-1.44, -0.31, 0, 0.71, 2.45, 3.62}},  // SlipOverCoinage
    {7, {3, 4, 5, 6, 7, 9, 13}, {-3.97, -2.07, -1.06, 0, 1.33, 1.6, 1.68}},  // Length
    {2, {0, 1}, {0, -0.99}},  // AllCapitals
    {2, {0, 1}, {0, 1.05}},  // Capitalised
    {2, {0, 1}, {0, -0.73}},  // Accented
    {2, {0, 1}, {0, -4.95}},  // FirstLetterAdded
    {2, {0, 1}, {0, -2.6}},  // FirstLetterChanged
    {2, {0, 1}, {0, -2.3}},  // LastLetterAdded
    {2, {0, 1}, {0, -1.08}},  // LastLetterChanged
    {2, {0, 1}, {0, -0.21}},  // EndingCut
    {2, {0, 1}, {0, -0.18}},  // VowelsDropped
    {2, {0, 1}, {0, -1.65}},  // Derived
    {4, {0, 3, 6, 10}, {0, 0, -1.43, -2.04}},  // Compound
    {2, {0, 1}, {0, -2.08}},  // DerivedFromTerm
    {4, {0, 1, 2, 3}, {0, 0, -0.54, -4.27}},  // RareWord
    {2, {0, 1}, {0, -0.21}},  // ListedName
    {2, {0, 1}, {0, -2.33}},  // CapitalisedName
    {3, {0, 1, 3}, {0, -0.05, -0.05}},  // Manuals
    {3, {0, 2, 7}, {0, 0, -0.2}},  // CountInManuals
    {7, {0, 1, 2, 3.5, 5, 7, 10}, {0, -0.63, -1.17, -1.36, -1.71, -3.69, -4.73}},  // Count
    {3, {0, 1, 3}, {0, -1.18, -1.6}},  // CountInEachFile
    {6, {-6, 0, 2, 5, 9, 14}, {0, 0, 0.07, 0.55, 0.62, 0.62}},  // LeadOfMeant
    {3, {0, 0.5, 1}, {0, 0, 0}},  // ShareInCode
    {5, {8, 11, 14, 19, 24}, {0.42, 1.02, 0, 0.15, -0.03}},  // VocabularySize
    {2, {0, 1}, {0, 0}},  // InCode
    {2, {0, 1}, {0, -0.24}},  // InString
    {2, {0, 1}, {0, 0}},  // InCompound
    {2, {0, 1}, {0, -1.28}},  // PunctuationInName
    {2, {0, 1}, {0, -0.77}},  // TouchesDigit
    {2, {0, 1}, {0, -0.11}},  // TouchesSymbol
    {2, {0, 1}, {0, -0.5}},  // TouchesHyphen
    {2, {0, 1}, {0, -3.24}},  // CompletesWord
    {3, {0, 1, 2}, {-0.17, 0, 0.28}},  // WordsBeside
    {3, {0, 1, 3}, {-0.51, 0, 0.01}},  // FunctionWords
    {4, {0, 1, 3, 7}, {-0.67, 0, 0, 0}},  // KnownWords
    {4, {0, 0.25, 0.5, 0.8}, {0, -0.31, -0.31, -0.83}},  // UnknownShare
    {3, {0, 1, 2}, {0, -1.15, -1.95}},  // ForeignWords
    {2, {0, 1}, {0, -0.46}},  // CapitalInSentence
    {2, {0, 1}, {0, -1.45}},  // CapitalBeside
    {2, {0, 1}, {0, -1.02}},  // Attribution
};
