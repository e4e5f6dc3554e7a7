// The points that each observation gives to a way of reading a table.
#pragma once

namespace isthmus::io::detail {

// ---- The separator.

// Points for a reading in which all rows are so.
inline constexpr double kSplitRows = 4;
inline constexpr double kEvenRows = 4;
inline constexpr double kNumericEnds = 4;
inline constexpr double kEndsAlike = 4;
inline constexpr double kRecurringNames = 10;
inline constexpr double kTornEnds = -12;
// Points for the reading as a whole.
inline constexpr double kNamedColumns = 10;
inline constexpr double kNotBlanks = 3;  // which are inside names more often than between them
inline constexpr double kFileName = 2;

// The lead over the next separator below which a note is due.
inline constexpr double kClearSeparatorLead = 2;

// ---- The header: a row whose cells are unlike those below them. Each cell has a vote.

inline constexpr int kCertainHeadings = 10;
inline constexpr int kPairedHeadings = 2;
inline constexpr int kBlankAboveIndex = 3;
inline constexpr int kTextAboveValues = 2;
inline constexpr int kLikeData = -3;

/// The evidence that makes a row a header, and that which leaves no doubt.
inline constexpr int kLikelyHeader = 2;
inline constexpr int kSureHeader = 5;

// ---- The ends.

// For the headings.
inline constexpr double kCertainNames = 26;  // source, target
inline constexpr double kKnownNames = 12;    // u, v
inline constexpr double kPairedNames = 8;    // site_a, site_b
inline constexpr double kMeasureHeading = -4;
inline constexpr double kThingHeading = 1.5;
// For the place.
inline constexpr double kFirstTwo = 4;
inline constexpr double kFirstAfterIndex = 3;
inline constexpr double kSideBySide = 1;
// For the cells.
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

// Leads over the rival.
inline constexpr double kClearLead = 2;
inline constexpr double kLeadOfFirstTwo = 0.5;
inline constexpr double kLeadOverWeightedList = 3;
inline constexpr double kSureLead = 6;

}  // namespace isthmus::io::detail
