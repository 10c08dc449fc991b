#include "server/base/threads/parallel.h"

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <atomic>
#include <future>
#include <latch>
#include <numeric>
#include <stdexcept>
#include <thread>
#include <vector>

#include "server/base/threads/in_order.h"

namespace nearmiss::base {
namespace {

TEST(ParallelFor, VisitsEachIndexOnce) {
  std::vector<int> visits(10'000);
  std::vector<std::atomic<int>> users(WorkerCount());
  ParallelFor(visits.size(), [&](std::size_t worker, std::size_t index) {
    visits[index] += ++users.at(worker);
    --users[worker];
  });
  EXPECT_THAT(visits, ::testing::Each(1));
}

TEST(ParallelFor, PassesAnExceptionOn) {
  const auto fail = [](std::size_t, std::size_t) { throw std::length_error("too long"); };
  EXPECT_THROW(ParallelFor(100, fail), std::length_error);
}

TEST(InOrder, TakesResultsInOrderUntilToldToStop) {
  std::size_t taken = 0;
  InOrder<std::size_t>(
      10'000, [](std::size_t, std::size_t index, std::size_t& result) { result = index; },
      [&](std::size_t result) {
        EXPECT_EQ(result, taken);
        return ++taken < 5000;
      });
  EXPECT_EQ(taken, 5000);
}

TEST(InOrder, AnExceptionFreesThoseWhoWaitForItsResult) {
  const std::size_t room = WorkerCount() == 1 ? 1 : 32 * WorkerCount();
  std::atomic<std::size_t> started = 0;
  const auto fail_first = [&](std::size_t, std::size_t index, std::size_t&) {
    ++started;
    if (index > 0) return;
    while (started < room) std::this_thread::yield();
    for (int turn = 0; turn < 1000; ++turn) std::this_thread::yield();
    throw std::length_error("too long");
  };
  EXPECT_THROW(InOrder<std::size_t>(10 * room, fail_first, [](std::size_t) { return true; }),
               std::length_error);
}

TEST(ParallelFor, MayBeNestedAndCalledFromSeveralThreads) {
  std::atomic<int> calls = 0;
  const auto loop = [&] {
    ParallelFor(30, [&](std::size_t, std::size_t count) {
      ParallelFor(count, [&](std::size_t, std::size_t) { ++calls; });
    });
  };
  {
    const std::jthread threads[] = {std::jthread(loop), std::jthread(loop), std::jthread(loop)};
  }
  EXPECT_EQ(calls, 3 * (29 * 30 / 2));
}

TEST(InOrder, HoldsABoundedNumberOfResults) {
  for (const std::size_t count : {0, 1, 2, 1000}) {
    std::atomic<std::size_t> taken = 0;
    InOrder<std::size_t>(
        count,
        [&](std::size_t, std::size_t index, std::size_t& result) {
          EXPECT_LT(index, taken + 2 * WorkerCount());
          result = index;
        },
        [&](std::size_t result) { return result == taken++; }, /*waiting_per_worker=*/2);
    EXPECT_EQ(taken, count);
  }
}

TEST(InOrder, PassesOnAnExceptionOfTheTaker) {
  const auto fail = [](int) -> bool { throw std::length_error("too long"); };
  EXPECT_THROW(InOrder<int>(1000, [](std::size_t, std::size_t, int&) {}, fail), std::length_error);
}

TEST(ThreadPool, RunsASerialQueueInOrder) {
  std::vector<int> order;
  std::promise<void> done;
  ThreadPool pool(3);
  const Executor queue = pool.Serial();
  for (int i = 0; i < 1000; ++i) queue([&order, i] { order.push_back(i); });
  queue([&] { done.set_value(); });
  done.get_future().wait();
  std::vector<int> expected(1000);
  std::iota(expected.begin(), expected.end(), 0);
  EXPECT_EQ(order, expected);
}

TEST(ThreadPool, RunsTasksSideBySideAndNoneOnceStopped) {
  std::latch meeting(3);
  std::atomic<int> finished = 0;
  {
    ThreadPool pool(2);
    const auto meet = [&] {
      meeting.arrive_and_wait();
      ++finished;
    };
    pool.Parallel()(meet);
    pool.Serial()(meet);
    meeting.arrive_and_wait();
    pool.Stop();
    EXPECT_EQ(finished, 2);
    pool.Parallel()([&] { ++finished; });
  }
  EXPECT_EQ(finished, 2);
}

}  // namespace
}  // namespace nearmiss::base
