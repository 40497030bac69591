frobscope_sources(sources .)
add_executable(frobscope ${sources})
target_link_libraries(frobscope PRIVATE frobscope_ui)
# Of the copies of an inline function the linker keeps the first, so the optimised ones must come before all others.
target_link_options(frobscope PRIVATE
    "$<FILTER:$<TARGET_OBJECTS:frobscope_loops>;$<TARGET_OBJECTS:frobscope_core>,INCLUDE,[.]o$>")
target_compile_options(frobscope PRIVATE ${FROBSCOPE_LIGHT_OPTIMISATION})
frobscope_precompile(frobscope REUSE_FROM frobscope_ui)
set_target_properties(frobscope PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
