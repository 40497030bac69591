#include "core/base/parallel.h"

#include "core/base/errors.h"

#include <algorithm>
#include <exception>
#include <thread>
#include <vector>

namespace frobscope {

void parallelFor(const Progress& progress, long count, const std::function<void(long)>& body) {
    std::atomic<long> next = 0;
    std::mutex mutex;
    std::exception_ptr failure;
    long failedIndex = count;
    const auto work = [&] {
        catchNtlErrors();
        for (long index = next++; index < count; index = next++) {
            try {
                progress.poll();
                body(index);
            } catch (...) {
                next = count;
                const std::scoped_lock lock(mutex);
                if (index < failedIndex) {
                    failedIndex = index;
                    failure = std::current_exception();
                }
            }
        }
    };
    {
        std::vector<std::jthread> others;
        try {
            for (long i = 1; i < std::min<long>(progress.threads(), count); ++i)
                others.emplace_back(work);
        } catch (const std::exception&) {
            // Fewer threads will do.
        }
        work();
    }
    if (failure)
        std::rethrow_exception(failure);
}

} // namespace frobscope
