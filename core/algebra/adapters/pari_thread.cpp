#include "core/algebra/adapters/pari_thread.h"

#include "core/base/errors.h"

#include <condition_variable>
#include <deque>
#include <future>
#include <thread>

// Last, since it defines many macros. For the same reason this file must not see NTL.
#include <pari/pari.h>

namespace frobscope::inline algebra {
namespace {

/// Holds nothing that has a destructor, which an error would skip. The text is to be freed with pari_free().
char* evaluate(const char* expression, bool& failed) {
    char* volatile text = nullptr;
    const pari_sp start = avma;
    pari_CATCH(CATCH_ALL) {
        failed = true;
        text = pari_err2str(pari_err_last());
    }
    pari_TRY {
        setrand(gen_1);
        text = GENtostr(gp_read_str(expression));
    }
    pari_ENDCATCH;
    set_avma(start);
    return text;
}

class PariThread {
public:
    PariThread() {
        std::thread([this] { serve(); }).detach();
    }

    std::future<std::string> submit(const std::string& expression) {
        const std::scoped_lock lock(mutex_);
        calls_.push_back({expression, {}});
        waiting_.notify_one();
        return calls_.back().answer.get_future();
    }

private:
    struct Call {
        std::string expression;
        std::promise<std::string> answer;
    };

    [[noreturn]] void serve() {
        // These options leave the signals and GMP's allocator alone.
        pari_init_opts(8 << 20, 1 << 16, INIT_DFTm | INIT_noINTGMPm);
        paristack_setsize(8 << 20, 1 << 29);
        sd_nbthreads("1", d_SILENT);
        DEBUGMEM = 0;
        for (;;) {
            std::unique_lock lock(mutex_);
            waiting_.wait(lock, [this] { return !calls_.empty(); });
            Call call = std::move(calls_.front());
            calls_.pop_front();
            lock.unlock();
            bool failed = false;
            char* const text = evaluate(call.expression.c_str(), failed);
            if (failed)
                call.answer.set_exception(
                    std::make_exception_ptr(InternalError(std::string("PARI reported: ") + text)));
            else
                call.answer.set_value(text);
            pari_free(text);
        }
    }

    std::mutex mutex_;
    std::condition_variable waiting_;
    std::deque<Call> calls_;
};

} // namespace

std::string evaluateInPari(const std::string& expression, const Progress& progress) {
    static auto* const thread = new PariThread; // never destroyed, since it may be in a call when the program ends
    std::future<std::string> answer = thread->submit(expression);
    while (answer.wait_for(std::chrono::milliseconds(20)) != std::future_status::ready)
        progress.poll();
    return answer.get();
}

} // namespace frobscope::inline algebra
