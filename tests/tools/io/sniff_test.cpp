// The scores behind a table's reading, and the options that its messages suggest.
#include <sstream>

#include "cases.hpp"
#include "sniff/steps.hpp"

namespace isthmus::io::detail {
namespace {

double score(std::string_view rows, const std::vector<std::string>& headings,
             EndpointColumns ends) {
  const Grid grid(rows, true, ',', 100);
  return score_ends(grid, grid.rows(), headings, ends).score;
}

TEST(Scores, OfEndsFollowTheEvidence) {
  const std::string_view rows = "1,a,b,0.5,x\n2,b,c,1.5,y\n3,c,a,2.5,x\n4,c,d,0.5,y\n";
  const double unnamed = score(rows, {}, {1, 2});
  for (const EndpointColumns other : {EndpointColumns{0, 1}, {2, 3}, {2, 4}})
    EXPECT_GT(unnamed, score(rows, {}, other) + kClearLead);
  const auto named = [&](const char* a, const char* b) {
    return score(rows, {"", a, b, "", ""}, {1, 2});
  };
  EXPECT_GT(named("from", "to"), named("u", "v"));
  EXPECT_GT(named("u", "v"), named("tank_a", "tank_b"));
  EXPECT_GT(named("tank_a", "tank_b"), named("tank", "pump"));
  EXPECT_LT(score("a,a\nb,b\nc,c\n", {}, {0, 1}), 0);
}

TEST(Scores, OfHeadersAndSeparatorsFollowTheEvidence) {
  const auto evidence = [](std::string_view text) {
    return header_evidence(Grid(text, true, ',', 100), 0);
  };
  EXPECT_GE(evidence("from,to\na,b\n"), kSureHeader);
  EXPECT_GE(evidence("valve,pump\n1,2\n"), kLikelyHeader);
  EXPECT_LT(evidence("valve,pump\n1,2\n"), kSureHeader);
  EXPECT_LT(evidence("a,b\nb,c\n"), kLikelyHeader);
  const ReadOptions options;
  Reading reading("a", options);
  const auto source = open_memory(reading, "Doe, J;Roe, R\nRoe, R;Poe, E\n");
  const Sample sample(*source, 1000, 100, 0);
  const auto ranked = rank_interpretations(sample, options, Format::edge_list, '\0', Expect::table);
  EXPECT_EQ(ranked.at(0).grid->separator(), ';');
  EXPECT_GT(ranked[0].score, ranked.at(1).score + kClearSeparatorLead);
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
  const std::vector<Case> cases{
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
      {"tag,p,q\nT1,ann,pen\nT2,ann,ink\nT3,bo,pen\nT4,bo,pad\n", "--columns 2,3",
       "ann-pen ann-ink pen-bo bo-pad"},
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
    SCOPED_TRACE(each.content);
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

TEST(Advice, IsDataThatEitherFrontEndCanSpell) {
  const Note note = parse_graph("from,to,in use\na,b,it's so\n", "a").note_details.at(0);
  EXPECT_TRUE(note.is_assumption);
  EXPECT_EQ(note.settings.at(0).values, (std::vector<std::string>{"in use", "it's so"}));
  EXPECT_EQ(note.settings[0].spelled(false), R"(--where 'in use=it'\''s so')");
  EXPECT_EQ(note.settings.at(1).spelled(true), R"(where_not={"in use": "it's so"})");
}

}  // namespace
}  // namespace isthmus::io::detail
