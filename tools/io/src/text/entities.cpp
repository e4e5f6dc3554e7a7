#include "text/text.hpp"

namespace isthmus::io::detail {
namespace {

// The letters and punctuation of HTML 4, in runs of consecutive characters. A dash has no name.
constexpr std::array<std::pair<char32_t, std::string_view>, 28> kEntityRuns{{
    {0x22, "quot"},
    {0x26, "amp"},
    {0x3C, "lt - gt"},
    {0xA0,
     "nbsp iexcl cent pound curren yen brvbar sect uml copy ordf laquo not shy reg macr deg "
     "plusmn sup2 sup3 acute micro para middot cedil sup1 ordm raquo frac14 frac12 frac34 "
     "iquest Agrave Aacute Acirc Atilde Auml Aring AElig Ccedil Egrave Eacute Ecirc Euml "
     "Igrave Iacute Icirc Iuml ETH Ntilde Ograve Oacute Ocirc Otilde Ouml times Oslash Ugrave "
     "Uacute Ucirc Uuml Yacute THORN szlig agrave aacute acirc atilde auml aring aelig ccedil "
     "egrave eacute ecirc euml igrave iacute icirc iuml eth ntilde ograve oacute ocirc otilde "
     "ouml divide oslash ugrave uacute ucirc uuml yacute thorn yuml"},
    {0x152, "OElig oelig"},
    {0x160, "Scaron scaron"},
    {0x178, "Yuml"},
    {0x192, "fnof"},
    {0x2C6, "circ"},
    {0x2DC, "tilde"},
    {0x391,
     "Alpha Beta Gamma Delta Epsilon Zeta Eta Theta Iota Kappa Lambda Mu Nu Xi Omicron Pi Rho "
     "- Sigma Tau Upsilon Phi Chi Psi Omega"},
    {0x3B1,
     "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi omicron pi rho "
     "sigmaf sigma tau upsilon phi chi psi omega"},
    {0x3D1, "thetasym upsih"},
    {0x3D6, "piv"},
    {0x2002, "ensp emsp"},
    {0x2009, "thinsp - - zwnj zwj lrm rlm"},
    {0x2013, "ndash mdash"},
    {0x2018, "lsquo rsquo sbquo - ldquo rdquo bdquo - dagger Dagger bull"},
    {0x2026, "hellip"},
    {0x2030, "permil - prime Prime"},
    {0x2039, "lsaquo rsaquo"},
    {0x203E, "oline"},
    {0x2044, "frasl"},
    {0x20AC, "euro"},
    {0x2111, "image"},
    {0x2118, "weierp"},
    {0x211C, "real"},
    {0x2122, "trade"},
}};

char32_t named_character(std::string_view name) {
  static const auto kCharacters = [] {
    std::map<std::string_view, char32_t> characters{{"apos", '\''}};
    for (auto [character, names] : kEntityRuns) {
      while (!names.empty()) characters.emplace(take_word(names), character++);
    }
    characters.erase("-");
    return characters;
  }();
  const auto found = kCharacters.find(name);
  return found != kCharacters.end() ? found->second : 0;
}

char32_t entity_character(std::string_view name) {
  if (!take_prefix(name, "#")) return named_character(name);
  const bool hexadecimal = take_prefix(name, "x") || take_prefix(name, "X");
  std::uint32_t code = 0;
  if (std::from_chars(name.begin(), name.end(), code, hexadecimal ? 16 : 10).ptr != name.end())
    return 0;
  return code > 0x10FFFF || (code >= 0xD800 && code <= 0xDFFF) ? 0 : code;
}

}  // namespace

std::string without_entities(std::string_view text) {
  constexpr std::size_t kLongestEntity = 12;
  if (!contains(text, '&')) return std::string(text);
  std::string plain;
  while (!text.empty()) {
    const std::size_t end = text[0] == '&' ? text.substr(0, kLongestEntity).find(';') : text.npos;
    const char32_t character = end != text.npos ? entity_character(text.substr(1, end - 1)) : 0;
    if (character != 0) {
      append_character(plain, character);
    } else {
      plain += text[0];
    }
    text.remove_prefix(character != 0 ? end + 1 : 1);
  }
  return plain;
}

}  // namespace isthmus::io::detail
