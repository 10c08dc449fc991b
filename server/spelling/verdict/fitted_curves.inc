constexpr float kBaseLogOdds = 0;
constexpr Curve kCurves[] = {
    {2, {4, 14}, {0, -4}},  // kSlipCost
    {1, {0}, {0}},  // kEdits
    {1, {0}, {0}},  // kMeantRarity
    {1, {0}, {0}},  // kMeantTechnicalRarity
    {2, {0, 1}, {0, -1}},  // kMeantIsTerm
    {2, {0, 1}, {0, -1}},  // kMeantIsPhrase
    {1, {0}, {0}},  // kLostApostrophe
    {2, {-10, 15}, {-4, 4}},  // kSlipOverCoinage
    {3, {3, 6, 10}, {-2, 0, 1.5}},  // kLength
    {2, {0, 1}, {0, -1}},  // kAllCapitals
    {1, {0}, {0}},  // kCapitalised
    {2, {0, 1}, {0, -3}},  // kAccented
    {2, {0, 1}, {0, -3}},  // kFirstLetterAdded
    {1, {0}, {0}},  // kFirstLetterChanged
    {2, {0, 1}, {0, -1}},  // kLastLetterAdded
    {1, {0}, {0}},  // kLastLetterChanged
    {2, {0, 1}, {0, -1}},  // kEndingCut
    {1, {0}, {0}},  // kVowelsDropped
    {2, {0, 1}, {0, -3}},  // kDerived
    {2, {0, 8}, {0, -3}},  // kCompound
    {1, {0}, {0}},  // kDerivedFromTerm
    {2, {0, 3}, {0, -4}},  // kRareWord
    {1, {0}, {0}},  // kListedName
    {2, {0, 1}, {0, -3}},  // kCapitalisedName
    {2, {0, 3}, {0, -4}},  // kManuals
    {1, {0}, {0}},  // kCountInManuals
    {2, {1, 10}, {0, -6}},  // kCount
    {1, {0}, {0}},  // kFiles
    {3, {-3, 0, 8}, {-1, 0, 2}},  // kLeadOfMeant
    {2, {0, 1}, {0, -1}},  // kShareInCode
    {1, {0}, {0}},  // kCountInCode
    {1, {0}, {0}},  // kVocabularySize
    {2, {0, 1}, {0, -1}},  // kInCode
    {1, {0}, {0}},  // kInString
    {1, {0}, {0}},  // kInCompound
    {2, {0, 1}, {0, -4}},  // kPunctuationInName
    {1, {0}, {0}},  // kTouchesDigit
    {2, {0, 1}, {0, -1}},  // kTouchesSymbol
    {1, {0}, {0}},  // kTouchesHyphen
    {1, {0}, {0}},  // kQuoted
    {1, {0}, {0}},  // kWordsBeside
    {1, {0}, {0}},  // kFunctionWords
    {1, {0}, {0}},  // kKnownWords
    {2, {0, 1}, {0, -4}},  // kUnknownShare
    {2, {0, 1}, {0, -3}},  // kForeignWords
    {2, {0, 1}, {0, -1}},  // kCapitalInSentence
    {1, {0}, {0}},  // kCapitalBeside
    {2, {0, 1}, {0, -2}},  // kAttribution
};
