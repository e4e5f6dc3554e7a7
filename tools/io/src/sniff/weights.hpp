// The points that each observation gives to a way of reading a table.
#pragma once

namespace isthmus::io::detail {

// ---- The separator. These count in full if all rows are so,
inline constexpr double kSplitRows = 4;
inline constexpr double kEvenRows = 4;
inline constexpr double kNumericEnds = 4;
inline constexpr double kEndsAlike = 4;
inline constexpr double kRecurringNames = 10;
inline constexpr double kTornEnds = -12;
// and these once.
inline constexpr double kNamedColumns = 10;
inline constexpr double kNotBlanks = 3;  // which are inside names more often than between them
inline constexpr double kFileName = 2;
inline constexpr double kClearSeparatorLead = 2;  // below which a note is due

// ---- The header.
inline constexpr int kCertainHeadings = 10;
inline constexpr int kPairedHeadings = 2;
inline constexpr int kBlankAboveIndex = 3;
inline constexpr int kTextAboveValues = 2;
inline constexpr int kLikeData = -3;
inline constexpr int kLikelyHeader = 2;  // the evidence that makes a row a header
inline constexpr int kSureHeader = 5;    // and that which needs no note

// ---- The ends, for their headings,
inline constexpr double kCertainNames = 26;  // source, target
inline constexpr double kKnownNames = 12;    // u, v
inline constexpr double kPairedNames = 8;    // site_a, site_b
inline constexpr double kMeasureHeading = -4;
inline constexpr double kThingHeading = 1.5;
// their place,
inline constexpr double kFirstTwo = 4;
inline constexpr double kFirstAfterIndex = 3;
inline constexpr double kSideBySide = 1;
// and their cells.
inline constexpr double kSharedNames = 10;
inline constexpr double kSharedSmallNumbers = 6;  // which any two columns of them share by chance
inline constexpr double kOneSeries = 2.5;         // as in N1 and N2
inline constexpr double kNoChanceLoops = 2;
inline constexpr double kLoops = -14;
inline constexpr double kCopies = -30;
inline constexpr double kIndex = -6;
inline constexpr double kMeasure = -7;
inline constexpr double kUnequalVariety = -3;
inline constexpr double kUnlikeKinds = -2;
inline constexpr double kGaps = -6;
inline constexpr double kEndsBesideLines = 7;  // the score at which numbers outrank a map's lines
// The leads over a rival pair.
inline constexpr double kClearLead = 2;
inline constexpr double kLeadOfFirstTwo = 0.5;
inline constexpr double kLeadOverWeightedList = 3;
inline constexpr double kSureLead = 6;

}  // namespace isthmus::io::detail
