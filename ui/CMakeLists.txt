frobscope_sources(sources .)
add_library(frobscope_ui STATIC ${sources})
frobscope_automoc(frobscope_ui)
target_link_libraries(frobscope_ui PUBLIC frobscope_jobs Qt6::Widgets Qt6::Charts Qt6::Svg)
target_compile_options(frobscope_ui PRIVATE ${FROBSCOPE_LIGHT_OPTIMISATION})

# These are compiled in, under :/docs, :/examples, :/icons and :/lessons.
set(root ${PROJECT_SOURCE_DIR}/resources)
file(GLOB_RECURSE embedded CONFIGURE_DEPENDS ${root}/docs/* ${root}/examples/* ${root}/icons/* ${root}/lessons/*)
qt_add_resources(frobscope_ui resources PREFIX / BASE ${root} FILES ${embedded})
frobscope_precompile(frobscope_ui <QJsonObject> <QPainter> <QWidget>)
