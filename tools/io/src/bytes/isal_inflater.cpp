// ISA-L is loaded at run time, so that programs that link this static library need not name it, and
// run where it is missing.
#include "bytes/compression.hpp"

#ifndef ISTHMUS_HAS_ISAL

namespace isthmus::io::detail {

std::unique_ptr<Codec> make_isal_inflater() { return nullptr; }

}  // namespace isthmus::io::detail

#else

#include <dlfcn.h>
#include <isa-l/igzip_lib.h>

namespace isthmus::io::detail {
namespace {

struct IsalFunctions {
  decltype(&isal_inflate_init) init = nullptr;
  decltype(&isal_inflate) inflate = nullptr;
};

IsalFunctions load_isal() {
  void* const library = dlopen("libisal.so.2", RTLD_NOW | RTLD_LOCAL);
  if (library == nullptr) return {};
  return {reinterpret_cast<decltype(&isal_inflate_init)>(dlsym(library, "isal_inflate_init")),
          reinterpret_cast<decltype(&isal_inflate)>(dlsym(library, "isal_inflate"))};
}

class IsalInflater final : public Codec {
 public:
  explicit IsalInflater(const IsalFunctions& isal) : isal_(isal) {
    isal_.init(&state_);
    state_.crc_flag = ISAL_GZIP_NO_HDR_VER;
  }

  bool step(std::string_view& in, std::span<char>& out, bool) override {
    state_.next_in = reinterpret_cast<std::uint8_t*>(const_cast<char*>(in.data()));
    state_.avail_in = static_cast<std::uint32_t>(in.size());
    state_.next_out = reinterpret_cast<std::uint8_t*>(out.data());
    state_.avail_out = static_cast<std::uint32_t>(out.size());
    const int status = isal_.inflate(&state_);
    if (status == ISAL_INCORRECT_CHECKSUM) throw CodecError("incorrect data check");
    if (status != ISAL_DECOMP_OK) throw CodecError("a block is not valid");
    in.remove_prefix(in.size() - state_.avail_in);
    out = out.last(state_.avail_out);
    return state_.block_state == ISAL_BLOCK_FINISH;
  }

 private:
  const IsalFunctions& isal_;
  struct inflate_state state_;
};

}  // namespace

std::unique_ptr<Codec> make_isal_inflater() {
  static const IsalFunctions kIsal = load_isal();
  if (kIsal.init == nullptr || kIsal.inflate == nullptr) return nullptr;
  return std::make_unique<IsalInflater>(kIsal);
}

}  // namespace isthmus::io::detail

#endif
