frobscope_sources(support_sources support)
add_library(frobscope_test_support STATIC ${support_sources})
target_link_libraries(frobscope_test_support PUBLIC frobscope_ui Qt6::Test)
frobscope_precompile(frobscope_test_support <QJsonArray> <QJsonObject> <QTest>)
target_compile_options(frobscope_test_support PUBLIC ${FROBSCOPE_LIGHT_OPTIMISATION})
set_source_files_properties(support/paths.cpp PROPERTIES COMPILE_DEFINITIONS
    "FROBSCOPE_SOURCE_DIR=\"${PROJECT_SOURCE_DIR}\";FROBSCOPE_BINARY_DIR=\"${PROJECT_BINARY_DIR}\"")

# One binary for each of three folders, since linking costs more than running.
function(frobscope_test_binary folder)
    frobscope_sources(sources ${folder})
    add_executable(${folder}_tests ${sources})
    frobscope_automoc(${folder}_tests)
    target_link_libraries(${folder}_tests PRIVATE frobscope_test_support)
    frobscope_precompile(${folder}_tests REUSE_FROM frobscope_test_support)
    add_test(NAME ${folder} COMMAND ${folder}_tests)
    set_tests_properties(${folder} PROPERTIES TIMEOUT 1200)
endfunction()

frobscope_test_binary(core)
frobscope_test_binary(ui)
frobscope_test_binary(app)
add_dependencies(app_tests frobscope)

# For bench/refit.py, and built only on request.
add_executable(cost_probe EXCLUDE_FROM_ALL bench/cost_probe.cpp)
target_link_libraries(cost_probe PRIVATE frobscope_core)
# For bench/polling.py.
add_executable(poll_probe EXCLUDE_FROM_ALL bench/poll_probe.cpp)
target_link_libraries(poll_probe PRIVATE frobscope_jobs)
