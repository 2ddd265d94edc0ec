# For find_package(alogfs). It defines alogfs::log, the shared liblog, and alogfs::log_static.

# The tree may have been moved, and the .deb reaches this directory through a link.
get_filename_component(_alogfs_tree "${CMAKE_CURRENT_LIST_DIR}" REALPATH)
get_filename_component(_alogfs_tree "${_alogfs_tree}/../../.." ABSOLUTE)

if(NOT TARGET alogfs::log)
  add_library(alogfs::log SHARED IMPORTED)
  set_target_properties(alogfs::log PROPERTIES
    IMPORTED_LOCATION "${_alogfs_tree}/lib/liblog.so"
    IMPORTED_SONAME liblog.so)

  add_library(alogfs::log_static STATIC IMPORTED)
  set_target_properties(alogfs::log_static PROPERTIES IMPORTED_LOCATION "${_alogfs_tree}/lib/liblog.a")

  set_target_properties(alogfs::log alogfs::log_static PROPERTIES
    INTERFACE_INCLUDE_DIRECTORIES "${_alogfs_tree}/include")
endif()

unset(_alogfs_tree)
