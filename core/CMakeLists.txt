# Three groups of sources, which differ in how much the optimiser can do for them.
frobscope_sources(hot_sources algebra/fields algebra/integers algebra/kernels algebra/linear algebra/padic
    algebra/polynomials algebra/residues base bounds curves/jacobians drinfeld/census groups weil/tree zeta/counting zeta/padic
    zeta/search zeta/statistics)
frobscope_sources(job_sources jobs tasks)
frobscope_sources(sources .)
list(REMOVE_ITEM sources ${hot_sources} ${job_sources})

# The inner loops.
add_library(frobscope_loops OBJECT ${hot_sources})
target_include_directories(frobscope_loops PUBLIC ${PROJECT_SOURCE_DIR})
frobscope_precompile(frobscope_loops)

# The mathematics: an ordinary C++20 library with no Qt in it. Outside the inner loops it spends its time in them
# or in NTL, where -O2 would only double the time to build it.
add_library(frobscope_core STATIC $<TARGET_OBJECTS:frobscope_loops> ${sources})
add_library(Frobscope::core ALIAS frobscope_core)
target_include_directories(frobscope_core PUBLIC ${PROJECT_SOURCE_DIR})
target_link_libraries(frobscope_core PUBLIC ${NTL_LIBRARY} ${GMP_LIBRARY} Threads::Threads PRIVATE ${FLINT_LIBRARY} ${PARI_LIBRARY})
target_compile_options(frobscope_core PRIVATE $<$<CONFIG:Release>:-Og>)
frobscope_precompile(frobscope_core REUSE_FROM frobscope_loops)

# These have flags of their own, or the macros of FLINT and PARI, and are compiled alone.
set_source_files_properties(base/version.cpp algebra/kernels/ntt_avx2.cpp algebra/adapters/flint_adapter.cpp
    algebra/adapters/multivariate.cpp algebra/adapters/pari_adapter.cpp
    PROPERTIES SKIP_PRECOMPILE_HEADERS ON SKIP_UNITY_BUILD_INCLUSION ON)
set_source_files_properties(base/version.cpp PROPERTIES COMPILE_DEFINITIONS FROBSCOPE_VERSION="${PROJECT_VERSION}")
# Chosen at run time. The compiler must not fuse operations on its own: the exact arithmetic counts on each rounding.
if(CMAKE_SYSTEM_PROCESSOR MATCHES "x86_64|AMD64")
    set_source_files_properties(algebra/kernels/ntt_avx2.cpp PROPERTIES COMPILE_OPTIONS "-mavx2;-mfma;-ffp-contract=off")
endif()

# The job interface, which adds Qt Core for JSON.
add_library(frobscope_jobs STATIC ${job_sources})
target_link_libraries(frobscope_jobs PUBLIC frobscope_core Qt6::Core)
target_compile_options(frobscope_jobs PRIVATE ${FROBSCOPE_LIGHT_OPTIMISATION})
frobscope_precompile(frobscope_jobs <QJsonArray> <QJsonObject>)
