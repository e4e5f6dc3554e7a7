#include "bytes/compression.hpp"

#define ZLIB_CONST
#include <bzlib.h>
#include <lzma.h>
#include <zlib.h>
#include <zstd.h>
#include <zstd_errors.h>

#ifdef ISTHMUS_HAS_ISAL
#include <dlfcn.h>
#include <isa-l/igzip_lib.h>
#endif

namespace isthmus::io::detail {
namespace {

using namespace std::string_view_literals;

[[noreturn]] void refuse_damage(std::string_view cause = "a block fails its check") {
  throw CodecError(fmt::format("is damaged: {}", cause));
}

[[noreturn]] void refuse_window() {
  throw CodecError(fmt::format("needs a window over the limit of {} MiB; unpack it first",
                               1 << (kDecompressionWindowBits - 20)));
}

// zlib, ISA-L, bzip2 and xz name the fields of their streams alike.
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

#ifdef ISTHMUS_HAS_ISAL
// ISA-L is loaded at run time, so that programs that link this static library need not name it, and
// run where it is missing.
struct Isal {
  void* library = dlopen("libisal.so.2", RTLD_NOW | RTLD_LOCAL);
  void* find(const char* name) const { return library != nullptr ? dlsym(library, name) : nullptr; }
  decltype(&isal_inflate_init) init = reinterpret_cast<decltype(init)>(find("isal_inflate_init"));
  decltype(&isal_inflate) inflate = reinterpret_cast<decltype(inflate)>(find("isal_inflate"));
};

// Inflates what follows a gzip header, and checks the trailer.
class IsalInflater final : public Codec {
 public:
  explicit IsalInflater(const Isal& isal) : isal_(isal) {
    isal_.init(&state_);
    state_.crc_flag = ISAL_GZIP_NO_HDR_VER;
  }

  bool step(std::string_view& in, std::span<char>& out, bool) override {
    return run_stream(state_, in, out, [&] {
      // After a fault, its counts of bytes mean nothing.
      const int status = isal_.inflate(&state_);
      if (status == ISAL_INCORRECT_CHECKSUM) refuse_damage("incorrect data check");
      if (status != ISAL_DECOMP_OK || state_.avail_in > in.size())
        refuse_damage("a block is not valid");
      return state_.block_state == ISAL_BLOCK_FINISH;
    });
  }

 private:
  const Isal& isal_;
  struct inflate_state state_;
};
#endif

class Gzip final : public Codec {
 public:
  explicit Gzip(bool compress) : compress_(compress) {
#ifdef ISTHMUS_HAS_ISAL
    static const Isal kIsal;
    if (!compress && kIsal.init && kIsal.inflate) body_ = std::make_unique<IsalInflater>(kIsal);
#endif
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
    refuse_damage(stream_.msg != nullptr ? stream_.msg : zError(status));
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
    if (status < 0) refuse_damage();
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
    if (status == LZMA_MEMLIMIT_ERROR) refuse_window();
    refuse_damage();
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
    if (ZSTD_getErrorCode(left) == ZSTD_error_frameParameter_windowTooLarge) refuse_window();
    if (ZSTD_isError(left) != 0) refuse_damage(ZSTD_getErrorName(left));
    in.remove_prefix(from.pos);
    out = out.subspan(to.pos);
    return left == 0 && (finish || compressor_ == nullptr);
  }

 private:
  ZSTD_CCtx* compressor_;
  ZSTD_DCtx* decompressor_;
};

template <class Kind>
std::unique_ptr<Codec> make_codec(bool compress) {
  return std::make_unique<Kind>(compress);
}

constexpr Compression kGzip{"gzip", "gz", make_codec<Gzip>};
constexpr Compression kBzip2{"bzip2", "bz2", make_codec<Bzip2>};
constexpr Compression kXz{"xz", "xz", make_codec<Xz>};
constexpr Compression kZstd{"zstd", "zst|zstd", make_codec<Zstd>};

std::string last_extension(std::string_view path) {
  const std::size_t dot = path.find_last_of("./");
  if (dot == std::string_view::npos || path[dot] == '/') return {};
  return lower_case(path.substr(dot + 1));
}

}  // namespace

const Compression* compression_of_content(std::string_view head) {
  if (head.starts_with("\x1F\x8B")) return &kGzip;
  if (head.starts_with("\xFD\x37zXZ")) return &kXz;
  if (head.size() < 4) return nullptr;
  const bool skippable_frame = (head[0] & 0xF0) == 0x50 && head.substr(1, 3) == "\x2A\x4D\x18";
  if (head.starts_with("\x28\xB5\x2F\xFD") || skippable_frame) return &kZstd;
  // "BZh9" could begin a name, so look at the block marker too, or at what there is of it.
  const std::string_view marker = head.substr(4, 6);
  const bool marked = "1AY&SY"sv.starts_with(marker) || "\x17rE8P\x90"sv.starts_with(marker);
  return head.starts_with("BZh") && is_digit(head[3]) && marked ? &kBzip2 : nullptr;
}

const Compression* compression_of_path(std::string_view path) {
  for (const Compression* compression : {&kGzip, &kBzip2, &kXz, &kZstd}) {
    if (is_among(last_extension(path), compression->extensions)) return compression;
  }
  return nullptr;
}

std::string content_extension(std::string_view path) {
  return last_extension(compression_of_path(path) ? path.substr(0, path.rfind('.')) : path);
}

}  // namespace isthmus::io::detail
