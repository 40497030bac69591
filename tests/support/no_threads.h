#pragma once

#include <pthread.h>

namespace frobscope::test {

/// While it lives no thread can start, since each would need a larger stack than the address space holds.
class NoThreads {
public:
    NoThreads() {
        pthread_attr_t greedy;
        pthread_getattr_default_np(&usual_);
        pthread_attr_init(&greedy);
        pthread_attr_setstacksize(&greedy, 1UL << 60);
        pthread_setattr_default_np(&greedy);
        pthread_attr_destroy(&greedy);
    }
    NoThreads(const NoThreads&) = delete;
    NoThreads& operator=(const NoThreads&) = delete;
    ~NoThreads() {
        pthread_setattr_default_np(&usual_);
        pthread_attr_destroy(&usual_);
    }

private:
    pthread_attr_t usual_{};
};

} // namespace frobscope::test
