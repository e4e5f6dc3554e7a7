// Help, the man page, completion, and what the command says to a slip.
#include <initializer_list>
#include <utility>

#include "shell.hpp"
#include "usage/definitions.hpp"

namespace isthmus::test {
namespace {

using Cases = std::initializer_list<std::pair<std::string, std::string>>;

class Usage : public Shell {
 protected:
  bool has_program(const std::string& name) { return run("command -v " + name).status == 0; }

  /// What bash offers for the last of the words.
  std::string bash_offers(const std::string& words) {
    write("complete.sh",
          "source <(isthmus help --as bash)\ncompopt() { echo files; }\n"
          "COMP_WORDS=(isthmus " +
              words + ")\n" +
              "COMP_CWORD=$((${#COMP_WORDS[@]} - 1))\n"
              "_isthmus\necho -n \"${COMPREPLY[*]}\"\n");
    return output("bash complete.sh");
  }
};

TEST_F(Usage, HasHelpWithEveryOptionAndExamples) {
  const std::string overview = output("isthmus --help");
  EXPECT_EQ(output("isthmus help"), overview);
  for (const cli::CommandDefinition& command : cli::command_definitions()) {
    const std::string name(command.name);
    const std::string help = output("isthmus help " + name);
    EXPECT_TRUE(holds(overview, std::string(command.purpose)));
    EXPECT_TRUE(holds(help, "\n  isthmus " + name + ' '));
    EXPECT_EQ(output("isthmus " + name + " --no-such-option -h"), help);
    std::set<std::string> seen;
    for (const cli::OptionDefinition* option : cli::options_of(command.command)) {
      EXPECT_TRUE(holds(help, ' ' + option->name + ' '));
      EXPECT_TRUE(seen.insert(option->name).second) << name << ' ' << option->name;
    }
  }
  EXPECT_EQ(output("isthmus --version"), "isthmus " + std::string(cli::version()) + '\n');
}

TEST_F(Usage, TakesValuesAndFileNamesAsTheyAre) {
  write("odd.csv", "source,target\n\"[a,b]\",--top\n--top,-5\n");
  EXPECT_EQ(output("isthmus bridges odd.csv --source '[a,b]' --top=1"), "[a,b]\t--top\t2\n");
  EXPECT_EQ(output("isthmus bridges --source -5 odd.csv --top 9 --top 1"), "--top\t-5\t2\n");
  for (const std::string name : {"[a,b]", "-x", "help"}) {
    write(name, "1 2\n");
    EXPECT_EQ(output("isthmus bridges -q -- '" + name + "'"), "1\t2\n");
  }
}

TEST_F(Usage, SuggestsWhatWasMeant) {
  write("towns.csv", "source,target\nOslo,Bergen\nBergen,\"Port, North\"\n");
  for (const auto& [arguments, hint] : Cases{
           {"brigdes kite.txt", "did you mean 'bridges'?"},
           {"help componets", "did you mean 'components'?"},
           {"version", "did you mean '--version'?"},
           {"kite.txt", "did you mean 'isthmus bridges kite.txt'?"},
           {"bridges kite.txt --imapct", "did you mean '--impact'?"},
           {"bridges kite.txt --thread=2", "did you mean '--threads'?"},
           {"bridges kite.txt --repeatz 2", "did you mean '--repeats' or '--repeat'?"},
           {"bridges kite.txt --sizes", "which is for tree"},
           {"bridges kite.txt --algorithm region", "did you mean 'regions'?"},
           {"generate roads", "did you mean 'road'?"},
           {"bridges towns.csv --source oslo", "did you mean 'Oslo'?"},
           {"bridges towns.csv --leader Bregen", "did you mean 'Bergen'?"},
           {"report towns.csv --source Port", "did you mean 'Port, North'?"},
       }) {
    const Finished done = run("isthmus " + arguments);
    EXPECT_EQ(done.status, 2) << arguments;
    EXPECT_TRUE(holds(done.err, hint));
  }
  for (const std::string unlike :
       {"zebra", "bridges kite.txt --zebra", "bridges kite.txt --source 6",
        "bridges towns.csv --source Paris"}) {
    EXPECT_FALSE(holds(run("isthmus " + unlike).err, "did you mean"));
  }
}

TEST_F(Usage, ConvertsToAnEdgeListUnderTheNameOfAFormatThatIsOnlyRead) {
  const std::string bridges = run("isthmus bridges kite.txt").out;
  for (const std::string name : {"k.json", "k.gexf", "k.sif", "k.gfa", "k.adjlist"}) {
    EXPECT_TRUE(holds(run("isthmus convert kite.txt " + name).err, "written as edge list"));
    EXPECT_EQ(run("isthmus bridges " + name).out, bridges) << name;
  }
}

TEST_F(Usage, NotesAnOutputWhoseNamePromisesOtherContent) {
  for (const auto& [arguments, note] : Cases{
           {"bridges kite.txt -o out.xlsx", "named like a workbook, but is written as TSV"},
           {"report kite.txt -o r.PDF", "named like PDF, but is written as HTML"},
           {"summary kite.txt -o s.json.gz", "named like JSON, but is written as plain text"},
           {"cuts kite.txt -o c.graphml", "named like GraphML"},
           {"convert kite.txt k.parquet", "written as edge list"},
       }) {
    const Finished done = run("isthmus " + arguments);
    EXPECT_EQ(done.status, 0) << arguments;
    EXPECT_TRUE(holds(done.err, note));
  }
  for (const std::string fitting :
       {"bridges kite.txt -o b.tsv", "bridges kite.txt -o b.json.gz", "bridges kite.txt -o b.edges",
        "tree kite.txt -o t.dot", "report kite.txt -o r.html", "summary kite.txt -o s.txt"}) {
    EXPECT_EQ(run("isthmus " + fitting).err, "") << fitting;
  }
}

TEST_F(Usage, HasAManPageWithEveryCommandAndOption) {
  if (!has_program("groff")) GTEST_SKIP() << "groff is not on PATH";
  const Finished page = run("isthmus help --as man | groff -man -ww -Tascii -P-cbou");
  EXPECT_EQ(page.err, "");
  for (const cli::CommandDefinition& command : cli::command_definitions()) {
    EXPECT_TRUE(holds(page.out, "\n   isthmus " + std::string(command.name) + ' '));
  }
  for (const cli::OptionDefinition& option : cli::option_definitions()) {
    EXPECT_TRUE(holds(page.out, ' ' + option.name));
  }
}

TEST_F(Usage, CompletesInBash) {
  for (const auto& [words, offered] : Cases{
           {"co", "components convert"},
           {"bridges a.txt --rep", "--repeats --repeat"},
           {"components --imp", ""},
           {"bridges --executor ''", "parallel mailboxes reference async"},
           {"tree --output-format = g", "graphml"},
           {"bridges --threads ''", ""},
           {"bridges -o ''", "files\n"},
           {"bridges --verify k", "files\n"},
           {"generate n", "necklace"},
           {"help su", "summary"},
       }) {
    EXPECT_EQ(bash_offers(words), offered) << words;
  }
}

TEST_F(Usage, CompletesInZsh) {
  if (!has_program("zsh")) GTEST_SKIP() << "zsh is not on PATH";
  // Completion needs a terminal. The program is a function there, which shows what it was given.
  write("type.zsh", R"(zmodload zsh/zpty
zpty shell zsh -f -i
zpty -w shell 'fpath=($PWD $fpath); autoload compinit; compinit -uD'
zpty -w shell 'isthmus() { print -r -- "$*" >typed; exit }'
zpty -w shell $'isthmus bri\tki\t--algo\tlo\t--imp\t'
while zpty -r shell; do :; done
)");
  output("isthmus help --as zsh -o _isthmus && timeout 60 zsh -f type.zsh");
  EXPECT_EQ(read("typed"), "bridges kite.txt --algorithm=local --impact\n");
}

}  // namespace
}  // namespace isthmus::test
