# The mathematics: an ordinary C++20 library with no Qt in it.
frobscope_sources(sources .)
set(job_sources ${sources})
list(FILTER sources EXCLUDE REGEX "/core/(\\./)?(jobs|tasks)/")
list(FILTER job_sources INCLUDE REGEX "/core/(\\./)?(jobs|tasks)/")

add_library(frobscope_core STATIC ${sources})
add_library(Frobscope::core ALIAS frobscope_core)
target_include_directories(frobscope_core PUBLIC ${PROJECT_SOURCE_DIR})
target_link_libraries(frobscope_core PUBLIC ${NTL_LIBRARY} ${GMP_LIBRARY} Threads::Threads PRIVATE ${FLINT_LIBRARY} ${PARI_LIBRARY})
set_source_files_properties(base/version.cpp PROPERTIES COMPILE_DEFINITIONS FROBSCOPE_VERSION="${PROJECT_VERSION}")

target_precompile_headers(frobscope_core PRIVATE ${FROBSCOPE_COMMON_HEADERS})
list(FILTER sources INCLUDE REGEX "/core/report/")
set_source_files_properties(${sources} PROPERTIES COMPILE_OPTIONS $<$<CONFIG:Release>:-O1>)
set_source_files_properties(base/version.cpp algebra/kernels/ntt_avx2.cpp algebra/adapters/flint_adapter.cpp
    algebra/adapters/multivariate.cpp algebra/adapters/pari_thread.cpp
    PROPERTIES SKIP_PRECOMPILE_HEADERS ON)

# Chosen at run time. The compiler must not fuse operations on its own: the exact arithmetic counts on each rounding.
if(CMAKE_SYSTEM_PROCESSOR MATCHES "x86_64|AMD64")
    set_source_files_properties(algebra/kernels/ntt_avx2.cpp PROPERTIES COMPILE_OPTIONS "-mavx2;-mfma;-ffp-contract=off")
endif()

# The job interface, which adds Qt Core for JSON.
add_library(frobscope_jobs STATIC ${job_sources})
target_link_libraries(frobscope_jobs PUBLIC frobscope_core Qt6::Core)
target_precompile_headers(frobscope_jobs PRIVATE ${FROBSCOPE_COMMON_HEADERS} <QJsonArray> <QJsonObject>)
target_compile_options(frobscope_jobs PRIVATE $<$<CONFIG:Release>:-O1>)
