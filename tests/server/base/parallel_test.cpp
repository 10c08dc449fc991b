#include "server/base/threads/parallel.h"

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <atomic>
#include <stdexcept>
#include <thread>
#include <vector>

#include "server/base/threads/in_order.h"

namespace nearmiss {
namespace {

TEST(ParallelFor, VisitsEachIndexOnce) {
  std::vector<int> visits(10'000);
  std::vector<std::atomic<int>> users(base::WorkerCount());
  base::ParallelFor(visits.size(), [&](std::size_t worker, std::size_t index) {
    visits[index] += ++users.at(worker);
    --users[worker];
  });
  EXPECT_THAT(visits, ::testing::Each(1));
}

TEST(ParallelFor, PassesAnExceptionOn) {
  const auto fail = [](std::size_t, std::size_t) { throw std::length_error("too long"); };
  EXPECT_THROW(base::ParallelFor(100, fail), std::length_error);
}

TEST(InOrder, TakesResultsInOrderUntilToldToStop) {
  std::size_t taken = 0;
  base::InOrder(
      10'000, [](std::size_t index) { return index; },
      [&](std::size_t result) {
        EXPECT_EQ(result, taken);
        return ++taken < 5000;
      });
  EXPECT_EQ(taken, 5000);
}

TEST(InOrder, AnExceptionFreesThoseWhoWaitForItsResult) {
  const std::size_t room = base::WorkerCount() == 1 ? 1 : 32 * base::WorkerCount();
  std::atomic<std::size_t> started = 0;
  const auto fail_first = [&](std::size_t index) {
    ++started;
    if (index > 0) return index;
    while (started < room) std::this_thread::yield();
    for (int turn = 0; turn < 1000; ++turn) std::this_thread::yield();
    throw std::length_error("too long");
  };
  EXPECT_THROW(base::InOrder(10 * room, fail_first, [](std::size_t) { return true; }),
               std::length_error);
}

}  // namespace
}  // namespace nearmiss
