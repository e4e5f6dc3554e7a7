#pragma once

#include <expat.h>
#include <exception>

#include "formats/nodes.hpp"

namespace isthmus::io::detail {

/// A start tag.
struct XmlTag {
  std::string name;      ///< In lower case, without its prefix.
  bool foreign = false;  ///< Of another namespace than the format's.
  const XML_Char** attributes = nullptr;

  [[nodiscard]] std::optional<std::string_view> operator[](std::string_view attribute) const;
};

/// Streams a document to the class that derives from it, within the limits, and reads no other
/// file.
class XmlReader {
 public:
  XmlReader(const XmlReader&) = delete;
  XmlReader& operator=(const XmlReader&) = delete;
  virtual ~XmlReader() = default;

 protected:
  /// The root element is called like the format.
  XmlReader(Reading& reading, Format format);

  void parse(Source& source);
  [[nodiscard]] Reading& reading() const { return reading_; }
  [[nodiscard]] std::uint64_t line() const;

  [[nodiscard]] std::string_view required(const XmlTag& tag, std::string_view attribute) const;
  /// Refuses the current tag if its attributes lost an entity that is not defined.
  void check_references();
  /// Gathers the current element's own text for on_end().
  void keep_text();

 private:
  /// For each element inside the root.
  virtual void on_start(const XmlTag& tag) = 0;
  virtual void on_end(std::string_view kept_text) = 0;

  template <auto kHandler, class... Arguments>
  static void relay(void* data, Arguments... arguments);

  void skip_preamble(Source& source);
  [[noreturn]] void refuse_syntax() const;
  [[noreturn]] void refuse_entity(std::string_view name) const;
  void bind_prefixes(const XML_Char** attributes);
  [[nodiscard]] std::string_view namespace_of(std::string_view prefix) const;

  void start_element(const XML_Char* name, const XML_Char** attributes);
  void end_element(const XML_Char* name);
  void add_text(const XML_Char* text, int length);
  void add_markup(const XML_Char* text, int length);
  void declare_entity(const XML_Char* name, int, const XML_Char* value, int, const XML_Char*,
                      const XML_Char*, const XML_Char*, const XML_Char*);
  void skip_entity(const XML_Char* name, int);
  void start_doctype(const XML_Char*, const XML_Char* system_id, const XML_Char*, int has_subset);

  using Bindings = std::map<std::string, std::vector<std::string>, std::less<>>;

  Reading& reading_;
  const FormatInfo& format_;
  std::unique_ptr<XML_ParserStruct, void (*)(XML_Parser)> parser_;
  std::exception_ptr failure_;
  std::uint64_t skipped_lines_ = reading_.options().skip_lines;
  std::size_t depth_ = 0;
  Bindings bindings_;  // each prefix's namespaces, the innermost last
  std::vector<std::pair<std::size_t, Bindings::iterator>> bound_;  // with their elements' depths
  std::string root_namespace_;
  bool has_dtd_ = false;
  NameTable entities_;
  std::size_t text_depth_ = 0;  // of the element whose text is kept
  std::string text_;
  std::string markup_;
};

}  // namespace isthmus::io::detail
