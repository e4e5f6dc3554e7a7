// How the command ends when something around it goes wrong, and what it learns of its machine.
#include <fcntl.h>
#include <sched.h>
#include <unistd.h>

#include <array>
#include <chrono>
#include <csignal>
#include <thread>

#include "process/cpu_quota.hpp"
#include "shell.hpp"

namespace isthmus::test {
namespace {

class Process : public Shell {
 protected:
  /// Starts `isthmus bridges - --output out.txt`; its input is what is written to `input_`.
  void start(int standard_error) {
    std::array<int, 2> ends{};
    ASSERT_EQ(pipe2(ends.data(), O_CLOEXEC), 0);
    const std::string out = folder_ / "out.txt";
    child_ = fork();
    if (child_ == 0) {
      dup2(ends[0], STDIN_FILENO);
      dup2(standard_error, STDERR_FILENO);
      std::signal(SIGINT, SIG_DFL);
      setenv("TERM", "xterm", 1);
      execl(ISTHMUS_FOLDER "/isthmus", "isthmus", "bridges", "-", "-o", out.c_str(), nullptr);
      _exit(127);
    }
    close(ends[0]);
    input_ = ends[1];
  }

  [[nodiscard]] int finish() const {
    close(input_);
    int status = 0;
    waitpid(child_, &status, 0);
    return WIFEXITED(status) ? WEXITSTATUS(status) : -1;
  }

  void wait_for_temporary_file(std::size_t files_before) const {
    for (int tries = 0; tries < 6000 && files().size() == files_before; ++tries) {
      std::this_thread::sleep_for(std::chrono::milliseconds(5));
    }
  }

  void expect_old_output_kept() const {
    EXPECT_EQ(read("out.txt"), "old");
    EXPECT_EQ(files(), (std::set<std::string>{"kite.txt", "out.txt"}));
  }

