#include "bytes/compression.hpp"

#define ZLIB_CONST
#include <bzlib.h>
#include <lzma.h>
#include <zlib.h>
#include <zstd.h>
#include <zstd_errors.h>

#include <array>
#include <new>

#include "limits.hpp"
#include "text/text.hpp"

namespace isthmus::io::detail {
namespace {

using namespace std::string_view_literals;

// zlib, bzip2 and xz name the fields of their streams alike.
template <class Stream, class Call>
auto run_stream(Stream& stream, std::string_view& in, std::span<char>& out, const Call& call) {
  stream.next_in = reinterpret_cast<decltype(stream.next_in)>(const_cast<char*>(in.data()));
  stream.avail_in = static_cast<decltype(stream.avail_in)>(in.size());
  stream.next_out = reinterpret_cast<decltype(stream.next_out)>(out.data());
  stream.avail_out = static_cast<decltype(stream.avail_out)>(out.size());
  const auto status = call();
  in.remove_prefix(in.size() - stream.avail_in);
  out = out.last(stream.avail_out);
  return status;
}

class Gzip final : public Codec {
 public:
  explicit Gzip(bool compress)
      : compress_(compress), body_(compress ? nullptr : make_isal_inflater()) {
    constexpr int kWithGzipHeader = MAX_WBITS + 16;
    const int status = compress ? deflateInit2(&stream_, Z_DEFAULT_COMPRESSION, Z_DEFLATED,
                                               kWithGzipHeader, 8, Z_DEFAULT_STRATEGY)
                                : inflateInit2(&stream_, kWithGzipHeader);
    if (status != Z_OK) throw std::bad_alloc();
  }
  ~Gzip() override { compress_ ? deflateEnd(&stream_) : inflateEnd(&stream_); }

  bool step(std::string_view& in, std::span<char>& out, bool finish) override {
    if (body_ && past_header_) return body_->step(in, out, finish);
    const int status = run_stream(stream_, in, out, [&] {
      // Z_BLOCK stops after the header.
      return compress_ ? deflate(&stream_, finish ? Z_FINISH : Z_NO_FLUSH)
                       : inflate(&stream_, body_ ? Z_BLOCK : Z_NO_FLUSH);
    });
    constexpr int kBeforeBlock = 128;
    past_header_ = (stream_.data_type & kBeforeBlock) != 0;
    if (status == Z_MEM_ERROR) throw std::bad_alloc();
    if (status == Z_OK || status == Z_BUF_ERROR) return false;
    if (status == Z_STREAM_END) return true;
    throw CodecError(stream_.msg != nullptr ? stream_.msg : zError(status));
  }

 private:
  bool compress_;
  std::unique_ptr<Codec> body_;  // a faster one for what follows the header, if there is one
  bool past_header_ = false;
  z_stream stream_{};
};

class Bzip2 final : public Codec {
 public:
  explicit Bzip2(bool compress) : compress_(compress) {
    const int status =
        compress ? BZ2_bzCompressInit(&stream_, 9, 0, 0) : BZ2_bzDecompressInit(&stream_, 0, 0);
    if (status != BZ_OK) throw std::bad_alloc();
  }
  ~Bzip2() override { compress_ ? BZ2_bzCompressEnd(&stream_) : BZ2_bzDecompressEnd(&stream_); }

  bool step(std::string_view& in, std::span<char>& out, bool finish) override {
    const int status = run_stream(stream_, in, out, [&] {
      return compress_ ? BZ2_bzCompress(&stream_, finish ? BZ_FINISH : BZ_RUN)
                       : BZ2_bzDecompress(&stream_);
    });
    if (status == BZ_MEM_ERROR) throw std::bad_alloc();
    if (status < 0) throw CodecError("a block fails its check");
    return status == BZ_STREAM_END;
  }

 private:
  bool compress_;
  bz_stream stream_{};
};

// xz counts its own state too, which is far smaller than the step to the next size of window.
constexpr std::uint64_t kXzMemory = (std::uint64_t{1} << kDecompressionWindowBits) + (1 << 20);

class Xz final : public Codec {
 public:
  explicit Xz(bool compress) {
    const lzma_ret status = compress ? lzma_easy_encoder(&stream_, 2, LZMA_CHECK_CRC64)
                                     : lzma_stream_decoder(&stream_, kXzMemory, 0);
    if (status != LZMA_OK) throw std::bad_alloc();
  }
  ~Xz() override { lzma_end(&stream_); }

