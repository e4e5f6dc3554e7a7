// The constants that decide how work is cut up and which code runs it. None changes an answer or a
// count. A chunk should take 5 to 20 µs: a barrier costs about 5, and a step ends with its longest.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>

namespace isthmus::detail {

/// A build for tests takes the `tiny` values, so that small graphs reach every path.
constexpr std::size_t tuned([[maybe_unused]] std::size_t usual, [[maybe_unused]] std::size_t tiny) {
#ifdef ISTHMUS_TINY_TUNING
  return tiny;
#else
  return usual;
#endif
}

inline constexpr std::size_t kCacheLine = 64;
/// Cache lines that a loop asks for ahead of their use. Many more at once gain nothing on AMD's
/// Zen 3, where a burst of 128 is no better than none.
inline constexpr std::size_t kFetchesUnderWay = 24;

/// Items in a chunk of a pass that does a nanosecond or so of work on each.
inline constexpr std::size_t kStreamGrain = tuned(1 << 14, 256);
/// The same for a pass that misses the cache on each.
inline constexpr std::size_t kScatterGrain = tuned(1 << 10, 64);

/// A broadcast on more links than this is split among workers.
inline constexpr std::size_t kHubDegree = tuned(16384, 64);

// General rounds

/// A pass over no more actors than this stays on the calling thread: it would end before a barrier.
inline constexpr std::size_t kFewestSharedActors = tuned(512, 16);
/// Actors in a chunk. A pass is cut into kChunksInPass, for 64 cores, within these bounds.
inline constexpr std::size_t kSmallestActorGrain = tuned(128, 8);
inline constexpr std::size_t kLargestActorGrain = 1024;
inline constexpr std::size_t kChunksInPass = 256;
/// Actors in a burst of fetches.
inline constexpr std::size_t kActorsInBurst = 4;
/// Rows are fetched so many actors ahead, and their places and the states twice as many.
inline constexpr std::size_t kActorsAhead = 8;
/// A pass over more than one in so many actors is crowded, and its broadcasts wait for the barrier.
inline constexpr std::size_t kCrowdedShare = 4;
/// Broadcasts are pulled if they cover one in so many link ends: a push costs as many reads.
inline constexpr std::size_t kPulledShare = 8;
/// A set of more than one in so many actors is visited in vertex order, which spares the cache.
inline constexpr std::size_t kOrderedShare = 32;
/// Links in a chunk of the broadcasts that are too large for their sender's chunk.
inline constexpr std::size_t kLinkGrain = tuned(2048, 32);
/// Letters that are fetched from their senders together: enough to overlap the misses, and in L1.
inline constexpr std::size_t kLettersInBatch = 512;
/// A round with fewer packets stays on the calling thread: it would need two barriers.
inline constexpr std::size_t kFewestSharedPackets = tuned(1536, 32);
/// Packets in a chunk. Fewer would leave it with under a cache line of each block.
inline constexpr std::size_t kPacketGrain = tuned(512, 16);
/// Packets travel in blocks of this size. A worker fills one at a time, in its own cache.
inline constexpr std::size_t kBlockBytes = std::size_t{64} << 10;
/// Shards of actors. More would leave each under a few cache lines of a block.
inline constexpr std::size_t kMostShards = 256;

// Waves

/// A round of at most this many senders, with at most this many links each, is delivered inline.
inline constexpr std::uint32_t kFewSenders = 6;
inline constexpr std::uint64_t kFewLinks = 64;
/// A shared push takes three steps, which fewer links do not pay for.
inline constexpr std::uint64_t kFewestPushedLinks = tuned(8192, 128);
/// The links, and at most the senders, in a chunk of a shared push.
inline constexpr std::uint64_t kLinksInBatch = 2048;
inline constexpr std::size_t kSendersInBatch = 1024;
/// The letters that a batch holds. A sender with more links is split up on its own.
inline constexpr std::size_t kBatchRoom = 4096;
/// The batches that are under way at once, which bounds their memory.
inline constexpr std::size_t kBatchesInPass = 512;
/// The ranges of mailboxes that a few workers share. Each more shortens a batch's part of one.
inline constexpr std::size_t kFewestMailboxRanges = 64;
/// Words of the bitmap in a chunk of a pulled round.
inline constexpr std::size_t kPulledWords = 16;

// Tree runs

/// A tree phase takes about 2 ns an actor, so a narrower level is done before a barrier would be.
inline constexpr std::size_t kWideLevel = tuned(4096, 16);
/// Slots in a chunk of a wide level: a few chunks for each worker, but not too short.
constexpr std::size_t level_grain(std::size_t slots, unsigned workers) {
  return std::clamp<std::size_t>(slots / (4 * std::size_t{workers}), tuned(512, 4), tuned(1024, 8));
}
/// How far ahead a pass over slots fetches what it keeps by vertex.
inline constexpr std::size_t kSlotsAhead = 32;
/// Small trees are batched up to this many actors, whose nodes then fit a core's own cache.
inline constexpr std::size_t kGroveSlots = tuned(4096, 16);
/// A range of at most this many ids is searched with 16-bit numbers.
inline constexpr std::size_t kLongestNarrowRange = tuned(1 << 16, 64);
/// What one worker lays out at once: enough trees to keep its cache misses overlapping, and about
/// as many actors as its cache holds.
inline constexpr std::size_t kFewestTreesAtOnce = 8;
inline constexpr std::size_t kMostTreesAtOnce = 64;
inline constexpr std::size_t kSlotsAtOnce = 16384;
/// One worker leaves a larger tree to all, as its scratch would outgrow the cache anyway.
inline constexpr std::size_t kLargestLoneTree = tuned(1 << 18, 256);
/// Initiators beyond this many do not wait for each other's searches.
inline constexpr std::size_t kInitiatorsInTurn = tuned(2048, 8);
/// The most rows, and about the most link ends, in a chunk of a round over the cross links.
inline constexpr std::size_t kRowsInPiece = tuned(1024, 32);
inline constexpr std::size_t kEndsInPiece = tuned(6144, 128);

}  // namespace isthmus::detail
