# What `cmake --install` puts where, and the Debian package that `cpack` makes of it.
include(GNUInstallDirs)
include(CMakePackageConfigHelpers)

set(resources ${PROJECT_SOURCE_DIR}/resources)
set(documentation ${CMAKE_INSTALL_DATADIR}/doc/frobscope)
install(TARGETS frobscope frobscope_core)
install(DIRECTORY ${PROJECT_SOURCE_DIR}/core/public/frobscope TYPE INCLUDE)
install(DIRECTORY ${resources}/docs/ DESTINATION ${documentation})
install(DIRECTORY ${resources}/lessons ${resources}/shards DESTINATION ${CMAKE_INSTALL_DATADIR}/frobscope
    USE_SOURCE_PERMISSIONS)
install(FILES ${resources}/desktop/frobscope.desktop DESTINATION ${CMAKE_INSTALL_DATADIR}/applications)
install(FILES ${resources}/desktop/frobscope.xml DESTINATION ${CMAKE_INSTALL_DATADIR}/mime/packages)
install(FILES ${resources}/icons/frobscope.svg DESTINATION ${CMAKE_INSTALL_DATADIR}/icons/hicolor/scalable/apps)
install(FILES ${resources}/desktop/frobscope.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)

set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/Frobscope)
set(package_files ${PROJECT_BINARY_DIR}/package/FrobscopeConfig)
configure_package_config_file(${resources}/desktop/FrobscopeConfig.cmake.in ${package_files}.cmake
    INSTALL_DESTINATION ${package_folder} PATH_VARS CMAKE_INSTALL_LIBDIR CMAKE_INSTALL_INCLUDEDIR)
write_basic_package_version_file(${package_files}Version.cmake COMPATIBILITY AnyNewerVersion)
install(FILES ${package_files}.cmake ${package_files}Version.cmake DESTINATION ${package_folder})

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_NAME frobscope)
set(CPACK_PACKAGE_CONTACT "The Frobscope project")
set(CPACK_PACKAGE_DESCRIPTION_SUMMARY "explorer for Frobenius on curves and Drinfeld modules")
set(CPACK_DEBIAN_PACKAGE_DESCRIPTION "Zeta functions, Galois images, endomorphism rings and point bounds, with figures,
reports and lessons. This build links Qt Charts, and so is under the GPL-3.0.")
set(CPACK_DEBIAN_PACKAGE_SECTION math)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_DEPENDS "fonts-dejavu-core, fonts-dejavu-extra")
# For programs that link Frobscope::core, and for the script that runs shards.
set(CPACK_DEBIAN_PACKAGE_SUGGESTS "libntl-dev, libgmp-dev, libflint-dev, libpari-dev, parallel")
set(CPACK_STRIP_FILES ON)
include(CPack)
