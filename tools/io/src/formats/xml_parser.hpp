#pragma once

#include "bytes/source.hpp"

namespace isthmus::io::detail {

/// A start tag.
struct XmlTag {
  std::string name;  ///< In lower case, without its prefix.
  std::uint64_t line;
  const char** attributes;
  bool is_foreign = false;       ///< Of another namespace than the format's.
  std::string_view lost_entity;  ///< One in its attributes that is not defined, and was dropped.
  /// If this is set, it gets the element's own text at the end tag.
  std::function<void(std::string_view)> on_text;

  [[nodiscard]] std::optional<std::string_view> operator[](std::string_view attribute) const {
    for (const char** at = attributes; *at != nullptr; at += 2) {
      if (attribute[0] == **at && attribute == at[0]) return at[1];
    }
    return std::nullopt;
  }
};

/// Streams the elements inside a root that is called like the format. Keeps within the limits, and
/// reads no other file.
void parse_xml(Reading& reading, Source& source, const FormatInfo& format,
               FunctionRef<void(XmlTag&)> on_start, FunctionRef<void()> on_end);

}  // namespace isthmus::io::detail
