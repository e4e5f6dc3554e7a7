#include "formats/xml_parser.hpp"

#include <expat.h>

#include "names/name_table.hpp"

namespace isthmus::io::detail {
namespace {

class Expat {
 public:
  Expat(Reading& reading, const FormatInfo& format, FunctionRef<void(XmlTag&)> on_start,
        FunctionRef<void()> on_end)
      : reading_(reading), format_(format), on_start_(on_start), on_end_(on_end) {
    if (parser_ == nullptr) throw std::bad_alloc();
    XML_SetUserData(parser_, this);
    XML_SetElementHandler(parser_, relay<&Expat::start_element>, relay<&Expat::end_element>);
    XML_SetCharacterDataHandler(parser_, relay<&Expat::add_text>);
    XML_SetEntityDeclHandler(parser_, relay<&Expat::declare_entity>);
    XML_SetSkippedEntityHandler(parser_, relay<&Expat::skip_entity>);
    XML_SetStartDoctypeDeclHandler(parser_, relay<&Expat::start_doctype>);
  }
  Expat(const Expat&) = delete;
  ~Expat() { XML_ParserFree(parser_); }

  void parse(Source& source) {
    // XML allows nothing before its declaration, but editors put blank lines there.
    for (auto next = source.peek(2); !next.empty() && is_space(next[0]); next = source.peek(2)) {
      if (is_line_end(next[0]) && next != "\r\n") ++skipped_lines_;
      source.skip(1);
    }
    XML_Index fed = 0;
    XML_Index parsed = 0;
    for (int block = 64 << 10;; block = 1 << 20) {
      auto* buffer = static_cast<char*>(XML_GetBuffer(parser_, block));
      if (buffer == nullptr) throw std::bad_alloc();
      const auto size = static_cast<int>(source.read({buffer, buffer + block}));
      if (XML_ParseBuffer(parser_, size, size < block ? 1 : 0) != XML_STATUS_OK) refuse_syntax();
      if (size < block) return;
      fed += size;
      parsed = std::max(XML_GetCurrentByteIndex(parser_), parsed);
      if (fed - parsed > XML_Index{kLongestLine})
        reading_.fail(line(), "a tag is longer than the limit of {} MiB", kLongestLine >> 20);
    }
  }

 private:
  // An exception must not cross expat's frames.
  template <auto kHandler, class... Arguments>
  static void relay(void* data, Arguments... arguments) {
    auto& self = *static_cast<Expat*>(data);
    try {
      if (!self.failure_) (self.*kHandler)(arguments...);
    } catch (...) {
      self.failure_ = std::current_exception();
      XML_StopParser(self.parser_, XML_FALSE);
    }
  }

  [[nodiscard]] std::uint64_t line() const {
    return skipped_lines_ + XML_GetCurrentLineNumber(parser_);
  }

  [[noreturn]] void refuse_syntax() const {
    if (failure_) std::rethrow_exception(failure_);
    const XML_Error error = XML_GetErrorCode(parser_);
    if (error == XML_ERROR_NO_MEMORY) throw std::bad_alloc();
    if (error == XML_ERROR_NO_ELEMENTS || error == XML_ERROR_UNCLOSED_TOKEN)
      reading_.fail(line(), "the XML is truncated: it ends before </{}>", format_.name);
    const Note hint =
        reading_.compose("; look for a bare & or <, or for text that needs {}", option("encoding"));
    reading_.fail(line(), "bad XML in column {}: {}{}", XML_GetCurrentColumnNumber(parser_) + 1,
                  XML_ErrorString(error), error == XML_ERROR_INVALID_TOKEN ? hint.text : "");
  }

  // Not left to expat, which would refuse the many files that use a prefix without declaring it.
  // Such a prefix stands for itself.
  std::string_view namespace_of(std::string_view prefix, const char** attributes) {
    for (; *attributes != nullptr; attributes += 2) {
      std::string_view name = **attributes == 'x' ? *attributes : "";
      if (!take_prefix(name, "xmlns") || !(name.empty() || take_prefix(name, ":"))) continue;
      std::string& space = namespaces_.try_emplace(std::string(name), name).first->second;
      shadowed_.push_back({depth_, &space, std::exchange(space, attributes[1])});
    }
    const auto found = namespaces_.find(prefix);
    return found != namespaces_.end() ? found->second : prefix;
  }

