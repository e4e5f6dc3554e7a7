// The scores behind a table's reading, and the options that its messages suggest.
#include <sstream>

#include "cases.hpp"
#include "sniff/steps.hpp"

namespace isthmus::io::detail {
namespace {

// The interpretations of a text, the best first.
struct Sniffed {
  explicit Sniffed(std::string_view text, Format hint = Format::edge_list)
      : source(open_source(reading, text)),
        ranked(rank_interpretations(sample, {options, hint, kSeparators})) {}

  [[nodiscard]] double score(char separator) const {
    for (const Interpretation& table : ranked) {
      if (table.grid->separator == separator) return table.score;
    }
    return -1000;
  }

  ReadOptions options;
  Reading reading{"a", options};
  std::unique_ptr<Source> source;
  Sample sample{*source, 10'000, 100, 0};
  std::vector<Interpretation> ranked;
};

double score(std::string_view rows, EndpointColumns ends, const Texts& headings = {}) {
  const Sniffed sniffed(rows);
  const Grid& grid = sniffed.sample.grid(',');
  return score_ends({&grid, nullptr, headings, grid.rows}, ends).score;
}

TEST(Scores, OfEndsFollowTheirHeadings) {
  const auto named = [](const char* a, const char* b) {
    return score("1,a,b\n2,b,c\n3,c,a\n4,c,d\n", {1, 2}, {"", a, b});
  };
  const double plain = named("tank", "pump");
  EXPECT_NEAR(named("tank_a", "tank_b") - plain, kPairedNames, 1e-9);
  EXPECT_NEAR(named("u", "v") - plain, kKnownNames, 1e-9);
  EXPECT_NEAR(named("from", "to") - plain, kCertainNames + 2 * kThingHeading, 1e-9);
  EXPECT_NEAR(named("tank", "town") - plain, kThingHeading, 1e-9);
  EXPECT_NEAR(named("tank", "length") - plain, kMeasureHeading, 1e-9);
}

TEST(Scores, OfEndsFollowTheirCells) {
  // In each pair, the first has more of the one thing that speaks for two ends.
  for (const auto& [better, worse] : std::vector<std::pair<const char*, const char*>>{
           {"a,b\nb,c\na,c\n", "a,x\nb,y\na,y\n"},              // shared names
           {"70,900\n900,5\n70,5\n", "1,2\n2,3\n1,3\n"},        // not by chance
           {"N1,N5\nN1,N6\nN2,N6\n", "N1,M5\nN1,M6\nN2,M6\n"},  // one series
           {"a,x\nb,y\na,y\n", "a,1\nb,2\na,2\n"},              // one kind
           {"a,1\nb,2\na,2\n", "a,0.5\nb,1.5\na,1.5\n"},        // no measure
           {"7,x\n3,y\n7,y\n5,z\n", "1,x\n2,y\n3,y\n4,z\n"},    // no index
           {"a,b\nb,c\na,c\nc,b\n", "a,b\nb,c\na,c\nc,c\n"},    // no loops
           {"a,x\nb,y\na,y\nb,x\n", "a,x\nb,\na,\nb,\n"}}) {    // no gaps
    EXPECT_GT(score(better, {0, 1}), score(worse, {0, 1})) << better;
  }
  EXPECT_LT(score("a,a\nb,b\nc,c\n", {0, 1}), kCopies / 2);
}

TEST(Scores, OfEndsFollowTheirPlace) {
  const double first = score("a,b\nb,c\na,c\n", {0, 1});
  EXPECT_NEAR(first - score(".5,a,b\n.5,b,c\n.5,a,c\n", {1, 2}), kFirstTwo - kFirstAfterIndex,
              1e-9);
  EXPECT_NEAR(first - score("x,a,b\nx,b,c\ny,a,c\n", {1, 2}), kFirstTwo - kSideBySide, 1e-9);
  EXPECT_NEAR(first - score("a,x,b\nb,x,c\na,y,c\n", {0, 2}), kFirstTwo, 1e-9);
}

TEST(Scores, GiveTheConfidence) {
  const auto confidence = [](std::string_view text) {
    return Sniffed(text).ranked.at(0).confidence;
  };
  EXPECT_EQ(confidence("a,b,0.5\nb,c,1.5\nc,a,0.5\n"), Confidence::sure);
  EXPECT_EQ(confidence("7,a,b\n8,b,c\n9,c,a\n"), Confidence::likely);
  EXPECT_EQ(confidence("T1,ann,pen\nT2,ann,ink\nT3,bo,pen\nT4,bo,pad\n"), Confidence::unclear);
}

TEST(Scores, OfHeadersAreTheVotesOfTheirCells) {
  const auto evidence = [](std::string_view text) {
    const Sniffed sniffed(text);
    return header_evidence(sniffed.sample.grid(','), sniffed.sample.grid(',').rows.at(0));
  };
  EXPECT_GT(evidence("from,to\na,b\n"), kCertainHeadings);
  EXPECT_EQ(evidence("tank,pump\n1,2\n"), 2 * kTextAboveValues);
  EXPECT_EQ(evidence("tank_a,tank_b\n1,2\n"), 2 * kTextAboveValues + kPairedHeadings);
  EXPECT_EQ(evidence(",tank\n0,1\n"), kBlankAboveIndex + kTextAboveValues);
  EXPECT_EQ(evidence("a,b\nb,c\n"), kLikeData);
  EXPECT_EQ(evidence("5,6\n7,8\n"), 2 * kLikeData);
  EXPECT_EQ(evidence("N1,N2\nN3,N4\n"), 0);
}

TEST(Scores, OfSeparatorsFollowTheirRows) {
  const Sniffed people("Doe, J;Roe, R\nRoe, R;Poe, E\n");
  EXPECT_EQ(people.ranked.at(0).grid->separator, ';');
  EXPECT_GT(people.score(';'), people.score(',') + kClearSeparatorLead);
  const double plain = kSplitRows + kEvenRows + kEndsAlike;
  EXPECT_EQ(Sniffed("a b\nc d\n").score(' '), plain);
  EXPECT_EQ(Sniffed("1 2\n3 4\n").score(' '), plain + kNumericEnds);
  EXPECT_EQ(Sniffed("a b\nb a\n").score(' '), plain + kRecurringNames);
  EXPECT_EQ(Sniffed("from to\na b\n").score(' '), plain + kNamedColumns);
  EXPECT_EQ(Sniffed("(a b)\n(c d)\n").score(' '), plain + kTornEnds);
  EXPECT_EQ(Sniffed("a,b\nc,d\n", Format::csv).score(','), plain + kNotBlanks + kFileName);
}

TEST(Patterns, MatchWordByWord) {
  EXPECT_TRUE(begins_like(" P  edge 3\t2 more", "p ~ 9 9"));
  EXPECT_TRUE(begins_like("mpc.bus = [", "ppc[~|mpc.~ =~"));
  EXPECT_TRUE(begins_like("sym", "sym ~|$ $"));
  EXPECT_FALSE(begins_like("symmetric", "sym"));
  EXPECT_FALSE(begins_like("p edge 3", "p ~ 9 9"));
  EXPECT_FALSE(begins_like("1 2 $", "9 9 $"));
}

ReadOptions options_in(const std::string& advice) {
  ReadOptions options;
  std::istringstream words(advice);
  for (std::string flag, value; words >> flag;) {
    if (flag == "--header" || flag == "--no-header") options.header = flag == "--header";
    if (flag.ends_with("header") || !(words >> value)) continue;
    std::erase(value, '\'');
    const std::size_t mark = value.find_first_of(",!=");
    const std::pair<std::string, std::string> parts(value.substr(0, mark),
                                                    value.substr(value.find_last_of(",=") + 1));
    if (flag == "--columns") options.columns = parts;
    if (flag == "--where")
      (value[mark] == '!' ? options.where_not : options.where).push_back(parts);
    if (flag == "--format") options.format = format_named(value);
    if (flag == "--skip-lines") options.skip_lines = std::stoul(value);
    if (flag == "--repeats")
      options.repeats = value == "keep"   ? Repeats::keep
                        : value == "pair" ? Repeats::pair
                                          : Repeats::merge;
    if (flag == "--label") options.label = value;
    if (flag == "--count") options.count = value;
    if (flag == "--encoding") options.encoding = value;
    if (flag == "--snap") options.snap = std::stod(value);
  }
  return options;
}

TEST(Advice, GivesTheRightAnswerWhenFollowed) {
  struct Case {
    std::string_view content;
    std::string said;  // in a note or an error
    const char* sketch;
    const char* filled_in = "";  // where the user must choose the value
    std::string_view prepared = content;
  };
  const std::string_view kite = "1 2 3\n2 1 3\n3 1 2 4\n4 3\n";
  const std::string_view cables = "cable,from,to\nC1,p,a\nC2,a,p\nC3,a,b\n";
  const std::string_view unclear = "tag,p,q\nT1,ann,pen\nT2,ann,ink\nT3,bo,pen\nT4,bo,pad\n";
  const std::string_view headed_lists = "user friends\na b c\nb a c\nc a b\n";
  const std::string_view uneven = "1 2\n3 4 9\n5 6\n";
  std::string wide = "1 2";
  std::string parallel = "1-2";
  for (int cell = 0; cell < 40'000; ++cell) {
    wide += " 2";
    parallel += " 1-2";
  }
  const std::vector<Case> cases{
      {"1;2,3\n", "'sep=,'", "1;2-3", "", "sep=,\n1;2,3\n"},

      {"a,X b,X 2\na,X c,X 2\na,X d,X 2\n", "--format csv", "a-X b a-X c a-X d", " --columns 1,2"},
      {"(a b) c\n(c d) e\n", "--columns 1,2", "(a-b) (c-d)"},
      {wide, "--format adjlist", parallel.c_str()},
      {wide, "--columns 1,2", "1-2"},
      {"a,b\n\nfrom,to\nx,y\n", "--no-header", "a-b from-to x-y"},
      {"0,1\n1,2\n", "--no-header", "0-1 1-2"},
      {unclear, "--columns 1,2", "T1-ann ann-T2 T3-bo bo-T4"},
      {"p,q\n1,a,b\n2,b,c\n3,c,a\n", "--columns 2,3", "a-b a-c b-c"},
      {"a pp b c\nb pp c\nc pp d\n", "--columns", "a-b b-c c-d", " 1,3"},
      {headed_lists, "--skip-lines", "a-b a-c b-c", " 1"},
      {"#x\n# GMT \nuser friends\na b c\n", "--skip-lines 3", "a-b a-c", " --format adjlist"},
      {uneven, "--columns 1,2", "1-2 3-4 5-6"},
      {uneven, "--format adjlist", "1-2 3-4 3-9 5-6"},
      {"SECTION Graph\nNodes 2\nE 1 2 7\n", "--columns 2,3", "1-2", "", "E 1 2 7\n"},
      {"1 2\n2 1\n", "--repeats pair", "1-2"},
      {"1 2\n2 1\n", "--repeats keep", "1-2 1-2"},
      {"1 2\n1 2\n", "--repeats merge", "1-2"},
      {"1 2\n1 2\n2 1\n", "--repeats keep", "1-2 1-2 1-2"},
      {cables, "--repeats pair", "p-a a-b"},
      {cables, "--repeats keep", "p-a p-a a-b"},
      {"valve,pump\n1,2\n", "--header", "1-2"},
      {"valve,pump\n1,2\n", "--no-header", "valve-pump 1-2"},
      {"who,whom\nx,y\ny,z\n", "--header", "x-y y-z"},
      {"0,1\n1,2\n", "--header", "1-2"},
      {"Pipes\n\nfrom,to\nx,y\n", "--skip-lines 2", "x-y"},
      {"3 2\n0 1\n1 2\n", "--skip-lines 1", "0-1 1-2"},
      {"3\n1 2\n", "--skip-lines 1", "1-2"},
      {"from,to,length\nname,code,km\na,b,1\nb,c,2\n", "--skip-lines 1 --header --columns 1,2",
       "a-b b-c"},
      {"7,a,b\n8,b,c\n9,c,a\n", "--columns 2,3", "a-b a-c b-c"},
      {unclear, "--columns 2,3", "ann-pen ann-ink pen-bo bo-pad"},
      {"from,to\na,b,c\nx,y\n", "--columns 1,2", "a-b x-y"},
      {"x y\ny z old\n", "--columns 1,2", "x-y y-z"},
      {"Rome New York\nRome Oslo\n", "--columns 1,2", "Rome-New Rome-Oslo"},
      {"from,to,x\na,b,\n,,1\n", "--columns", "a-b", " 1,2"},
      {"0 1 1\n1 0 0\n1 0 0\n", "--columns 1,2", "0-1 0-1"},
      {"0 1 2\n1 2 0\n", "--columns 1,2", "0-1 1-2"},
      {kite, "--format adjlist", "1-2 1-3 2-3 3-4"},
      {kite, "--columns 1,2", "1-2 1-3 3-4"},
      {"1 2 3\n2 3\n3 4\n", "--format adjlist", "1-2 1-3 2-3 3-4"},
      {"1 2 3\n2 3\n3 4\n", "--columns 1,2", "1-2 2-3 3-4"},
      {"a pp b c\nb pp c\nc pp d\n", "--format sif", "a-b a-c b-c c-d"},
      {"4 4\n2 4\n1 3\n2 4\n1 3\n", "--format metis", "1-2 1-4 2-3 3-4"},
      {"4 4\n2 4\n1 3\n2 4\n1 3\n", "--format edgelist", "1-3 1-3 2-4 2-4"},
      {"# 0\n1 5\n2 7\n# 1\n2 6\n", "--format edgelist", "1-5 2-6 2-7"},
      {"1 Le Mans\n2 Tours\n#\n1 2 road\n", "--skip-lines", "1-2", " 3"},
      {"function mpc = c\nmpc.branch = [\n", "--columns 1,2", "1-2 2-3", "",
       "\t1\t 2\t 0.1;\n\t2\t 3\t 0.2;\n"},
      {"[PIPES]\nP1 1 2 9\n", "--columns 2,3", "1-2 2-3", "",
       " P1 \t1 \t2 \t9 ;\n P2 \t2 \t3 \t9 ;\n"},
      {"t # 0\nv 0 1\nv 1 1\ne 0 1 2\n", "--columns 2,3", "0-1", "", "e 0 1 2\n"},
      {R"([{"up": 1, "down": 2}])", "--columns", "1-2", " up,down"},
      {"from,to,lit\na,b,yes\nb,c,no\n", "--where lit=yes", "a-b c"},
      {"from,to,lit\na,b,yes\nb,c,no\n", "--where 'lit!=yes'", "a b-c"},
      {"a b True\nb c False\nc a True\nc d True\n", "--where 3=True", "a-b a-c c-d"},
      {"from,to,circuits\na,b,2\n", "--count circuits", "a-b a-b"},
      {"graph [ node [ id 0 name \"x\" ] ]", "--label name", "x"},
      {"*Vertices 1\n1 \"x\"\n", "--label label", "x"},
      {"*Network a\n*Vertices 1\n*Network b\n*Vertices 2\n", "--skip-lines 2", "1 2"},
      {"\xB1 x\n", "--encoding", "ą-x", " latin2"},
      {"<graphml><graph><node id='\xB1'/></graph></graphml>", "--encoding", "ą", " latin2"},
      {"wkt\n\"LINESTRING (1 1, 2 1)\"\n\"LINESTRING (2.000001 1, 3 1)\"\n", "--snap 1",
       "1 1-2.000001 1 2.000001 1-3 1"},
  };
  for (const Case& each : cases) {
    SCOPED_TRACE(each.content.substr(0, 200));
    std::string messages;
    try {
      for (const std::string& note : parse_graph(each.content, "a").notes) messages += note;
    } catch (const InputError& error) {
      messages = error.what();
    }
    EXPECT_NE(messages.find(each.said), std::string::npos) << messages;
    try {
      EXPECT_EQ(sketch(parse_graph(each.prepared, "a", options_in(each.said + each.filled_in))),
                each.sketch);
    } catch (const InputError& error) {
      ADD_FAILURE() << error.what();
    }
  }
}

std::string notes_on(std::string_view text, const char* name = "a") {
  std::string all;
  for (const std::string& note : parse_graph(text, name).notes) all += note;
  return all;
}

TEST(Advice, OverridesTheSeparatorOfTheFilesName) {
  const std::string_view text = "[1] [4] 0,5\n[1] [3] 0,5\n[1] [2] 0,5\n";
  EXPECT_NE(notes_on(text, "a.csv").find("--format edgelist"), std::string::npos);
  expect_reads({{"a.csv", text, "[1]-[4] [1]-[3] [1]-[2]"}}, options_in("--format edgelist"));
}

TEST(Columns, DrawARemarkByTheirKind) {
  for (const auto& [text, part] : std::vector<std::pair<std::string, const char*>>{

           {"from,to,cut\na,b,\nb,c,x\n", "'x' in 1 record"},
           {"fbus,tbus,r,on\n1,2,0.1,1\n2,3,0.2,0\n3,1,0.1,1\n", "'0' in 1 record"},
           {"from,to,asset_id\np,a,K7\na,p,K9\na,b,K2\n", "ids or kinds differ"},
           {"n1,n2,n3\n1,2,3\n3,4,5\n5,6,7\n", "'n3' looks like a third end"},
           {"from_bus,to_bus,spare_bus\n1,2,3\n", "'spare_bus' looks like a third end"},
           {"source,target,Target 2\na,b,c\n", "'Target 2' looks like a third end"},
           {"source,target1,target2\na,b,c\nd,e,f\n", "'source' looks like a third end"},
           {"from,to\n1E+18,a\n", "rounded"},
           {"from,to,length\n[-],[-],[km]\na,b,1\n", "second row of the header"},
           {"from,to\nSender,Empfänger\na,b\n", "second row of the header"},
           {"0,1,length\n14,19,4953\n12,14,2821\n", "took the columns '0' and '1'"}}) {
    EXPECT_NE(notes_on(text).find(part), std::string::npos) << text.substr(0, 80) << notes_on(text);
  }
  for (const char* text : {"source_id,target_id,edge_id\n1,2,7\n", "from,to,valid_to\n1,2,2031\n",
                           "from,to\n1e+05,a\n", "0 1 City\n0 3 Acme\n1 3 Acme\n"}) {
    EXPECT_EQ(notes_on(text), "") << text;
  }
}

TEST(Columns, OfNumberedEndsOutrankLines) {
  const std::string line = ",\"LINESTRING (0 0, 1 1)\"\n";
  const std::string ends = "p,q,wkt\n4,1" + line + "4,2" + line + "2,1" + line + "1,3" + line;
  expect_reads({{"a.csv", ends, "1-2 1-3 1-4 2-4", "--columns 1,2"}});
  const std::string lanes = "id,lanes,wkt\n1,2" + line + "2,1" + line;
  EXPECT_EQ(parse_graph(lanes, "a.csv").names[0], "0 0");
}

TEST(Lists, OfMetisKeepTheirFormatForTheirWeights) {
  expect_reads({{"a.graph", "3 2 1\n2 7\n1 7 3 9\n2 9\n", "1-2 3"},
                {"a.graph", "from to weight\n1 2 7\n2 3 9\n", "1-2 3"}},
               {.where = {{"weight", "7"}}});
}

TEST(Lists, WithWeightsOrTornNamesDrawARemark) {
  EXPECT_NE(notes_on("a b 3 c 5\nb c 2\n", "a.adjlist").find("mix numbers"), std::string::npos);
  EXPECT_EQ(notes_on("ann 1 2\nbo 2 3\n", "a.adjlist"), "");
  expect_reads({{"a.adjlist", "hub: a, b\n", "hub-a hub-b"}});
}

TEST(Advice, IsDataThatEitherFrontEndCanSpell) {
  const Note note = parse_graph("from,to,in use\na,b,it's so\n", "a").note_details.at(0);
  EXPECT_TRUE(note.is_assumption);
  EXPECT_EQ(note.settings.at(0).values, (std::vector<std::string>{"in use", "it's so"}));
  EXPECT_EQ(note.settings[0].spelled(false), R"(--where 'in use=it'\''s so')");
  EXPECT_EQ(note.settings.at(1).spelled(true), R"(where_not={"in use": "it's so"})");
}

}  // namespace
}  // namespace isthmus::io::detail
