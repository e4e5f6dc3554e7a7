// The library's tests hold the losses to their definition. These are about the user's terms.
#include <initializer_list>
#include <utility>

#include "shell.hpp"

namespace isthmus::test {
namespace {

/// The ring hub, east, west; two cables from hub to port; one from east to farm.
class Outages : public Shell {
 protected:
  Outages() {
    write("cables.csv",
          "cable,source,target,duct\nC1,hub,east,D1\nC2,east,west,D2\nC3,west,hub,D1; D3\n"
          "C4,hub,port,D3\nC5,hub,port,D4\nC6,east,farm,\n");
    write("homes.csv", "site,homes\nport,900\nfarm,7\nwest,0.5\n");
  }

  Finished with_plans(const std::string& table, const std::string& options = "") {
    write("plans.csv", table);
    return run("isthmus outages cables.csv --scenarios plans.csv --verify -q " + options);
  }

  Finished with_offers(const std::string& table, const std::string& options = "") {
    write("offers.csv", table);
    return run("isthmus augment kite.txt --candidates offers.csv --verify " + options);
  }
};

TEST_F(Outages, AreRankedByGroup) {
  const std::string command = "isthmus outages cables.csv --group duct --verify --source hub ";
  for (const char* how : {"", "--algorithm regions", "--executor reference", "--leader farm"}) {
    EXPECT_EQ(output(command + how), "D1\t1\t3\nD2\t0\t0\nD3\t0\t0\nD4\t0\t0\n") << how;
  }
  EXPECT_EQ(output(command + "--weights homes.csv --top 1 --output-format csv"),
            "scenario,splits,cut_off\nD1,1,7.5\n");
  EXPECT_EQ(output(command + "--members"), "D1\teast\nD1\twest\nD1\tfarm\n");
  EXPECT_EQ(run(command + "--check").status, 3);

  const Finished unknown = run("isthmus outages cables.csv --group dcut");
  EXPECT_EQ(unknown.status, 2);
  EXPECT_TRUE(holds(unknown.err, "'duct'"));
}

TEST_F(Outages, AddUpEveryKindOfColumn) {
  EXPECT_EQ(with_plans("night,cable,target,source,vertex\n"
                       "one,,hub,port,\n"
                       "both,,hub,port,\n"
                       "named twice,C5,hub,port,\n"
                       "site,,,,east\n"
                       "both,,port,hub,\n"
                       "mixed,C4,,,\nmixed,,hub,port,\n"
                       "list,C1;C3,,,\n"
                       "nothing,,,,\n",
                       "--source hub")
                .out,
            "list\t1\t3\nboth\t1\t1\nsite\t1\t1\nmixed\t1\t1\n"
            "one\t0\t0\nnamed twice\t0\t0\nnothing\t0\t0\n");
  EXPECT_EQ(with_plans("night,cable\nmon,C4\n", "--check").status, 0);
  EXPECT_EQ(with_plans("night,cable\n=1+1,C6\n", "--output-format csv").out,
            "scenario,splits,cut_off\n\"'=1+1\",1,1\n");
}

TEST_F(Outages, TakeTheNetworksOwnHeadingsForEnds) {
  write("pipes.csv", "here,there\na,b\nb,c\nc,a\n");
  write("plans.csv", "plan,here,there\np,b,a\n");
  EXPECT_EQ(output("isthmus outages pipes.csv --header --scenarios plans.csv"), "p\t0\t0\n");
  write("bare.txt", "a 1 2\na 2 3\n");
  EXPECT_TRUE(holds(run("isthmus outages kite.txt --scenarios bare.txt").err, "the heading '1'"));
}

TEST_F(Outages, RefuseWhatTheNetworkDoesNotHave) {
  const std::initializer_list<std::pair<std::string, std::string>> cases{
      {"night,cable\nmon,C4\ntue,C9\n", "line 3: no link has 'C9'"},
      {"night,vertex\nmon,moon\n", "line 2: the network has no vertex 'moon'"},
      {"night,source,target\nmon,hub,farm\n", "line 2: the network has no link between"},
      {"night,source,target\nmon,hub,hub\n", "line 2: the network has no link between"},
      {"night,source,target\nmon,hub,east\nmon,east,hub\n", "line 3: the network has only 1 link"},
      {"night,source,target\nmon,hub,\n", "line 2: an end is missing"},
      {"night,cabel\nmon,C4\n", "'cabel'"},
      {"night,cable\nmon,C4\n,C5\n", "line 3: the first cell"},
      {"mon,hub,east\n", "the heading 'hub'"},
      {"cable\nC4\n", "column"},
  };
  for (const auto& [table, cause] : cases) {
    const Finished done = with_plans(table);
    EXPECT_EQ(done.status, 1) << table;
    EXPECT_EQ(done.out, "") << table;
    EXPECT_TRUE(holds(done.err, "plans.csv") && holds(done.err, cause)) << done.err;
  }
  EXPECT_EQ(with_plans("night,cable\nmon,C4\n", "-o plans.csv").status, 2);
}

TEST_F(Outages, IncludeTheWorstPairs) {
  EXPECT_EQ(output("isthmus cuts cables.csv --source hub --verify"),
            "hub\teast\thub\twest\t3\nhub\tport\thub\tport\t1\n");
  EXPECT_EQ(output("isthmus cuts cables.csv --rows --where 'cable!=C2'"),
            "cable,source,target,duct,class\nC4,hub,port,D3,1\nC5,hub,port,D4,1\n");
  EXPECT_EQ(output("isthmus cuts cables.csv --rows --source hub --weights homes.csv"),
            "cable,source,target,duct,class,cut_off\nC4,hub,port,D3,2,900\nC5,hub,port,D4,2,900\n"
            "C1,hub,east,D1,1,7.5\nC3,west,hub,D1; D3,1,7.5\n");
}

TEST_F(Outages, AreRepairedFromAPricedList) {
  const Finished done = with_offers("id;from;to;cost\nA;5;10;9\nB;5;2;1,5\nC;10;3;2\nD;4;1;1\n");
  EXPECT_EQ(done.out, "id;from;to;cost\nB;5;2;1,5\nC;10;3;2\n");
  EXPECT_TRUE(holds(done.err, "at a cost of 3.5; 0 bridges remain"));

  const Finished partly = with_offers("from,to,price\n5,2,4\n");
  EXPECT_TRUE(holds(partly.err, "2 bridges remain") && holds(partly.err, "'cost'")) << partly.err;
  EXPECT_EQ(with_offers("from,to,cost\n").out, "from,to,cost\n");

  for (const std::string row : {"5,6,1", "5,2,-1", "5,2,", "5,2,inf", "5,2,1 euro"}) {
    const Finished refused = with_offers("from,to,cost\n5,3,1\n" + row + '\n');
    EXPECT_EQ(refused.status, 1) << row;
    EXPECT_TRUE(holds(refused.err, "offers.csv: line 3"));
  }
}

}  // namespace
}  // namespace isthmus::test
