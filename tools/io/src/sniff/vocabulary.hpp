// The words that the readers know. Lists are in lower case, between bars.
#pragma once

#include <array>
#include <utility>

#include "sniff/words.hpp"

namespace isthmus::io::detail {

// The best first.
inline constexpr std::size_t kCertainStems = 8;
inline constexpr std::array<std::array<std::string_view, 2>, 22> kStems{{
    {"source", "target"},
    {"from", "to"},
    {"src", "dst"},
    {"src", "dest"},
    {"src", "tgt"},
    {"source", "destination"},
    {"source", "dest"},
    {"origin", "destination"},
    {"origin", "dest"},
    {"source", "sink"},
    {"start", "end"},
    {"tail", "head"},
    {"parent", "child"},
    {"sender", "receiver"},
    {"sender", "recipient"},
    {"init", "term"},
    {"u", "v"},
    {"i", "j"},
    {"f", "t"},
    {"0", "1"},
    {"1", "2"},
    {"a", "b"},
}};
inline constexpr std::size_t kStandAloneStems = 18;  // the others need a noun, as in "node1"

// What may stand before or after a stem, the best first.
inline constexpr std::array<std::string_view, 10> kNouns{
    "", "id", "node", "nodeid", "vertex", "vertexid", "bus", "name", "nodename", "label"};

// Besides the stems, what may tell the two headings of a pair apart.
inline constexpr std::array<std::array<std::string_view, 2>, 24> kOtherParts{{
    {"a", "z"},          {"x", "y"},        {"s", "t"},
    {"o", "d"},          {"left", "right"}, {"first", "second"},
    {"one", "two"},      {"in", "out"},     {"up", "down"},
    {"hv", "lv"},        {"begin", "end"},  {"start", "stop"},
    {"orig", "dest"},    {"dep", "arr"},    {"departure", "arrival"},
    {"local", "remote"}, {"pre", "post"},   {"von", "nach"},
    {"fr", "to"},        {"src", "trg"},    {"er", "ee"},
    {"or", "ee"},        {"er", "ed"},      {"ing", "ed"},
}};
inline constexpr std::array<std::string_view, 9> kRelatives{
    "parent",   "manager",     "reportsto", "supervisor", "next",
    "previous", "predecessor", "upstream",  "downstream"};

inline constexpr std::string_view kIndexWords =
    "id|index|idx|no|nr|num|number|row|rowid|uuid|fid|oid|objectid|eid|edgeid|linkid|pk|seq";
inline constexpr std::string_view kRecordWords =
    "edge|link|arc|line|cable|pipe|branch|circuit|segment|connection|interaction|relationship|"
    "record|order|purchase|transaction|event|message|call|trip|flight";
inline constexpr std::string_view kMeasureWords =
    "weight|w|wt|length|len|distance|dist|km|miles|cost|price|amount|value|score|rating|stars|"
    "grade|"
    "count|quantity|qty|total|frequency|capacity|bandwidth|speed|flow|voltage|kv|diameter|width|"
    "latency|delay|duration|time|timestamp|date|year|month|age|lat|latitude|lon|lng|longitude|pos|"
    "coord|type|kind|category|class|status|sign|strand|color|colour|layer|relation|predicate|"
    "comment|note|notes|remark|description|port|interface|key";
inline constexpr std::string_view kThingWords =
    "node|vertex|source|target|from|to|src|dst|origin|destination|bus|site|station|stop|city|town|"
    "airport|country|host|router|device|switch|ip|user|person|friend|follower|member|group|author|"
    "paper|actor|movie|film|character|customer|client|supplier|item|product|company|employee|"
    "manager|student|course|gene|protein|drug|disease|word|tag|page|url|package|dependency|"
    "subject|object|account|entity|ego|alter|neighbor|neighbour|col|column|var";

inline constexpr std::string_view kYes = "1|true|yes|t|y|1.0|ja|wahr";
inline constexpr std::string_view kNo = "0|false|no|f|n|0.0|nein|falsch";
inline constexpr std::string_view kWorking =
    "active|in service|in_service|in-service|inservice|up|on|ok|operational|operating|enabled|live|"
    "online|connected|existing|in use|built|energized|energised|available|working";
inline constexpr std::string_view kIdle =
    "inactive|out of service|out_of_service|out-of-service|outofservice|not in service|down|off|"
    "offline|disabled|disconnected|retired|decommissioned|abandoned|disused|removed|deleted|"
    "planned|"
    "proposed|under construction|under_construction|failed|faulty|broken|maintenance";
// Open means off for a switch, and on for a pipe.
inline constexpr std::string_view kSwitchWords =
    "open|opened|closed|on|off|up|down|in|out|nc|enabled|disabled|active|inactive|oui|non|si|ein|"
    "aus";
inline constexpr std::string_view kBothWays =
    "undirected|mutual|bidirectional|bidirected|both|two-way|two_way|two way|twoway|<->|<=>";
inline constexpr std::string_view kOneWay =
    "directed|one-way|one_way|one way|oneway|unidirectional|forward|->|=>";

inline constexpr std::string_view kOtherWay = "-1|reverse|reversed|backward|<-|<=";

// Each is tried on the whole heading without its spaces, and on each of its words.
inline constexpr std::array<std::pair<Asks, std::string_view>, 8> kQuestions{{
    {Asks::out_of_service,
     "outofservice|outserv|outage|inactive|disabled|disconnected|retired|decommissioned|abandoned|"
     "removed|deleted|planned|underconstruction|failed|broken|closed|offline|isdown"},
    {Asks::in_service,
     "inservice|inserv|status|active|enabled|operational|inoperation|inuse|online|connected|"
     "energized|available|isup"},
    {Asks::condition,
     "state|condition|stage|lifecycle|service|switch|breaker|valve|open|zustand|schalter"},
    {Asks::how_many,
     "parallel|circuits|multiplicity|cables|numlines|nlines|numlinks|nlinks|count|double|doubled|"
     "duplicated|redundant|redundancy|tracks"},
    {Asks::two_way,
     "undirected|bidirectional|bidirected|bidir|twoway|bothways|mutual|reciprocal|symmetric|"
     "reversible"},
    {Asks::one_way, "directed|oneway|unidirectional"},
    {Asks::direction, "direction|directionality"},
    {Asks::type, "type"},
}};

inline constexpr std::string_view kThirdEndWords = "tertiary|third|via|middle";
// What a second row of the header says under an end.
inline constexpr std::string_view kTypeWords = "string|str|text|varchar|int|integer|name|id|code";

// Each x with its y, the longest first. All but the last two are degrees.
inline constexpr std::array<std::array<std::string_view, 2>, 6> kAxes{{{"longitude", "latitude"},
                                                                       {"long", "lat"},
                                                                       {"lon", "lat"},
                                                                       {"lng", "lat"},
                                                                       {"easting", "northing"},
                                                                       {"x", "y"}}};

}  // namespace isthmus::io::detail
