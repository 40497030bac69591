frobscope_sources(support_sources support)
add_library(frobscope_test_support STATIC ${support_sources})
target_link_libraries(frobscope_test_support PUBLIC frobscope_jobs Qt6::Test)
target_compile_options(frobscope_test_support PUBLIC ${FROBSCOPE_LIGHT_OPTIMISATION})
set_source_files_properties(support/paths.cpp PROPERTIES COMPILE_DEFINITIONS
    "FROBSCOPE_SOURCE_DIR=\"${PROJECT_SOURCE_DIR}\";FROBSCOPE_BINARY_DIR=\"${PROJECT_BINARY_DIR}\"")

# One binary for each of three folders, since linking costs more than running.
function(frobscope_test_binary folder)
    frobscope_sources(sources ${folder})
    add_executable(${folder}_tests ${sources})
    frobscope_automoc(${folder}_tests)
    target_link_libraries(${folder}_tests PRIVATE frobscope_test_support ${ARGN})
    target_precompile_headers(${folder}_tests PRIVATE ${FROBSCOPE_COMMON_HEADERS} <QTest> <QJsonArray> <QJsonObject>)
    add_test(NAME ${folder} COMMAND ${folder}_tests)
    set_tests_properties(${folder} PROPERTIES TIMEOUT 1200)
endfunction()

frobscope_test_binary(core)
frobscope_test_binary(ui frobscope_ui)
frobscope_test_binary(app)
add_dependencies(app_tests frobscope)