  void start_element(const char* full_name, const char** attributes) {
    if (++depth_ > kDeepestNesting)
      reading_.fail(line(), "elements nest deeper than the limit of {}", kDeepestNesting);
    const std::string_view name = full_name;
    const std::size_t colon = name.find(':');
    const auto space = namespace_of(name.substr(0, colon == name.npos ? 0 : colon), attributes);
    XmlTag tag{lower_case(name.substr(colon + 1)), line(), attributes};
    if (depth_ == 1) {
      root_namespace_ = space;
      return check_root(tag.name);
    }
    tag.is_foreign = !space.empty() && space != root_namespace_ &&
                     !space.starts_with("http://graphml.graphdrawing.org/xmlns");
    if (has_dtd_) tag.lost_entity = lost_entity();
    on_start_(tag);
    if (!tag.on_text) return;
    on_text_ = std::move(tag.on_text);
    text_depth_ = depth_;
    text_.clear();
  }

  void check_root(std::string_view name) const {
    if (name == "osm") refuse_file(reading_, "an OpenStreetMap file", kByOsmium);
    if (is_among(name, "kml|featurecollection"))
      refuse_file(reading_, "a map in KML or GML", kByOgr);
    if (name == format_.name) return;
    reading_.fail(line(), "this is XML with the root {}, not {}; export GraphML, GEXF or CSV",
                  shown(name), format_.title);
  }

  void end_element(const char*) {
    if (depth_ == text_depth_) {
      text_depth_ = 0;
      on_text_(trim(text_));
    }
    if (depth_ > 1) on_end_();
    for (; !shadowed_.empty() && shadowed_.back().depth == depth_; shadowed_.pop_back())
      *shadowed_.back().space = std::move(shadowed_.back().outer);
    --depth_;
  }

  void add_text(const char* text, int length) {
    if (depth_ == text_depth_ && text_.size() <= kLongestLine) text_.append(text, length);
  }

  void declare_entity(const char* name, int, const char* value, int, const char*, const char*,
                      const char*, const char*) {
    if (value == nullptr) reading_.fail(line(), "the external entity {} is not read", shown(name));
    entities_.intern(name);
  }

  void skip_entity(const char* name, int) {
    if (depth_ != 0 && depth_ == text_depth_ && !reading_.options().label.empty())
      reading_.fail(line(), "the entity {} is not defined in this file", shown(name));
  }

  void start_doctype(const char*, const char* system_id, const char*, int has_subset) {
    has_dtd_ = system_id != nullptr || has_subset != 0;
  }

  // Where a DTD that it does not read might define an entity, expat drops it from an attribute
  // without a word, which could make two ids one.
  std::string_view lost_entity() {
    markup_.clear();
    XML_SetDefaultHandlerExpand(parser_, relay<&Expat::add_markup>);
    XML_DefaultCurrent(parser_);
    XML_SetDefaultHandlerExpand(parser_, nullptr);
    for (auto at = markup_.find('&'); at != std::string::npos; at = markup_.find('&', at + 1)) {
      const auto name = std::string_view(markup_).substr(at + 1, markup_.find(';', at) - at - 1);
      const bool built_in =
          name.starts_with('#') || is_one_of(name, {"amp", "lt", "gt", "quot", "apos"});
      if (!built_in && !entities_.contains(name)) return name;
    }
    return {};
  }

  void add_markup(const char* text, int length) { markup_.append(text, length); }

  // What a prefix stood for outside the element at `depth`.
  struct Shadowed {
    std::size_t depth;
    std::string* space;
    std::string outer;
  };

  Reading& reading_;
  const FormatInfo& format_;
  FunctionRef<void(XmlTag&)> on_start_;
  FunctionRef<void()> on_end_;
  std::exception_ptr failure_;
  std::uint64_t skipped_lines_ = reading_.options().skip_lines;
  std::size_t depth_ = 0;
  std::map<std::string, std::string, std::less<>> namespaces_;  // by prefix
  std::vector<Shadowed> shadowed_;
  std::string root_namespace_;
  bool has_dtd_ = false;
  NameTable entities_;
  std::string markup_;
  std::size_t text_depth_ = 0;  // of the element whose text is kept
  std::string text_;
  std::function<void(std::string_view)> on_text_;
  XML_Parser parser_ = XML_ParserCreate("UTF-8");
};

}  // namespace

void parse_xml(Reading& reading, Source& source, const FormatInfo& format,
               FunctionRef<void(XmlTag&)> on_start, FunctionRef<void()> on_end) {
  Expat(reading, format, on_start, on_end).parse(source);
}

}  // namespace isthmus::io::detail
