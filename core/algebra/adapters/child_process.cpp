#include "core/algebra/adapters/child_process.h"

#include "core/base/errors.h"

#include <cerrno>
#include <csignal>
#include <cstdlib>
#include <memory>
#include <poll.h>
#include <sys/socket.h>
#include <sys/time.h>
#include <sys/wait.h>
#include <unistd.h>

namespace frobscope {
inline namespace algebra {
namespace {

/// One end of a socket. Each transfer returns false if the other end is closed, and polls while it waits.
class Channel {
public:
    Channel(int socket, const Progress& progress) : socket_(socket), progress_(progress) {}

    bool write(ChildFunction function, const Message& message) const {
        const Header header{function, message.size()};
        return write(&header, sizeof header) && write(message.data(), message.size() * sizeof(long));
    }

    bool read(ChildFunction& function, Message& message) const {
        Header header{};
        if (!read(&header, sizeof header))
            return false;
        function = header.function;
        message.resize(header.length);
        return read(message.data(), message.size() * sizeof(long));
    }

private:
    struct Header {
        ChildFunction function; ///< A fork keeps the addresses of functions.
        std::size_t length;
    };

    bool write(const void* data, std::size_t size) const {
        return transfer(POLLOUT, size, [&](std::size_t done) {
            return send(socket_, static_cast<const char*>(data) + done, size - done, MSG_DONTWAIT | MSG_NOSIGNAL);
        });
    }

    bool read(void* data, std::size_t size) const {
        return transfer(POLLIN, size, [&](std::size_t done) {
            return recv(socket_, static_cast<char*>(data) + done, size - done, MSG_DONTWAIT);
        });
    }

    template <class Step>
    bool transfer(short event, std::size_t size, const Step& step) const {
        constexpr int pollMilliseconds = 20;
        for (std::size_t done = 0; done < size;) {
            const ssize_t count = step(done);
            if (count == 0 || (count < 0 && errno != EAGAIN))
                return false;
            if (count > 0)
                done += count;
            else if (pollfd waiting{socket_, event, 0}; poll(&waiting, 1, pollMilliseconds) <= 0)
                progress_.poll();
        }
        return true;
    }

    int socket_;
    const Progress& progress_;
};

constexpr int outOfMemoryStatus = 2;

// Only a child writes these.
pid_t parentOfChild = 0;
volatile std::sig_atomic_t childIsBusy = 0;
volatile std::sig_atomic_t idleTicks = 0;

/// An idle child ends, because it keeps alive the pages that its parent had at the fork.
void endIfUnwanted(int) {
    constexpr int mostIdleTicks = 25;
    idleTicks = childIsBusy != 0 ? 0 : idleTicks + 1;
    if (getppid() != parentOfChild || idleTicks > mostIdleTicks)
        _exit(0);
}

[[noreturn]] void serveParent(int socket, pid_t parent) {
    constexpr timeval tick{0, 200'000};
    parentOfChild = parent;
    // The parent's handlers must not run here, and its pipes must close when it closes them.
    sigset_t blocked;
    sigfillset(&blocked);
    sigdelset(&blocked, SIGALRM);
    std::signal(SIGALRM, endIfUnwanted);
    sigprocmask(SIG_SETMASK, &blocked, nullptr);
    const itimerval ticks{tick, tick};
    setitimer(ITIMER_REAL, &ticks, nullptr);
    dup2(socket, 0);
    closefrom(1);

    const Progress endless;
    const Channel channel(0, endless);
    ChildFunction function = nullptr;
    try {
        for (Message request; channel.read(function, request);) {
            childIsBusy = 1;
            idleTicks = 0;
            channel.write(function, function(request));
            childIsBusy = 0;
        }
    } catch (const std::bad_alloc&) {
        _exit(outOfMemoryStatus);
    } catch (...) {
        _exit(1); // unwinding would go on into a copy of the caller
    }
    _exit(0);
}

class Child {
public:
    Child() {
        int ends[2] = {-1, -1};
        if (socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends) != 0)
            throw LimitExceeded("The system has no file descriptor left for a further process.");
        process_ = fork();
        if (process_ == 0)
            serveParent(ends[1], parent_);
        close(ends[1]);
        socket_ = ends[0];
        if (process_ < 0) {
            close(socket_);
            throw LimitExceeded("The system refuses to start a further process.");
        }
    }
    Child(const Child&) = delete;
    Child& operator=(const Child&) = delete;

    /// The test keeps us from killing a stranger under the same number, if the host program has reaped the child.
    ~Child() {
        if (waitpid(process_, nullptr, WNOHANG) == 0 && kill(process_, SIGKILL) == 0)
            while (waitpid(process_, nullptr, 0) < 0 && errno == EINTR) {
            }
        close(socket_);
    }

    /// Empty if the child has ended, or if the host program has forked and the child is the other copy's.
    [[nodiscard]] std::optional<Message> call(ChildFunction function, const Message& request,
                                              const Progress& progress) const {
        const Channel channel(socket_, progress);
        Message answer;
        if (getpid() == parent_ && channel.write(function, request) && channel.read(function, answer))
            return answer;
        return std::nullopt;
    }

    /// By its own account, or killed, as the system does when it is short of memory. \pre It has failed to answer.
    [[nodiscard]] bool ranOutOfMemory() const {
        int status = 0;
        while (waitpid(process_, &status, 0) < 0 && errno == EINTR) {
        }
        return WIFSIGNALED(status) ? WTERMSIG(status) == SIGKILL : WEXITSTATUS(status) == outOfMemoryStatus;
    }

private:
    pid_t parent_ = getpid();
    pid_t process_ = -1;
    int socket_ = -1;
};

class IdleChildren {
public:
    /// Never destroyed, since a thread may still be in a call when the program ends.
    static IdleChildren& all() {
        static IdleChildren* const children = [] {
            std::atexit([] {
                while (all().take()) {
                }
            });
            return new IdleChildren;
        }();
        return *children;
    }

    /// Null if there is none.
    std::unique_ptr<Child> take() {
        const std::scoped_lock lock(mutex_);
        if (children_.empty())
            return nullptr;
        std::unique_ptr<Child> child = std::move(children_.back());
        children_.pop_back();
        return child;
    }

    void put(std::unique_ptr<Child> child) {
        const std::scoped_lock lock(mutex_);
        children_.push_back(std::move(child));
    }

private:
    std::mutex mutex_;
    std::vector<std::unique_ptr<Child>> children_;
};

} // namespace

Message callInChild(ChildFunction function, const Message& request, const Progress& progress) {
    // A child that was kept may have ended meanwhile, so only the silence of a new one is an error.
    for (bool isNew = false; !isNew;) {
        std::unique_ptr<Child> child = IdleChildren::all().take();
        isNew = !child;
        if (isNew)
            child = std::make_unique<Child>();
        if (std::optional<Message> answer = child->call(function, request, progress)) {
            IdleChildren::all().put(std::move(child));
            return std::move(*answer);
        }
        if (isNew && child->ranOutOfMemory())
            throw std::bad_alloc();
    }
    throw InternalError("The process that ran a library ended without an answer.");
}

} // namespace algebra
} // namespace frobscope