  pid_t child_ = 0;
  int input_ = -1;
};

TEST_F(Process, LeavesNoFileWhenInterrupted) {
  write("out.txt", "old");
  for (const int signal : {SIGINT, SIGTERM}) {
    start(STDERR_FILENO);
    wait_for_temporary_file(2);
    kill(child_, signal);
    EXPECT_EQ(finish(), 128 + signal);
    expect_old_output_kept();
  }
}

TEST_F(Process, LeavesNoFileAfterBadInput) {
  write("out.txt", "old");
  const Finished done =
      run("printf '1 2\\n2 3\\n4\\n' | isthmus bridges - -o out.txt --stats s.json");
  EXPECT_EQ(done.status, 1);
  EXPECT_TRUE(holds(done.err, "3"));
  expect_old_output_kept();

  const Finished missing = run("isthmus bridges absent.txt");
  EXPECT_EQ(missing.status, 1);
  EXPECT_TRUE(holds(missing.err, "absent.txt"));
}

TEST_F(Process, LeavesNoFileWhenTheDiskIsFull) {
  write("out.txt", "old");
  EXPECT_EQ(run("ulimit -f 8; isthmus generate path -n 50000 -o out.txt").status, 1);
  EXPECT_EQ(run("isthmus bridges kite.txt -o out.txt --stats /dev/full").status, 1);
  expect_old_output_kept();

  const Finished full = run("isthmus generate path -n 50000 | isthmus bridges - >/dev/full");
  EXPECT_EQ(full.status, 1);
  EXPECT_TRUE(holds(full.err, "No space left"));
}

// A sanitizer cannot start in so little address space.
#if defined(__has_feature)
#if __has_feature(address_sanitizer) || __has_feature(thread_sanitizer)
#define ISTHMUS_SANITIZED
#endif
#endif
#if !defined(ISTHMUS_SANITIZED) && !defined(__SANITIZE_ADDRESS__) && !defined(__SANITIZE_THREAD__)
TEST_F(Process, SaysWhenMemoryRunsOut) {
  const std::string limit = "ulimit -v 400000; ";
  write("out.txt", "old");
  const Finished done = run(limit + "isthmus generate path -n 900000000 --threads 1 -o out.txt");
  EXPECT_EQ(done.status, 1);
  EXPECT_TRUE(holds(done.err, "out of memory"));
  expect_old_output_kept();
}

TEST_F(Process, SaysOnceThatThreadsCannotStart) {
  write("out.txt", "old");
  const Finished done =
      run("ulimit -v 600000; isthmus generate random -m 4000000 --threads 1000 -o out.txt");
  EXPECT_EQ(done.status, 1);
  EXPECT_TRUE(holds(done.err, "--threads"));
  EXPECT_EQ(done.err.find('\n'), done.err.size() - 1) << done.err;
  expect_old_output_kept();
}
#endif

TEST_F(Process, GoesOnQuietlyWhenTheReaderLeaves) {
  output("isthmus generate path -n 100000 -o path.txt");
  const Finished done =
      run("{ isthmus bridges path.txt --stats s.json; echo $? >status; } | head -n 1");
  EXPECT_EQ(done.out, "0\t1\n");
  EXPECT_EQ(done.err, "");
  EXPECT_EQ(read("status"), "0\n");
  EXPECT_TRUE(holds(read("s.json"), "\"bridges\": 99999"));
}

TEST_F(Process, ShowsProgressOnlyOnATerminal) {
  EXPECT_EQ(run("(sleep 0.6; cat kite.txt) | isthmus bridges - -o piped.txt").err, "");

  const int terminal = posix_openpt(O_RDWR | O_NOCTTY | O_CLOEXEC);
  ASSERT_TRUE(terminal >= 0 && unlockpt(terminal) == 0) << "no pseudo-terminal";
  const int screen = open(ptsname(terminal), O_WRONLY | O_NOCTTY | O_CLOEXEC);
  start(screen);
  wait_for_temporary_file(2);
  std::this_thread::sleep_for(std::chrono::milliseconds(600));
  EXPECT_EQ(::write(input_, "1 2\n", 4), 4);
  EXPECT_EQ(finish(), 0);
  close(screen);

  std::string shown;
  for (char byte = 0; ::read(terminal, &byte, 1) == 1;) shown += byte;
  close(terminal);
  for (const char* step : {"building the graph", "computing", "writing"}) {
    EXPECT_TRUE(holds(shown, step));
  }
  EXPECT_TRUE(shown.ends_with("\r\x1b[K"));
}

TEST_F(Process, HeedsTheTightestQuotaOfItsControlGroups) {
  EXPECT_FALSE(cli::cpu_quota(folder_));

  write("proc/self/cgroup", "0::/pods/one\n");
  write("sys/fs/cgroup/pods/one/cpu.max", "max 100000\n");
  EXPECT_FALSE(cli::cpu_quota(folder_));
  write("sys/fs/cgroup/cpu.max", "800000 100000\n");
  EXPECT_EQ(cli::cpu_quota(folder_), 8U);
  write("sys/fs/cgroup/pods/cpu.max", "250000 100000\n");
  EXPECT_EQ(cli::cpu_quota(folder_), 3U);

  write("proc/self/cgroup", "5:cpuset:/\n4:cpu,cpuacct:/docker/unseen\n");
  write("sys/fs/cgroup/cpu/cpu.cfs_period_us", "100000\n");
  write("sys/fs/cgroup/cpu/cpu.cfs_quota_us", "-1\n");
  EXPECT_FALSE(cli::cpu_quota(folder_));
  write("sys/fs/cgroup/cpu/cpu.cfs_quota_us", "50000\n");
  EXPECT_EQ(cli::cpu_quota(folder_), 1U);
}

TEST_F(Process, TakesAThreadForEachCpuThatItMayUse) {
  const std::string pinned = "taskset -c " + std::to_string(sched_getcpu());
  EXPECT_TRUE(holds(output(pinned + " isthmus summary kite.txt"), ", 1 thread\n"));
}

}  // namespace
}  // namespace isthmus::test
