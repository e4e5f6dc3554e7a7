#pragma once

#ifdef __SSE2__
#include <emmintrin.h>
#endif

#include "text/text.hpp"

namespace isthmus::io::detail {

struct Pair {
  std::uint64_t u;
  std::uint64_t v;
};

static_assert(std::endian::native == std::endian::little);

inline constexpr std::uint64_t kEachByte = 0x0101010101010101;

/// The value of eight digits, the first in the lowest byte.
constexpr std::uint64_t fold_digits(std::uint64_t digits) {
  digits = (digits * (10 * 0x100 + 1) >> 8) & 0x00FF00FF00FF00FF;
  digits = (digits * (100 * 0x10000 + 1) >> 16) & 0x0000FFFF0000FFFF;
  return digits * (10000 * 0x100000000 + 1) >> 32;
}

/// Returns the end of the number, or null unless a plain integer below 2^64 starts at `at`. Loads
/// eight bytes, whatever its length.
inline const char* scan_number(const char* at, std::uint64_t& value) {
  const std::uint64_t digits = value_at<std::uint64_t>(at) ^ '0' * kEachByte;
  // A carry out of one byte can only spoil those after the first that is not a digit.
  const std::uint64_t others = (digits | (digits + 6 * kEachByte)) & (0xF0 * kEachByte);
  if (others != 0) [[likely]] {
    const int length = std::countr_zero(others) / 8;
    if (length == 0 || (*at == '0' && length > 1)) return nullptr;
    value = fold_digits(digits << (64 - 8 * length));
    return at + length;
  }
  if (*at == '0') return nullptr;
  value = fold_digits(digits);
  for (at += sizeof digits; is_digit(*at); ++at) {
    if (__builtin_mul_overflow(value, 10, &value)) return nullptr;
    if (__builtin_add_overflow(value, *at - '0', &value)) return nullptr;
  }
  return at;
}

#ifdef __SSE2__

inline __m128i load_sixteen(const char* at) {
  return _mm_loadu_si128(reinterpret_cast<const __m128i*>(at));
}

/// A bit for each byte that is `c`, the first byte's lowest.
inline unsigned bytes_equal(const char* at, char c) {
  return _mm_movemask_epi8(_mm_cmpeq_epi8(load_sixteen(at), _mm_set1_epi8(c)));
}

inline unsigned digit_bytes(const char* at) {
  // Moves the digits to the ten least signed values.
  const __m128i moved = _mm_add_epi8(load_sixteen(at), _mm_set1_epi8(0x80 - '0'));
  return _mm_movemask_epi8(_mm_cmplt_epi8(moved, _mm_set1_epi8(-0x80 + 10)));
}

/// The values of two words of eight digits, each with its first in the lowest byte.
inline void fold_two(std::uint64_t first, std::uint64_t second, Pair& values) {
  __m128i digits =
      _mm_set_epi64x(static_cast<std::int64_t>(second), static_cast<std::int64_t>(first));
  digits = _mm_and_si128(digits, _mm_set1_epi8(0x0F));
  digits = _mm_srli_epi16(_mm_mullo_epi16(digits, _mm_set1_epi16(10 * 0x100 + 1)), 8);
  digits = _mm_madd_epi16(digits, _mm_set1_epi32(0x10000 + 100));
  digits = _mm_madd_epi16(_mm_packs_epi32(digits, digits), _mm_set1_epi32(0x10000 + 10000));
  _mm_storeu_si128(reinterpret_cast<__m128i*>(&values),
                   _mm_unpacklo_epi32(digits, _mm_setzero_si128()));
}

#else

/// A bit for each of sixteen bytes that is below `bound` once xor-ed with `c`.
inline unsigned bytes_near(const char* at, char c, std::uint64_t bound) {
  unsigned bits = 0;
  for (unsigned half = 0; half < 2; ++half) {
    const auto word =
        value_at<std::uint64_t>(at + 8 * half) ^ static_cast<std::uint8_t>(c) * kEachByte;
    const std::uint64_t far = ((word & 0x7F * kEachByte) + (0x80 - bound) * kEachByte) | word;
    bits |= static_cast<unsigned>((~far & 0x80 * kEachByte) * 0x0002040810204081 >> 56) << 8 * half;
  }
  return bits;
}

inline unsigned bytes_equal(const char* at, char c) { return bytes_near(at, c, 1); }
inline unsigned digit_bytes(const char* at) { return bytes_near(at, '0', 10); }

inline void fold_two(std::uint64_t first, std::uint64_t second, Pair& values) {
  values = {fold_digits(first & 0x0F * kEachByte), fold_digits(second & 0x0F * kEachByte)};
}

#endif

/// The first line end, zero byte or `obstacle`. Loads up to 15 bytes past it.
inline const char* find_stop(const char* at, char obstacle = '\0') {
  for (;; at += 16) {
    const unsigned stops = bytes_equal(at, '\n') | bytes_equal(at, '\r') | bytes_equal(at, '\0') |
                           bytes_equal(at, obstacle);
    if (stops != 0) return at + std::countr_zero(stops);
  }
}

/// Writes the offset after each LF in `size` bytes, and one more that means nothing. Returns
/// their number. Loads up to 63 bytes past the end.
inline std::size_t find_line_starts(const char* text, std::size_t size, std::uint16_t* starts) {
  std::size_t count = 0;
  for (std::size_t base = 0; base < size; base += 64) {
    std::uint64_t ends = 0;
    for (unsigned part = 0; part < 64; part += 16)
      ends |= std::uint64_t{bytes_equal(text + base + part, '\n')} << part;
    if (size - base < 64) ends &= (std::uint64_t{1} << (size - base)) - 1;
    // Several at a time whether they are there or not, since their number cannot be predicted.
    do {
      for (int step = 0; step < 6; ++step) {
        starts[count] =
            static_cast<std::uint16_t>(base + 1 + std::countr_zero(ends | std::uint64_t{1} << 63));
        count += ends != 0 ? 1 : 0;
        ends &= ends - 1;
      }
    } while (ends != 0);
  }
  return count;
}

}  // namespace isthmus::io::detail