  bool step(std::string_view& in, std::span<char>& out, bool finish) override {
    const lzma_ret status = run_stream(
        stream_, in, out, [&] { return lzma_code(&stream_, finish ? LZMA_FINISH : LZMA_RUN); });
    if (status == LZMA_MEM_ERROR) throw std::bad_alloc();
    if (status == LZMA_OK || status == LZMA_BUF_ERROR) return false;
    if (status == LZMA_STREAM_END) return true;
    if (status == LZMA_MEMLIMIT_ERROR) throw WindowTooLarge();
    throw CodecError("a block fails its check");
  }

 private:
  lzma_stream stream_{};
};

class Zstd final : public Codec {
 public:
  explicit Zstd(bool compress)
      : compressor_(compress ? ZSTD_createCCtx() : nullptr),
        decompressor_(compress ? nullptr : ZSTD_createDCtx()) {
    if (compressor_ != nullptr) {
      ZSTD_CCtx_setParameter(compressor_, ZSTD_c_checksumFlag, 1);
    } else if (decompressor_ != nullptr) {
      ZSTD_DCtx_setParameter(decompressor_, ZSTD_d_windowLogMax, kDecompressionWindowBits);
    } else {
      throw std::bad_alloc();
    }
  }
  ~Zstd() override {
    ZSTD_freeCCtx(compressor_);
    ZSTD_freeDCtx(decompressor_);
  }

  bool step(std::string_view& in, std::span<char>& out, bool finish) override {
    ZSTD_inBuffer from{in.data(), in.size(), 0};
    ZSTD_outBuffer to{out.data(), out.size(), 0};
    const std::size_t left =
        compressor_ != nullptr
            ? ZSTD_compressStream2(compressor_, &to, &from, finish ? ZSTD_e_end : ZSTD_e_continue)
            : ZSTD_decompressStream(decompressor_, &to, &from);
    if (ZSTD_getErrorCode(left) == ZSTD_error_memory_allocation) throw std::bad_alloc();
    if (ZSTD_getErrorCode(left) == ZSTD_error_frameParameter_windowTooLarge) {
      throw WindowTooLarge();
    }
    if (ZSTD_isError(left) != 0) throw CodecError(ZSTD_getErrorName(left));
    in.remove_prefix(from.pos);
    out = out.subspan(to.pos);
    return left == 0 && (finish || compressor_ == nullptr);
  }

 private:
  ZSTD_CCtx* compressor_;
  ZSTD_DCtx* decompressor_;
};

std::unique_ptr<Codec> make_codec(Compression compression, bool compress) {
  if (compression == Compression::gzip) return std::make_unique<Gzip>(compress);
  if (compression == Compression::bzip2) return std::make_unique<Bzip2>(compress);
  if (compression == Compression::xz) return std::make_unique<Xz>(compress);
  return std::make_unique<Zstd>(compress);
}

std::string last_extension(std::string_view path) {
  const std::size_t dot = path.find_last_of("./");
  if (dot == std::string_view::npos || path[dot] == '/') return {};
  return lower_case(path.substr(dot + 1));
}

}  // namespace

std::string_view compression_name(Compression compression) {
  constexpr std::array<std::string_view, 4> kNames{"gzip", "bzip2", "xz", "zstd"};
  return kNames.at(static_cast<std::size_t>(compression));
}

std::optional<Compression> compression_of_content(std::string_view head) {
  if (head.starts_with("\x1F\x8B")) return Compression::gzip;
  if (head.starts_with("\xFD\x37zXZ")) return Compression::xz;
  if (head.size() < 4) return std::nullopt;
  const bool skippable_frame = (head[0] & 0xF0) == 0x50 && head.substr(1, 3) == "\x2A\x4D\x18";
  if (head.starts_with("\x28\xB5\x2F\xFD") || skippable_frame) return Compression::zstd;
  // "BZh9" could begin a name, so look at the block marker too, or at what there is of it.
  const std::string_view marker = head.substr(4, 6);
  const bool marked = "1AY&SY"sv.starts_with(marker) || "\x17rE8P\x90"sv.starts_with(marker);
  if (head.starts_with("BZh") && is_digit(head[3]) && marked) return Compression::bzip2;
  return std::nullopt;
}

std::optional<Compression> compression_of_path(std::string_view path) {
  const std::string extension = last_extension(path);
  if (extension == "gz") return Compression::gzip;
  if (extension == "bz2") return Compression::bzip2;
  if (extension == "xz") return Compression::xz;
  if (extension == "zst" || extension == "zstd") return Compression::zstd;
  return std::nullopt;
}

std::string content_extension(std::string_view path) {
  return last_extension(compression_of_path(path) ? path.substr(0, path.rfind('.')) : path);
}

std::unique_ptr<Codec> make_compressor(Compression compression) {
  return make_codec(compression, true);
}

std::unique_ptr<Codec> make_decompressor(Compression compression) {
  return make_codec(compression, false);
}

}  // namespace isthmus::io::detail
