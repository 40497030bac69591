cmake_minimum_required(VERSION 3.25)
project(Frobscope VERSION 0.1.0 LANGUAGES CXX)

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
if(NOT CMAKE_BUILD_TYPE)
    set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()
set(CMAKE_CXX_FLAGS_RELEASE "-O2")

option(FROBSCOPE_WERROR "Treat compiler warnings as errors" OFF)
add_compile_options(-Wall -Wextra $<$<BOOL:${FROBSCOPE_WERROR}>:-Werror> -fno-semantic-interposition)

# GCC would otherwise spend a tenth of its time on collecting its own garbage.
add_compile_options($<$<CXX_COMPILER_ID:GNU>:--param=ggc-min-heapsize=1048576>)

set(FROBSCOPE_SANITIZE "" CACHE STRING "Sanitizers to build with: address,undefined or thread")
if(FROBSCOPE_SANITIZE)
    add_compile_options(-fsanitize=${FROBSCOPE_SANITIZE} -fno-sanitize-recover=all)
    add_link_options(-fsanitize=${FROBSCOPE_SANITIZE})
endif()

# With a base directory, ccache shares objects between checkouts in different folders.
find_program(CCACHE ccache)
if(CCACHE)
    set(CMAKE_CXX_COMPILER_LAUNCHER env "CCACHE_BASEDIR=${PROJECT_SOURCE_DIR}"
        CCACHE_DEPEND=1 CCACHE_INODECACHE=1 CCACHE_SLOPPINESS=pch_defines,time_macros ${CCACHE})
endif()

find_package(Threads REQUIRED)
find_package(Qt6 6.4 REQUIRED COMPONENTS Core Widgets Charts Svg Test)
find_library(NTL_LIBRARY ntl REQUIRED)
find_library(FLINT_LIBRARY flint REQUIRED)
find_library(PARI_LIBRARY pari REQUIRED)
find_library(GMP_LIBRARY gmp REQUIRED)

# Every source and header below the given folders. A new file needs no entry in any list.
# The sources of a folder are compiled as one unit, which instantiates each template once for all of them. So the
# private names of two sources in one folder must differ.
set(CMAKE_UNITY_BUILD ON)
# This warning takes every included source for a header.
add_compile_options($<$<CXX_COMPILER_ID:GNU>:-Wno-subobject-linkage>)
function(frobscope_sources variable)
    list(TRANSFORM ARGN APPEND "/*.cpp" OUTPUT_VARIABLE sources)
    list(TRANSFORM ARGN APPEND "/*.h" OUTPUT_VARIABLE headers)
    file(GLOB_RECURSE files CONFIGURE_DEPENDS ${sources} ${headers})
    foreach(file IN LISTS files)
        cmake_path(NORMAL_PATH file)
        cmake_path(RELATIVE_PATH file BASE_DIRECTORY ${PROJECT_SOURCE_DIR} OUTPUT_VARIABLE folder)
        cmake_path(GET folder PARENT_PATH folder)
        string(MAKE_C_IDENTIFIER ${folder} group)
        set_source_files_properties(${file} PROPERTIES UNITY_GROUP ${group})
        list(APPEND normal ${file})
    endforeach()
    set(${variable} ${normal} PARENT_SCOPE)
endfunction()

# Precompiles the headers for `target`, or takes them from another target: REUSE_FROM other.
function(frobscope_precompile target)
    set_target_properties(${target} PROPERTIES UNITY_BUILD_MODE GROUP)
    if(ARGV1 STREQUAL "REUSE_FROM")
        target_precompile_headers(${target} ${ARGN})
    else()
        target_precompile_headers(${target} PRIVATE ${FROBSCOPE_COMMON_HEADERS} ${ARGN})
    endif()
endfunction()

# Without the dependency, Ninja does not run moc on a source that the folder has newly gained.
function(frobscope_automoc target)
    get_target_property(sources ${target} SOURCES)
    set_target_properties(${target} PROPERTIES AUTOMOC ON AUTOGEN_TARGET_DEPENDS "${sources}")
endfunction()

# Code that only waits for a person or a test gains nothing from the optimiser but build time.
set(FROBSCOPE_LIGHT_OPTIMISATION $<$<CONFIG:Release>:-O0>)

# Parsing these takes longer than most of our files do. The lint runs without them, and so finds a missing include.
set(FROBSCOPE_COMMON_HEADERS <algorithm> <array> <atomic> <chrono> <cmath> <functional> <map> <memory> <mutex>
    <numeric> <optional> <set> <span> <string> <variant> <vector> <NTL/ZZX.h> <NTL/ZZ_pEX.h> <NTL/lzz_pEX.h>)

add_subdirectory(core)
add_subdirectory(ui)
add_subdirectory(app)
include(app/install.cmake)
enable_testing()
add_subdirectory(tests)
