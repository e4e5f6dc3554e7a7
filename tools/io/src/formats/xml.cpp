#include "formats/xml.hpp"

#include "limits.hpp"

namespace isthmus::io::detail {

std::optional<std::string_view> XmlTag::operator[](std::string_view attribute) const {
  for (const XML_Char** at = attributes; *at != nullptr; at += 2) {
    if (attribute == at[0]) return at[1];
  }
  return std::nullopt;
}

// An exception must not cross expat's frames.
template <auto kHandler, class... Arguments>
void XmlReader::relay(void* data, Arguments... arguments) {
  auto& reader = *static_cast<XmlReader*>(data);
  if (reader.failure_) return;
  try {
    (reader.*kHandler)(arguments...);
  } catch (...) {
    reader.failure_ = std::current_exception();
    XML_StopParser(reader.parser_.get(), XML_FALSE);
  }
}

XmlReader::XmlReader(Reading& reading, Format format)
    : reading_(reading),
      format_(format_info(format)),
      parser_(XML_ParserCreate("UTF-8"), XML_ParserFree) {
  if (!parser_) throw std::bad_alloc();
  XML_Parser parser = parser_.get();
  XML_SetUserData(parser, this);
  XML_SetElementHandler(parser, relay<&XmlReader::start_element>, relay<&XmlReader::end_element>);
  XML_SetCharacterDataHandler(parser, relay<&XmlReader::add_text>);
  XML_SetEntityDeclHandler(parser, relay<&XmlReader::declare_entity>);
  XML_SetSkippedEntityHandler(parser, relay<&XmlReader::skip_entity>);
  XML_SetStartDoctypeDeclHandler(parser, relay<&XmlReader::start_doctype>);
}

void XmlReader::parse(Source& source) {
  skip_preamble(source);
  std::uint64_t fed = 0;
  std::uint64_t parsed = 0;
  for (std::size_t block = std::size_t{64} << 10;;) {
    auto* buffer = static_cast<char*>(XML_GetBuffer(parser_.get(), static_cast<int>(block)));
    if (buffer == nullptr) throw std::bad_alloc();
    const std::size_t size = source.read({buffer, block});
    const bool last = size < block;
    if (XML_ParseBuffer(parser_.get(), static_cast<int>(size), last ? 1 : 0) != XML_STATUS_OK) {
      refuse_syntax();
    }
    if (last) break;
    fed += size;
    parsed = std::max<XML_Index>(XML_GetCurrentByteIndex(parser_.get()), parsed);
    if (fed - parsed > kLongestLine) {
      reading_.fail(line(), "a tag is longer than the limit of {} MiB", kLongestLine >> 20);
    }
    block = std::size_t{1} << 20;
  }
}

std::uint64_t XmlReader::line() const {
  return skipped_lines_ + XML_GetCurrentLineNumber(parser_.get());
}

std::string_view XmlReader::required(const XmlTag& tag, std::string_view attribute) const {
  const auto value = tag[attribute];
  if (!value) reading_.fail(line(), "<{}> lacks its {} attribute", tag.name, attribute);
  return *value;
}

// XML allows nothing before its declaration, but editors put blank lines there.
void XmlReader::skip_preamble(Source& source) {
  for (auto next = source.peek(2); !next.empty() && is_space(next[0]); next = source.peek(2)) {
    if (is_line_end(next[0]) && next != "\r\n") ++skipped_lines_;
    source.skip(1);
  }
}

void XmlReader::refuse_syntax() const {
  if (failure_) std::rethrow_exception(failure_);
  const XML_Error error = XML_GetErrorCode(parser_.get());
  if (error == XML_ERROR_NO_MEMORY) throw std::bad_alloc();
  if (error == XML_ERROR_NO_ELEMENTS || error == XML_ERROR_UNCLOSED_TOKEN) {
    reading_.fail(line(), "the XML is truncated: it ends before </{}>", format_.name);
  }
  const Note hint =
      reading_.compose("; look for a bare & or <, or for text that needs {}", option("encoding"));
  reading_.fail(line(), "bad XML in column {}: {}{}", XML_GetCurrentColumnNumber(parser_.get()) + 1,
                XML_ErrorString(error), error == XML_ERROR_INVALID_TOKEN ? hint.text : "");
}

// Not left to expat, which would refuse the many files that use a prefix without declaring it.
void XmlReader::bind_prefixes(const XML_Char** attributes) {
  for (; *attributes != nullptr; attributes += 2) {
    if (**attributes != 'x') continue;
    const std::string_view name = attributes[0];
    if (name != "xmlns" && !name.starts_with("xmlns:")) continue;
    const std::string prefix(name == "xmlns" ? "" : name.substr(name.find(':') + 1));
    const auto binding = bindings_.try_emplace(prefix).first;
    binding->second.emplace_back(attributes[1]);
    bound_.emplace_back(depth_, binding);
  }
}

// A prefix that is not declared stands for itself.
std::string_view XmlReader::namespace_of(std::string_view prefix) const {
  const auto binding = bindings_.find(prefix);
  return binding != bindings_.end() ? binding->second.back() : prefix;
}

void XmlReader::start_element(const XML_Char* name, const XML_Char** attributes) {
  if (++depth_ > kDeepestNesting) {
    reading_.fail(line(), "elements nest deeper than the limit of {}", kDeepestNesting);
  }
  bind_prefixes(attributes);
  const std::string_view whole = name;
  const std::size_t colon = whole.find(':');
  const std::string_view space =
      namespace_of(whole.substr(0, colon == std::string_view::npos ? 0 : colon));
  XmlTag tag{.name = lower_case(whole.substr(colon + 1)), .attributes = attributes};
  if (depth_ > 1) {
    tag.foreign = !space.empty() && space != root_namespace_ &&
                  !space.starts_with("http://graphml.graphdrawing.org/xmlns");
    return on_start(tag);
  }
  root_namespace_ = space;
  const std::string file = shell_word(reading_.path());
  if (tag.name == "osm")
    reading_.fail(
        0, "this is an OpenStreetMap file; convert it with: osmium export {} -o lines.geojson",
        file);
  if (is_one_of(tag.name, {"kml", "featurecollection"})) {
    reading_.fail(
        0, "this is a map in KML or GML; convert it with: ogr2ogr -f GeoJSON lines.geojson {}",
        file);
  }
  if (tag.name != format_.name) {
    reading_.fail(line(), "this is XML with the root {}, not {}; export GraphML, GEXF or CSV",
                  shown(tag.name), format_.title);
  }
}

void XmlReader::end_element(const XML_Char*) {
  const bool kept = depth_ == text_depth_;
  if (kept) text_depth_ = 0;
  if (depth_ > 1) on_end(kept ? trim(text_) : std::string_view());
  for (; !bound_.empty() && bound_.back().first == depth_; bound_.pop_back()) {
    const auto binding = bound_.back().second;
    binding->second.pop_back();
    if (binding->second.empty()) bindings_.erase(binding);
  }
  --depth_;
}

void XmlReader::keep_text() {
  text_depth_ = depth_;
  text_.clear();
}

void XmlReader::add_text(const XML_Char* text, int length) {
  if (depth_ == text_depth_ && text_.size() <= kLongestLine) text_.append(text, length);
}

void XmlReader::declare_entity(const XML_Char* name, int, const XML_Char* value, int,
                               const XML_Char*, const XML_Char*, const XML_Char*, const XML_Char*) {
  if (value == nullptr) reading_.fail(line(), "the external entity {} is not read", shown(name));
  entities_.intern(name);
}

void XmlReader::skip_entity(const XML_Char* name, int) {
  if (depth_ != 0 && depth_ == text_depth_ && !reading_.options().label.empty())
    refuse_entity(name);
}

void XmlReader::start_doctype(const XML_Char*, const XML_Char* system_id, const XML_Char*,
                              int has_subset) {
  has_dtd_ = system_id != nullptr || has_subset != 0;
}

// Where a DTD that it does not read might define an entity, expat drops it from an attribute
// without a word, which could make two ids one.
void XmlReader::check_references() {
  if (!has_dtd_) return;
  markup_.clear();
  XML_SetDefaultHandlerExpand(parser_.get(), relay<&XmlReader::add_markup>);
  XML_DefaultCurrent(parser_.get());
  XML_SetDefaultHandlerExpand(parser_.get(), nullptr);
  for (auto at = markup_.find('&'); at != std::string::npos; at = markup_.find('&', at + 1)) {
    const auto name = std::string_view(markup_).substr(at + 1, markup_.find(';', at) - at - 1);
    const bool built_in =
        name.starts_with('#') || is_one_of(name, {"amp", "lt", "gt", "quot", "apos"});
    if (!built_in && !entities_.contains(name)) refuse_entity(name);
  }
}

void XmlReader::add_markup(const XML_Char* text, int length) { markup_.append(text, length); }

void XmlReader::refuse_entity(std::string_view name) const {
  reading_.fail(line(), "the entity {} is not defined in this file", shown(name));
}

}  // namespace isthmus::io::detail
